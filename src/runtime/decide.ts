// Decides what an event calls for, and changes nothing.

import type { Adapter } from '../clients/client.ts';
import { CLIENTS, clientPlaces } from '../clients/table.ts';
import { type Event, precedesTool } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import { LOCAL_SETTINGS, SETTINGS } from '../core/layout.ts';
import { once } from '../core/once.ts';
import { causeOf } from '../core/text/quote.ts';
import { rememberingGit } from '../git/reader.ts';
import type { Machine } from '../machine/machine.ts';
import { missingAppleTools } from '../machine/programs.ts';
import type { Context, Module, Outcome } from '../modules/module.ts';
import { openProject, type Project } from '../project/project.ts';
import { noteYes } from '../project/state/approvals.ts';
import type { Change } from '../project/state/change.ts';
import type { PlannedCopy, Watch } from '../undo/keeping/planned.ts';
import type { Heading, Work } from '../undo/store/record.ts';
import { asShellCall, effectsOfEvent, noteConnections } from './effects.ts';
import { beforeDeadline, DeadlineError, failure } from './failure.ts';
import { merged } from './merge.ts';
import { reportProblems } from './problems.ts';
import { withoutDroppedAsks } from './questions/unasked.ts';
import { firstTime, guessedPath } from './quirks.ts';
import { MODULES, type ModuleName, ROUTES } from './routes.ts';

export interface Decision {
  readonly event: Event;
  readonly context: Context;
  /** Strictest first. */
  readonly findings: readonly Finding[];
  readonly changes: readonly Change[];
  readonly copies: readonly PlannedCopy[];
  readonly watch?: Watch;
  /** The copies that carrying out the watch has announced. */
  readonly lost?: readonly { readonly heading: Heading; readonly work: Work }[];
  readonly claims: ReadonlyMap<Finding, Change>;
}

export interface DecideOptions {
  readonly only?: readonly ModuleName[];
  readonly trace?: (line: string) => void;
  /** Stand-ins for some of the modules. */
  readonly modules?: Partial<Record<ModuleName, Module>>;
}

const unsupportedNotice = ({ title }: Adapter): Finding => ({
  rule: 'runtime.client',
  verdict: 'warn',
  reason: `This session is not guarded: cuite does not support ${title}, and checks none of its calls.`,
  instead: `It guards ${CLIENTS.map((client) => client.title)
    .join(', ')
    .replace(/, (?!.*,)/, ' and ')}.`,
  tellUser: true,
});

async function runModule(name: ModuleName, event: Event, context: Context, options: DecideOptions): Promise<Outcome> {
  try {
    const run = async (): Promise<Outcome> => (options.modules?.[name] ?? (await MODULES[name]()))(event, context);
    const outcome = await beforeDeadline(run(), context.project.machine);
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
  if (isStart || (precedesTool(event.name) && hasBrokenSettings(project))) project.policy.settings();
  if (isStart) project.domainMap();
  const noGit = isStart && project.repository && missingAppleTools(project.machine);
  if (noGit) outcomes.push({ findings: [{ rule: 'runtime.config', verdict: 'warn', reason: noGit, tellUser: true }] });
  // The catalogue is large, and only rules of the user's own need it.
  const tunesRules = project.policy.tuning().rules.size > 0;
  const rulesMatter =
    isStart || outcomes.some(({ findings }) => findings?.some(({ verdict }) => verdict !== 'context'));
  const hasTeamRules = isStart && project.policy.teamRuleFiles().length > 0;
  if (hasTeamRules || (tunesRules && rulesMatter)) (await import('./catalogue.ts')).checkConfiguration(project);
}

export async function decide(
  given: Event,
  client: Adapter,
  machine: Machine,
  options: DecideOptions = {},
): Promise<Decision> {
  const project = openProject(rememberingGit(machine), given.cwd, clientPlaces());
  const event = await asShellCall(given, project);
  const effects = once(() => effectsOfEvent(event, project));
  const workAtRisk = once(async () =>
    (await import('../undo/loss/at-risk.ts')).workAtRiskOf(project, await effects(), event.sessionId),
  );
  const context = { project, effects, workAtRisk };
  options.trace?.(`${event.name} in ${project.root}`);
  if (client.quirks.includes('unsupported')) {
    const notice = merged([unsupportedNotice(client)], event.name, project.policy.tuning());
    const claims = new Map(notice.map((finding) => [finding, firstTime(event, client.title)]));
    return { event, context, findings: notice, changes: [], copies: [], claims };
  }

  const names = ROUTES[event.name].filter((name) => options.only?.includes(name) ?? true);
  const outcomes = await Promise.all(names.map((name) => runModule(name, event, context, options)));
  await readConfiguration(event, project, outcomes).catch((error: unknown) => {
    const reason = `The configuration could not be checked (${causeOf(error)}).`;
    outcomes.push({ findings: [failure(event.name, 'runtime.error', reason)] });
  });
  outcomes.push(reportProblems(event, project));
  if (client.quirks.includes('guesses paths')) outcomes.unshift({ findings: guessedPath(event, project) });
  const found = merged(
    outcomes.flatMap(({ findings }) => findings ?? []),
    event.name,
    project.policy.tuning(),
  );
  const open = found.some(({ covers }) => covers)
    ? await (await import('./questions/approvals.ts')).withApprovals(found, event, project)
    : { findings: found, changes: event.callId && !precedesTool(event.name) ? noteYes(event, project) : [] };
  const findings = await withoutDroppedAsks(open.findings, event, context);
  // A denied command destroys nothing.
  const isDenied = findings.some(({ rule, verdict }) => verdict === 'deny' && !rule.startsWith('work.'));
  const reached = isDenied ? [] : await noteConnections(event, context);
  return {
    event,
    context,
    findings: findings.filter(({ rule }) => !(isDenied && rule.startsWith('work.'))),
    copies: outcomes
      .flatMap(({ copies }) => copies ?? [])
      .filter(({ heading }) => !(isDenied && heading.kind === 'command')),
    changes: [...outcomes.flatMap(({ changes }) => changes ?? []), ...open.changes, ...reached],
    watch: isDenied ? undefined : outcomes.find(({ watch }) => watch)?.watch,
    claims: new Map(outcomes.flatMap(({ claims }) => [...(claims ?? [])])),
  };
}
