// What the repository holds now and what it once held. Each git command runs once, and only when it is needed.
import { once } from '../../core/once.ts';
import { recordsOf } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';
import { changesIn, type FileChange, type History, logOf, SKIP_FIRST_COMMIT } from '../read/git.ts';

export interface PathIndex {
  /** The files and folders that are `path` or end with it, in whole segments. */
  endingWith(path: string): string[];
  has(path: string): boolean;
  isFile(path: string): boolean;
}

/** Few enough that filling them is quick, and enough that a name shares its bucket with few others. */
const BUCKETS = 4096;

/** Works on the path in place: cutting out 50,000 names to key a Map costs several times as much. */
function bucketOf(path: string): number {
  let hash = 0;
  for (let at = path.length - 1; at >= 0 && path.charCodeAt(at) !== 47; at -= 1)
    hash = (hash * 31 + path.charCodeAt(at)) % BUCKETS;
  return hash;
}

export function indexPaths(files: readonly string[]): PathIndex {
  const buckets = new Array<string[] | undefined>(BUCKETS);
  const folders = new Set<string>();
  function add(path: string): void {
    const bucket = bucketOf(path);
    buckets[bucket] ??= [];
    buckets[bucket].push(path);
  }
  let lastFolder = '';
  for (const file of files) {
    add(file);
    // Listings are sorted, so most files lie in the folder of the one before.
    if (file.lastIndexOf('/') === lastFolder.length && file.startsWith(lastFolder)) continue;
    lastFolder = file.slice(0, Math.max(0, file.lastIndexOf('/')));
    for (let end = lastFolder.length; end > 0; end = file.lastIndexOf('/', end - 1)) {
      const folder = file.slice(0, end);
      if (folders.has(folder)) break;
      folders.add(folder);
      add(folder);
    }
  }
  const near = (path: string): string[] => buckets[bucketOf(path)] ?? [];
  return {
    endingWith: (path) => near(path).filter((found) => found === path || found.endsWith(`/${path}`)),
    has: (path) => near(path).includes(path),
    isFile: (path) => !folders.has(path) && near(path).includes(path),
  };
}

export interface Codebase {
  readonly project: Project;
  readonly git: History;
  /** Also true of what a sparse checkout leaves out. */
  exists(path: string): boolean;
  /** Git's index, which still lists a file that was deleted only from the disk. */
  tracked(): PathIndex;
  untracked(): PathIndex;
  /** Tracked or not, but never ignored. */
  files(): readonly string[];
  /** Every path that the history of HEAD or a staged change has removed. */
  removed(): PathIndex;
  /** The commit that last removed each file. */
  removals(): ReadonlyMap<string, string>;
  staged(): readonly FileChange[];
  /** Takes a folder with a closing slash. */
  ignoredAmong(paths: readonly string[]): Set<string>;
}

export function openCodebase(project: Project, git: History): Codebase {
  const listed = (...flags: readonly string[]): string[] => recordsOf(git.ask(['ls-files', '-z', ...flags]));
  const [cached, others] = [once(() => listed()), once(() => listed('--others', '--exclude-standard'))];
  const tracked = once(() => indexPaths(cached()));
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
      project.machine.files.exists(`${project.root}/${path}`) || (tracked().has(path) && sparse().has(path)),
    tracked,
    untracked: once(() => indexPaths(others())),
    files: once(() => [...cached(), ...others()]),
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
