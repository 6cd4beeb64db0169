// Lists the work under a path that git does not track, without entering dependencies or following links.

import type { FileInfo } from '../../machine/machine.ts';
import type { Project } from '../../project/project.ts';
import { mayBePlaceholder } from '../../project/sandbox/placeholders.ts';
import { type Base, CAPS, type DestroyedPath, type Skipped, type WorkFile } from '../store/record.ts';
import type { DestroyedPaths } from './destroyed-paths.ts';
import { isRebuildable, isToolFolder } from './rebuildable.ts';

/** A checkpoint comes with every prompt, so it gives up early on an ignored folder of very many files. */
export const MOST_IN_IGNORED = 2000;
const MOST_SKIPPED = 1000;

export interface Terms {
  readonly deadline: number;
  /** A checkpoint stays in its own worktree, and asks git only for its status. */
  readonly isCheckpoint?: boolean;
}

/** What is looked for, and what has been found so far. */
export interface Survey extends Terms {
  readonly project: Project;
  readonly given: readonly DestroyedPath[];
  readonly destroyed: DestroyedPaths;
  /** Where the copies are, should that be in the project. */
  readonly store: string;
  /** The working trees to look at. A walk adds the repositories that it meets. */
  readonly trees: Set<string>;
  readonly files: Map<string, WorkFile>;
  readonly folders: string[];
  readonly skipped: Skipped[];
  readonly bases: Base[];
  /** The `.git` files of worktrees and submodules, which are worth keeping only beside work. */
  readonly pointers: WorkFile[];
  visits: number;
}

/** What is known about one path that git has named, and all that is under it. */
interface Branch {
  readonly tree: string;
  readonly isIgnored?: boolean;
  /** Paths in it that have their own turn. */
  readonly apart?: ReadonlySet<string>;
}

/** What is at a path. A link counts as a file. */
export function entryAt({ machine: { files } }: Project, path: string): Omit<FileInfo, 'modifiedAt'> | undefined {
  return files.linkTarget(path) === undefined ? files.info(path) : { kind: 'file', size: 0 };
}

export const isRepository = ({ machine: { files } }: Project, folder: string): boolean =>
  files.exists(`${folder}/.git/HEAD`) || files.info(`${folder}/.git`)?.kind === 'file';

export function skip({ destroyed, given, skipped }: Survey, path: string, cause: string): void {
  const reaching = destroyed.at(path);
  const isGuess = (reaching.length > 0 ? reaching : given).every((doomed) => doomed.isGuess);
  if (skipped.length < MOST_SKIPPED) skipped.push({ path, cause, isGuess });
}

/** Gives true for a folder, which it leaves to the caller. */
export function addEntry(survey: Survey, path: string, isIgnored?: boolean): boolean {
  const entry = entryAt(survey.project, path);
  if (entry?.kind === 'folder') return true;
  if (entry && mayBePlaceholder(path, entry.size) && survey.project.machine.files.linkTarget(path) === undefined)
    return false;
  const reaching = survey.destroyed.at(path);
  if (reaching.length === 0) return false;
  const all = (key: 'isGuess' | 'ifMissing'): true | undefined => reaching.every((doomed) => doomed[key]) || undefined;
  if (entry?.kind === 'file')
    survey.files.set(path, { path, size: entry.size, isIgnored, isGuess: all('isGuess'), ifMissing: all('ifMissing') });
  else if (!entry && path.includes('\ufffd')) skip(survey, path, 'its name is not UTF-8');
  return false;
}

/** Gives the cause if it had to stop. `most` is the number of files in the survey at which it does. */
function walk(survey: Survey, branch: Branch, most: number, path: string): string | undefined {
  const { project, destroyed } = survey;
  if (path === survey.store || !destroyed.mayEnter(path)) return undefined;
  if (isRebuildable(path.slice(branch.tree.length + 1), branch.isIgnored === true)) return undefined;
  if (survey.files.size >= most) return 'too many files';
  survey.visits += 1;
  if (survey.visits > CAPS.always.files && project.machine.now().getTime() > survey.deadline) return 'out of time';
  if (!addEntry(survey, path, branch.isIgnored)) return undefined;
  const names = project.machine.files.list(path);
  if (names.length === 0 && destroyed.at(path).length > 0) survey.folders.push(path);
  const isNested = path !== branch.tree && names.includes('.git') && isRepository(project, path);
  if (isNested) survey.trees.add(path);
  if (isNested || (path !== branch.tree && isToolFolder(names))) return undefined;
  for (const inner of names.map((name) => `${path}/${name}`)) {
    const cause = branch.apart?.has(inner) ? undefined : walk(survey, branch, most, inner);
    if (cause) return cause;
  }
  return undefined;
}

export function walkFrom(survey: Survey, path: string, branch: Branch): void {
  const { isCheckpoint, files, given, project } = survey;
  const cap = CAPS[isCheckpoint ? 'maybe' : 'sure'].files;
  const most = isCheckpoint && branch.isIgnored ? Math.min(cap, files.size + MOST_IN_IGNORED) : cap;
  const cause = walk(survey, branch, most, path);
  if (cause) skip(survey, path, cause);
  if (cause || !branch.isIgnored || isCheckpoint) return;
  // A database that the command itself names is work, even among build output.
  for (const doomed of given) {
    const isNamed = !doomed.isPattern && !files.has(doomed.path) && project.paths.relative(path, doomed.path);
    if (isNamed && entryAt(project, doomed.path)?.kind === 'file') walk(survey, branch, most, doomed.path);
  }
}
