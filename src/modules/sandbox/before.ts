// Decides whether a command may run outside the sandbox, and whether it must.

import { type Effect, effectsOfKind, isCuite } from '../../core/effect.ts';
import type { Event, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { DOMAINS } from '../../core/layout.ts';
import { quote } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import { runsGitHooks, type SandboxSettings, sandboxInForce } from '../../project/sandbox/in-force.ts';
import { KEPT_BY_CLIENT } from '../../project/sandbox/placeholders.ts';
import type { Context } from '../module.ts';
import { isCutOff, isOnlyGit, isOwnTree, readOnlyTargets } from './git-jobs.ts';
import { found, GIT_JOB, HALF_DONE, LEAVE } from './rules.ts';

const EVERYDAY = [...KEPT_BY_CLIENT, DOMAINS, '.git', '.git/worktrees'];
const ONLY_SHOWS = /^(head|tail|grep|echo|true|cd)$/;

/** The client frees a lone command that is listed, unless it makes a worktree elsewhere. */
const isFreed = (command: string, { excluded }: SandboxSettings): boolean =>
  !/[|&;<>\n]|worktree.* ["']?(\/|~|\.\.)/.test(command.replace('2>&1', '')) &&
  excluded.some(
    (entry) => command === entry || (entry.endsWith('*') && command.startsWith(entry.replace(/:?\*$/, ''))),
  );

/** The hook restores the files only once the whole command has ended. */
function isUndoTooLate(effects: readonly Effect[]): boolean {
  const runs = effectsOfKind(effects, 'run');
  const at = runs.findIndex(
    ({ program, args }) => isCuite(program) && args[0] === 'undo' && args.some((arg) => /^(-y|--yes)$/.test(arg)),
  );
  return at >= 0 && runs.slice(at + 1).some(({ program }) => !ONLY_SHOWS.test(program));
}

function forGit(project: Project, command: string, effects: readonly Effect[], settings: SandboxSettings): Finding[] {
  const calls = effectsOfKind(effects, 'git');
  const isPlain = isOnlyGit(command) && calls.every(({ call }) => isOwnTree(project, call?.folder));
  const targets = calls.flatMap((call) => readOnlyTargets(project, call, settings.readOnly));
  if (isPlain && settings.mayLeave && calls.some((call) => isCutOff(project, call, settings.writable)))
    targets.push('.git');
  if (targets.length === 0) return [];

  const why = `git must write ${quote(targets[0] ?? '')}, which the sandbox keeps read-only`;
  const isFree = isFreed(command, settings);
  if (!isFree && !(isPlain && settings.mayLeave)) {
    const isListed = calls.some(({ verb }) => isFreed(`git ${verb} x`, settings));
    const instead =
      settings.mayLeave || isListed
        ? 'Run that git command in a call of its own, with no variables or redirections.'
        : 'The settings let no command leave it, so ask the user to run this one.';
    return [found(HALF_DONE, `${why}, so it would stop half way.`, instead)];
  }
  const deciding = targets.find((name) => !EVERYDAY.includes(name));
  const risk =
    (calls.some(({ verb }) => /^(pull|rebase)$/.test(verb)) && 'git can reach any host and start other programs') ||
    (calls.some(({ verb }) => runsGitHooks(project, verb)) && "the repository's git hooks run unconfined") ||
    (deciding && `it changes ${quote(deciding)}, which the guard or the client obeys`);
  // Whatever is tuned about the question, the job must still get out.
  const lifted = isFree ? [] : [{ ...found(GIT_JOB, `${why}, so this runs outside it.`), leavesSandbox: true }];
  return risk
    ? [...lifted, found(LEAVE, `${why}. Outside it, ${risk}.`, 'Allow it if you trust what it brings in.')]
    : lifted;
}

export async function beforeCommand(
  event: Event,
  { name, command, leavesSandbox }: Tool & { kind: 'shell' },
  { project, effects }: Context,
): Promise<Finding[]> {
  if (leavesSandbox) {
    // Models also ask to leave where there is no sandbox. Only the session's record can show that there is none.
    const isMoot = !sandboxInForce(project).isOn && event.record?.showsSandbox?.(project.machine.files) === false;
    const reason =
      'This command would run outside the sandbox, where it can change any of your files and reach any host.';
    return isMoot
      ? []
      : [found(LEAVE, reason, 'To stay inside, the user can allow the one host or folder that it needs.')];
  }
  const all = await effects();
  const isTooLate = isUndoTooLate(all);
  if (name !== 'Bash' || !(isTooLate || all.some(({ kind }) => kind === 'git'))) return [];
  const settings = sandboxInForce(project, event);
  if (!settings.isOn) return [];
  if (!isTooLate) return forGit(project, command, all, settings);
  const reason =
    'In the sandbox, the files come back only when the whole command has ended, too late for its later steps.';
  return [found(HALF_DONE, reason, 'Run cuite undo in a call of its own.')];
}
