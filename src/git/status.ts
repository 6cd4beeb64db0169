// The state of a working tree and its index.
import { type Git, recordsOf } from './reader.ts';

export interface Changed {
  readonly path: string;
  /** The index holds content that the last commit does not. */
  readonly isStaged: boolean;
  /** The file differs from the index. */
  readonly isEdited: boolean;
  /** Git's ids for its content in the last commit and in the index. Absent for a conflict. */
  readonly blobs?: { readonly committed?: string; readonly staged?: string };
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
    const fields = record.split(' ');
    const path = fields.slice(kind === '1' ? 8 : 10).join(' ');
    const [committed, staged] = fields.slice(6, 8).map((id) => (/^0+$/.test(id) ? undefined : id));
    const blobs = kind === '1' ? { committed, staged } : undefined;
    status.changed.push({ path, isStaged: inIndex !== '.' && inIndex !== 'D', isEdited: inTree !== '.', blobs });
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
