// Judges one event without changing anything. The hook, `replay` and `explain` all come through here.

import { LOCAL_SETTINGS, SETTINGS } from '../clients/claude/folders.ts';
import type { Effect } from '../core/effect.ts';
import { type Event, precedesTool } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import { TEAM_PATTERNS } from '../core/layout.ts';
import { once } from '../core/once.ts';
import { causeOf } from '../core/text/quote.ts';
import type { Machine } from '../machine/machine.ts';
import { missingAppleTools } from '../machine/programs.ts';
import type { Context, Module, Outcome, PlannedCopy } from '../modules/module.ts';
import { openProject, type Project } from '../project/project.ts';
import { noteYes } from '../project/state/approvals.ts';
import type { Change } from '../project/state/change.ts';
import { effectsOf } from '../shell/tool-effects.ts';
import { beforeDeadline, DEADLINE_MS, DeadlineError, failure } from './failure.ts';
import { merged } from './merge.ts';
import { reportProblems } from './problems.ts';
import { MODULES, type ModuleName, ROUTES } from './routes.ts';
import { withoutDroppedAsks } from './unasked.ts';

export interface Judgement {
  readonly context: Context;
  /** Strictest first. */
  readonly findings: readonly Finding[];
  readonly changes: readonly Change[];
  readonly copies: readonly PlannedCopy[];
  readonly claims: ReadonlyMap<Finding, Change>;
}

export interface JudgeOptions {
  readonly only?: readonly ModuleName[];
  readonly trace?: (line: string) => void;
  readonly deadlineMs?: number;
  /** Stand-ins for some of the modules. */
  readonly modules?: Partial<Record<ModuleName, Module>>;
}

async function runModule(name: ModuleName, event: Event, context: Context, options: JudgeOptions): Promise<Outcome> {
  try {
    const run = async (): Promise<Outcome> => (options.modules?.[name] ?? (await MODULES[name]()))(event, context);
    const outcome = await beforeDeadline(run(), options.deadlineMs ?? DEADLINE_MS);
    options.trace?.(`${name}: ${outcome.findings?.map(({ rule }) => rule).join(', ') || 'no findings'}`);
    return outcome;
  } catch (error) {
    options.trace?.(`${name}: ${error instanceof Error ? error.stack : error}`);
    const finding =
      error instanceof DeadlineError
        ? failure(event.name, 'runtime.limit', `The ${name} check did not finish in time.`)
        : failure(event.name, 'runtime.error', `The ${name} check failed (${causeOf(error)}).`);
    return { findings: [finding] };
  }
}

/** Far cheaper than reading what the settings say, which most calls never need. */
function hasBrokenSettings(project: Project): boolean {
  try {
    for (const file of [SETTINGS, LOCAL_SETTINGS]) JSON.parse(project.readText(file) || '{}');
    return false;
  } catch {
    return true;
  }
}

/** A broken file must be named even where no rule happened to need it. */
async function readConfiguration(event: Event, project: Project, outcomes: Outcome[]): Promise<void> {
  const isStart = event.name === 'SessionStart';
  if (isStart || (precedesTool(event.name) && hasBrokenSettings(project))) project.settings();
  if (isStart) project.domainMap();
  const noGit = isStart && project.repository && missingAppleTools(project.machine);
  if (noGit) outcomes.push({ findings: [{ rule: 'runtime.config', verdict: 'warn', reason: noGit, tellUser: true }] });
  // The catalogue is large, and only rules of the user's own need it.
  const tunesRules = project.tuning().rules.size > 0;
  const rulesMatter =
    isStart || outcomes.some(({ findings }) => findings?.some(({ verdict }) => verdict !== 'context'));
  const hasTeamRules = isStart && project.exists(TEAM_PATTERNS);
  if (hasTeamRules || (tunesRules && rulesMatter)) (await import('./catalogue.ts')).checkConfiguration(project);
}

export async function judge(event: Event, machine: Machine, options: JudgeOptions = {}): Promise<Judgement> {
  const project = openProject(machine, event.cwd);
  const effects = once(
    async (): Promise<Effect[]> => ('tool' in event ? effectsOf(project, event.cwd, event.tool) : []),
  );
  const stakes = once(async () => (await import('../work/stakes.ts')).stakesOf(project, await effects()));
  const context = { project, effects, stakes };
  options.trace?.(`${event.name} in ${project.root}`);

  const names = ROUTES[event.name].filter((name) => options.only?.includes(name) ?? true);
  const outcomes = await Promise.all(names.map((name) => runModule(name, event, context, options)));
  await readConfiguration(event, project, outcomes).catch((error: unknown) => {
    const reason = `The configuration could not be checked (${causeOf(error)}).`;
    outcomes.push({ findings: [failure(event.name, 'runtime.error', reason)] });
  });
  outcomes.push(reportProblems(event, project));
  const found = merged(
    outcomes.flatMap(({ findings }) => findings ?? []),
    event.name,
    project.tuning(),
  );
  const open = found.some(({ covers }) => covers)
    ? await (await import('./approvals.ts')).withApprovals(found, event, project)
    : { findings: found, changes: event.callId && !precedesTool(event.name) ? noteYes(event, project) : [] };
  const findings = await withoutDroppedAsks(open.findings, event, context);
  // A denied command destroys nothing.
  const isDenied = findings.some(({ rule, verdict }) => verdict === 'deny' && !rule.startsWith('work.'));
  return {
    context,
    findings: findings.filter(({ rule }) => !(isDenied && rule.startsWith('work.'))),
    copies: outcomes
      .flatMap(({ copies }) => copies ?? [])
      .filter(({ heading }) => !(isDenied && heading.kind === 'command')),
    changes: [...outcomes.flatMap(({ changes }) => changes ?? []), ...open.changes],
    claims: new Map(outcomes.flatMap(({ claims }) => [...(claims ?? [])])),
  };
}
