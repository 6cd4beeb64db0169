// Records what a finished call did, and where a session's turns begin and end.

import type { Adapter } from '../../clients/client.ts';
import { type Effect, effectsOfKind, type GitEffect } from '../../core/effect.ts';
import type { Event, EventName } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { isLoopback } from '../../core/hosts.ts';
import { shown } from '../../core/marks.ts';
import { causeOf, oneLine } from '../../core/text/quote.ts';
import { ownGitFolder } from '../../git/head.ts';
import { parentOf } from '../../machine/paths.ts';
import { checkCommandsIn } from '../../modules/learning-tracking/check-commands.ts';
import { changedFiles, type FinishedCall } from '../../modules/learning-tracking/edits.ts';
import { resultOf } from '../../modules/learning-tracking/recoveries.ts';
import type { Context } from '../../modules/module.ts';
import type { Project } from '../../project/project.ts';
import { merged } from '../merge.ts';
import { type GitAct, type Happenings, lineFor, worktreeOf } from './line.ts';
import { nameMask, textMask } from './mask.ts';
import { utcTime } from './store.ts';

export type Recorder = (project: Project, line: string) => void;

const TOLD_VERBS = /^(commit|push|pull|merge|rebase|cherry-pick|revert|am)$/;
/** The client's longest wait for a command. */
const LONGEST_CALL_SECONDS = 600;
const MOST = 50;

export const isActivity = (name: EventName): boolean =>
  /^(PostToolUse|PostToolUseFailure|SessionStart|SubagentStart|UserPromptSubmit|Stop)$/.test(name);

const isTold = ({ verb, loses, call }: GitEffect): boolean =>
  !call?.has('--dry-run --help') &&
  (TOLD_VERBS.test(verb) || loses !== undefined || (verb === 'worktree' && call?.operands[0] === 'remove'));

/** The reflog names what a commit or a merge made, at a hundredth of the cost of asking git. */
function gitActs(
  call: FinishedCall,
  project: Project,
  all: readonly Effect[],
  safe: (text: string) => string,
): GitAct[] {
  const { files } = project.machine;
  const effects = effectsOfKind(all, 'git').filter(isTold).slice(0, MOST);
  return effects.map((effect) => {
    const { verb } = effect;
    const args = verb === 'commit' ? [] : (effect.call?.operands ?? []).slice(0, 10).map(safe);
    const folder = effect.call?.folder ?? call.cwd;
    const tree = worktreeOf({ ...call, cwd: folder }, project);
    const reflog = verb === 'push' ? '' : project.readText(`${ownGitFolder(files, project.paths, tree)}/logs/HEAD`);
    const logged = (reflog ?? '')
      .slice(-10_000)
      .split('\n')
      .filter((line) => line.includes(`\t${verb}`));
    const later = effects.slice(effects.indexOf(effect)).filter((one) => one.verb === verb).length;
    const words = logged.at(-later)?.split('\t')[0]?.split(' ') ?? [];
    const [commit, at] = [words[1], words.at(-2)];
    const isFresh = project.machine.now().getTime() / 1000 - Number(at) < LONGEST_CALL_SECONDS;
    const failed = call.name === 'PostToolUseFailure' || undefined;
    return { verb, args, failed, commit: isFresh ? commit : undefined };
  });
}

async function doneBy(call: FinishedCall, { project, effects }: Context): Promise<Happenings> {
  // A call that could not be analysed has still run.
  const all = await effects().catch(() => []);
  const shell = call.name === 'PostToolUse' ? call.shell : undefined;
  const mask = nameMask(textMask(project, call.cwd));
  const safe = (text: string): string => oneLine(shown(mask(text.slice(0, 2000))));
  const distinct = (texts: readonly string[]): string[] => [...new Set(texts)].slice(0, MOST).map(safe);
  // After `cd`, a relative name is read from the wrong folder. The turn's end finds the right one.
  const files = changedFiles(call, project, all, shell?.changedFiles ?? []).filter(({ file, isRemoved }) => {
    if (call.tool.kind !== 'shell') return true;
    const path = isRemoved ? parentOf(`/${file}`) : `/${file}`;
    return project.exists(project.root + path) || project.worktrees().some((tree) => project.exists(tree + path));
  });
  const named = (areRemoved: boolean): string[] =>
    files.flatMap(({ file, isRemoved }) => (isRemoved === areRemoved ? file : [])).map(mask);
  const commands = checkCommandsIn(all, project);
  const result = commands.length > 0 ? resultOf(call, shell, () => '') : undefined;
  const installs = shell ? effectsOfKind(all, 'install').filter(({ prefersLocal }) => !prefersLocal) : [];
  return {
    changed: named(false),
    removed: named(true),
    git: gitActs(call, project, all, safe),
    hosts: distinct(effectsOfKind(all, 'connect').flatMap(({ host }) => (host && !isLoopback(host) ? host : []))),
    packages: distinct(
      installs.map(({ ecosystem, name, version }) => `${ecosystem}:${name}${version ? `@${version}` : ''}`),
    ),
    checks: result && distinct(commands).map((command) => ({ command, passed: result.passed })),
  };
}

/** Never throws. A fault is told where a session starts and where a turn ends, so that it changes no call's answer. */
export async function recordActivity(
  { event, context }: { readonly event: Event; readonly context: Context },
  client: Adapter,
  record?: Recorder,
): Promise<Finding[]> {
  const { project } = context;
  if (!record || !isActivity(event.name) || client.quirks.includes('unsupported')) return [];
  try {
    const what =
      event.name === 'PostToolUse' || event.name === 'PostToolUseFailure'
        ? await doneBy(event, context)
        : event.name === 'SubagentStart'
          ? {}
          : (await import('./turns.ts')).changedInTurn(event, project);
    record(project, lineFor(event, client, project, utcTime(project.machine.now()), what));
    return [];
  } catch (error) {
    if (event.name !== 'SessionStart' && event.name !== 'Stop') return [];
    const reason = `The record for cuite report could not be written (${causeOf(error)}).`;
    const instead = 'The guard stays on; check the disk and the folder.';
    const fault: Finding = { rule: 'runtime.state', verdict: 'warn', reason, instead, tellUser: true };
    return merged([fault], event.name, project.policy.tuning());
  }
}
