// What the repository holds now and what it once held. Each git command runs once, and only when it is needed.
import { once } from '../project/once.ts';
import type { Project } from '../project/project.ts';
import { changesIn, type FileChange, type Git, logOf, recordsOf, SKIP_FIRST_COMMIT } from './git.ts';
import { indexPaths, type PathIndex } from './path-index.ts';

export interface Codebase {
  readonly project: Project;
  readonly git: Git;
  /** Also true of what a sparse checkout leaves out. */
  exists(path: string): boolean;
  /** Git's index, which still lists a file that was deleted only from the disk. */
  tracked(): PathIndex;
  untracked(): PathIndex;
  /** Every path that the history of HEAD or a staged change has removed. */
  removed(): PathIndex;
  /** The commit that last removed each file. */
  removals(): ReadonlyMap<string, string>;
  staged(): readonly FileChange[];
  /** Takes a folder with a closing slash. */
  ignoredAmong(paths: readonly string[]): Set<string>;
}

export function openCodebase(project: Project, git: Git): Codebase {
  const listed = (...flags: readonly string[]): string[] => recordsOf(git.ask(['ls-files', '-z', ...flags]));
  const tracked = once(() => indexPaths(listed()));
  // The tag S marks a file outside a sparse checkout.
  const sparse = once(() =>
    indexPaths(
      listed('-t')
        .filter((record) => record.startsWith('S '))
        .map((record) => record.slice(2)),
    ),
  );
  const staged = once(() => changesIn(git.ask(['diff', '--cached', '-z', '--name-status', '-M', '--diff-filter=DR'])));
  const removals = once(() => {
    const commits = logOf(git, ['--no-renames', SKIP_FIRST_COMMIT, '--diff-filter=D', 'HEAD', '--']).reverse();
    return new Map(commits.flatMap(({ hash, changes }) => changes.map(({ path }) => [path, hash] as const)));
  });
  return {
    project,
    git,
    exists: (path) =>
      project.host.files.exists(`${project.root}/${path}`) || (tracked().has(path) && sparse().has(path)),
    tracked,
    untracked: once(() => indexPaths(listed('--others', '--exclude-standard'))),
    removed: once(() => indexPaths([...removals().keys(), ...staged().map(({ from, path }) => from ?? path)])),
    removals,
    staged,
    ignoredAmong(paths) {
      const input = paths.map((path) => `./${path}\0`).join('');
      const ignored = input ? recordsOf(git.ask(['check-ignore', '-z', '--no-index', '--stdin'], input)) : [];
      return new Set(ignored.map((path) => path.slice('./'.length)));
    },
  };
}
