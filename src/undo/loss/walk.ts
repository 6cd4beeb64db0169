// Lists the work under a path that git does not track, without entering dependencies or following links.

import type { FileInfo } from '../../machine/machine.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { mayBePlaceholder } from '../../project/sandbox/placeholders.ts';
import {
  type Base,
  CAPS,
  type DestroyedPath,
  type Skipped,
  type StagedVersion,
  type WorkFile,
} from '../store/record.ts';
import type { DestroyedPaths } from './destroyed-paths.ts';
import { isNeverWork, isOutput, isPrecious, isToolFolder, outputIn } from './rebuildable.ts';

/** A checkpoint comes with every prompt, so it gives up early on an ignored folder of very many files. */
export const MOST_IN_IGNORED = 2000;
const MOST_SKIPPED = 1000;
/** A folder with more entries may not fit, so its newest come first. Past the second number, even that takes too long. */
const [CROWDED, MOST_SORTED] = [500, 50_000];

export interface Terms {
  readonly deadline: number;
  /** A checkpoint stays in its own worktree, and asks git only for its status. */
  readonly isCheckpoint?: boolean;
  /** Files that an agent wrote. They are work wherever they are, unless git has them. */
  readonly written?: readonly string[];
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
  readonly staged: StagedVersion[];
  /** The walks that have yet to end. */
  readonly walks: Walk[];
  /** Lists each folder once. */
  listed(folder: string): readonly string[];
  lastAdded: string;
  visits: number;
}

/** What is known about one path that git has named, and all that is under it. */
interface Branch {
  readonly tree: string;
  readonly isIgnored?: boolean;
  /** Paths in it that have their own turn. */
  readonly apart?: ReadonlySet<string>;
}

/** Pauses after each entry, so that others can have their turn. */
type Steps = Generator<void>;

interface Walk {
  readonly path: string;
  readonly steps: Steps;
  /** How many more files it may add. */
  room: number;
}

/** What is at a path. A link counts as a file. */
export function entryAt({ machine: { files } }: Project, path: string): FileInfo | undefined {
  return files.linkTarget(path) === undefined ? files.info(path) : { kind: 'file', size: 0, modifiedAt: 0 };
}

export const isRepository = ({ machine: { files } }: Project, folder: string): boolean =>
  files.exists(`${folder}/.git/HEAD`) || files.info(`${folder}/.git`)?.kind === 'file';

export function skip({ destroyed, given, skipped }: Survey, path: string, cause: string): void {
  const reaching = destroyed.at(path);
  const isGuess = (reaching.length > 0 ? reaching : given).every((doomed) => doomed.isGuess);
  if (skipped.length < MOST_SKIPPED) skipped.push({ path, cause, isGuess });
}

/** Gives true for a folder, which it leaves to the caller. */
export function addEntry(survey: Survey, path: string, known?: Pick<WorkFile, 'isIgnored' | 'committed'>): boolean {
  const entry = entryAt(survey.project, path);
  if (entry?.kind === 'folder') return true;
  if (entry && mayBePlaceholder(path, entry.size) && survey.project.machine.files.linkTarget(path) === undefined)
    return false;
  const reaching = survey.destroyed.at(path);
  if (reaching.length === 0) return false;
  const all = (key: 'isGuess' | 'ifMissing'): true | undefined => reaching.every((doomed) => doomed[key]) || undefined;
  survey.lastAdded = path;
  if (entry?.kind === 'file')
    survey.files.set(path, {
      ...known,
      path,
      size: entry.size,
      modifiedAt: entry.modifiedAt,
      isGuess: all('isGuess'),
      ifMissing: all('ifMissing'),
    });
  else if (!entry && path.includes('\ufffd')) skip(survey, path, 'its name is not UTF-8');
  return false;
}

/** One step of each in turn, so that a folder of very many files cannot starve its neighbours. */
function* inTurns(all: Iterable<Steps>): Steps {
  for (let open = all; ; ) {
    const next: Steps[] = [];
    for (const steps of open) {
      if (steps.next().done) continue;
      next.push(steps);
      yield;
    }
    if (next.length === 0) return;
    open = next;
  }
}

function newestFirst(project: Project, paths: string[]): string[] {
  if (paths.length < CROWDED || paths.length > MOST_SORTED) return paths;
  const times = new Map(paths.map((path) => [path, project.machine.files.info(path)?.modifiedAt ?? 0]));
  return paths.sort((a, b) => (times.get(b) ?? 0) - (times.get(a) ?? 0));
}

function* walk(survey: Survey, branch: Branch, path: string): Steps {
  const { project, destroyed } = survey;
  if (path === survey.store || !destroyed.mayEnter(path) || isNeverWork(path.slice(branch.tree.length + 1))) return;
  if (!addEntry(survey, path, { isIgnored: branch.isIgnored })) return yield;
  const names = project.machine.files.list(path);
  if (names.length === 0 && destroyed.at(path).length > 0) survey.folders.push(path);
  const isNested = path !== branch.tree && names.includes('.git') && isRepository(project, path);
  if (isNested) survey.trees.add(path);
  if (isNested || (path !== branch.tree && isToolFolder(names))) return;
  const isBuilt = outputIn(path.slice(branch.tree.length + 1), names);
  const inner = names
    .filter(
      (name) =>
        !(
          branch.isIgnored &&
          isBuilt(name) &&
          survey.given.every((doomed) => doomed.isPattern || !isPrecious(nameOf(doomed.path)))
        ),
    )
    .map((name) => `${path}/${name}`)
    .filter((one) => !branch.apart?.has(one));
  yield* inTurns(newestFirst(project, inner).map((one) => walk(survey, branch, one)));
  yield;
}

/** Only lines the walk up, for `takeWalks`. */
export function walkFrom(survey: Survey, path: string, branch: Branch): void {
  const { isCheckpoint, given, project, walks } = survey;
  const room = isCheckpoint && branch.isIgnored ? MOST_IN_IGNORED : Number.POSITIVE_INFINITY;
  const isWork = (one: string): boolean => !branch.isIgnored || !isOutput(project, branch.tree, one, survey.listed);
  if (isWork(path)) return void walks.push({ path, steps: walk(survey, branch, path), room });
  // A database that the command itself names is work, even among build output.
  for (const { path: named, isPattern } of isCheckpoint ? [] : given) {
    const isFile = !isPattern && project.paths.relative(path, named) && entryAt(project, named)?.kind === 'file';
    if (isFile && isPrecious(nameOf(named))) walks.push({ path: named, steps: walk(survey, branch, named), room });
  }
}

/** Takes the walks in turn until they end, and notes each that was cut short. */
export function takeWalks(survey: Survey): void {
  const { files, project } = survey;
  const most = CAPS[survey.isCheckpoint ? 'maybe' : 'sure'].files;
  function goesOn(walk: Walk): boolean {
    const before = files.size;
    survey.visits += 1;
    const isLate = survey.visits > CAPS.always.files && project.machine.now().getTime() > survey.deadline;
    if (!isLate && walk.steps.next().done) return false;
    walk.room -= files.size - before;
    if (!isLate && files.size <= most && walk.room >= 0) return true;
    // The file that showed that there are too many is not among those that fit.
    if (files.size > before) files.delete(survey.lastAdded);
    skip(survey, walk.path, isLate ? 'out of time' : 'too many files');
    return false;
  }
  for (let open = survey.walks.splice(0); open.length > 0; ) open = open.filter(goesOn);
}
