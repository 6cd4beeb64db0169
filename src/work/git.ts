// Asks git about a working tree without changing anything in it, and without running any program of the user's.

import type { Machine } from '../machine/machine.ts';
import { findProgram } from '../machine/programs.ts';
import { hasPlainSettings, SETTINGS_QUERY, USUAL_FILTER } from './git-settings.ts';

export interface Git {
  /** The settings that keep git from running the user's programs, as arguments. */
  readonly quiet: readonly string[];
  /** Whether a reset or a checkout also reaches into submodules. */
  readonly recurses: boolean;
  /** The output, or `undefined` if git fails or is out of time. */
  ask(args: readonly string[]): string | undefined;
}

export interface Changed {
  readonly path: string;
  /** The index holds content that the last commit does not. */
  readonly isStaged: boolean;
  /** The file differs from the index. */
  readonly isEdited: boolean;
}

/** Paths are from the top of the tree. Git names a folder that is wholly untracked or ignored, not its files. */
export interface Status {
  readonly commit?: string;
  readonly changed: Changed[];
  readonly untracked: string[];
  readonly ignored: string[];
}

export interface Indexed {
  readonly path: string;
  readonly isRepository: boolean;
  /** The user has told git not to look at it, so `git status` shows no change. */
  readonly hiddenBy?: 'assume-unchanged' | 'skip-worktree';
}

export const recordsOf = (output = ''): string[] => output.split('\0').filter(Boolean);

/** `undefined` where there is no git to ask. `deadline` is a time on the machine's clock. */
export function openGit(machine: Machine, folder: string, gitFolder: string, deadline: number): Git | undefined {
  const run = (args: readonly string[]): ReturnType<Machine['run']> => {
    const timeoutMs = deadline - machine.now().getTime();
    return timeoutMs > 0 ? machine.run('git', args, { cwd: folder, timeoutMs }) : undefined;
  };
  const settings = hasPlainSettings(machine, gitFolder) ? '' : run(SETTINGS_QUERY)?.stdout;
  if (settings === undefined && !findProgram(machine, 'git', folder)) return undefined;
  const keys = recordsOf(settings).map((setting) => setting.split('\n')[0] ?? '');
  // Even `git status` pipes a file through its filter when the file's time has changed.
  const drivers = new Set([USUAL_FILTER, ...keys.flatMap((key) => /^(filter\..*)\./.exec(key)?.[1] ?? [])]);
  const quiet = [
    ...[...drivers].flatMap((driver) =>
      ['clean=', 'smudge=', 'process=', 'required=false'].map((off) => `${driver}.${off}`),
    ),
    'core.fsmonitor=',
    'core.hooksPath=/dev/null',
    'core.quotePath=false',
    'protocol.allow=never',
  ].flatMap((setting) => ['-c', setting]);
  // A filter that is unknown, or that `-c` cannot name, would run.
  const isUsable = settings !== undefined && ![...drivers].some((driver) => driver.includes('='));
  return {
    quiet,
    recurses: /submodule\.recurse(?!\n(false|no|off|0))/i.test(settings ?? ''),
    ask(args) {
      const result = isUsable ? run([...quiet, '--no-literal-pathspecs', ...args]) : undefined;
      return result?.status === 0 ? result.stdout : undefined;
    },
  };
}

/** Git would run a status of its own in each submodule, under that one's filters, so submodules are left out. */
const STATUS =
  'status --porcelain=v2 -z --branch --no-ahead-behind --no-renames --ignore-submodules=all --untracked-files=normal --ignored=matching --';

export function statusOf(git: Git, pathspecs: readonly string[]): Status | undefined {
  const output = git.ask([...STATUS.split(' '), ...pathspecs]);
  if (output === undefined) return undefined;
  const status: Status = { commit: /^# branch\.oid (\w+)/.exec(output)?.[1], changed: [], untracked: [], ignored: [] };
  for (const record of recordsOf(output)) {
    const [kind, , inIndex, inTree] = record;
    if (kind === '?' || kind === '!')
      status[kind === '?' ? 'untracked' : 'ignored'].push(record.slice(2).replace(/\/$/, ''));
    if (kind !== '1' && kind !== 'u') continue;
    const path = record
      .split(' ')
      .slice(kind === '1' ? 8 : 10)
      .join(' ');
    status.changed.push({ path, isStaged: inIndex !== '.' && inIndex !== 'D', isEdited: inTree !== '.' });
  }
  return status;
}

export function indexOf(git: Git, pathspecs: readonly string[]): Indexed[] | undefined {
  const output = git.ask(['ls-files', '-z', '-v', '--stage', '--full-name', '--', ...pathspecs]);
  if (output === undefined) return undefined;
  return recordsOf(output).map((record) => ({
    path: record.slice(record.indexOf('\t') + 1),
    isRepository: record.startsWith('160000', 2),
    hiddenBy: /^s/i.test(record) ? 'skip-worktree' : record.startsWith('h') ? 'assume-unchanged' : undefined,
  }));
}
