// A git command that discards something, and what it turns out to lose.

import type { GitCall, Target } from '../../core/effect.ts';
import type { Git } from '../../git/reader.ts';
import { statusOf } from '../../git/status.ts';
import type { Project } from '../../project/project.ts';
import { type DestroyedPath, NO_WORK, type Work } from '../store/record.ts';
import { listOf } from '../wording.ts';
import { fixedPartOf } from './destroyed-paths.ts';
import type { Earlier } from './earlier-steps.ts';
import { writersIn } from './sessions.ts';
import { surveyOf } from './survey.ts';

export interface DiscardStep {
  readonly project: Project;
  readonly verb: string;
  readonly call: GitCall;
  /** Where it runs, and the top of that working tree. */
  readonly folder: string;
  readonly tree: string;
  readonly git: Git;
  readonly earlier: Earlier;
  readonly deadline: number;
  readonly session?: string;
}

export interface Weight {
  /** What to copy. */
  readonly work: Work;
  /** Phrases that follow "throws away". */
  readonly losses: readonly string[];
  /** More may be lost than git can show now. */
  readonly isUnsure?: boolean;
  /** Some of what is lost is not in `work`. */
  readonly isPartial?: boolean;
}

export const WHOLE_TREE = [':/'];

/** Whether an earlier step touches a place that the pathspecs may cover. */
function isTouched(
  { project, tree, folder }: DiscardStep,
  targets: readonly Target[],
  pathspecs: readonly string[],
): boolean {
  const { paths } = project;
  const fixed = (path: string): string => fixedPartOf({ path, isPattern: true }, project);
  const places = pathspecs.map((spec) => (spec.startsWith(':') ? tree : fixed(paths.resolve(folder, spec))));
  return targets.some(
    ({ kind, path }) =>
      kind === 'unknown' ||
      places.some((place) => paths.contains(place, fixed(path)) || paths.contains(fixed(path), place)),
  );
}

/** Whether an earlier step may bring more within the reach of this one than git shows now. */
export function mayReachMore(step: DiscardStep, pathspecs: readonly string[]): boolean {
  const { earlier, git } = step;
  if (earlier.changesAnything || isTouched(step, earlier.written, pathspecs)) return true;
  const status = earlier.restages ? statusOf(git, pathspecs) : { changed: [], untracked: [] };
  return !status || status.changed.length + status.untracked.length > 0;
}

const guessed = (work: Work): Work => ({
  ...work,
  files: work.files.map((file) => ({ ...file, isGuess: true })),
  skipped: [],
});

/** What a stash or a commit took is safe if that step worked, so it is still copied but not asked about. */
export function weightOf(
  step: DiscardStep,
  what: string,
  work: Work,
  isSaved: boolean,
  more: readonly string[] = [],
): Weight {
  const names = [...new Set([...work.files, ...work.skipped].map(({ path }) => path).concat(more))];
  if (isSaved || names.length === 0) return { work: guessed(work), losses: [] };
  const { project, session } = step;
  // A session may take back its own edits as it may delete its own files: with a copy, and with no question.
  const writersOf = writersIn(project);
  const isOwn = (path: string): boolean => writersOf(path).every((writer) => writer === session);
  const others = project.policy.tuning().choice('undo.keep') === 'no' ? names : names.filter((path) => !isOwn(path));
  return { work, losses: others.length > 0 ? [`${what} ${listOf(project, names)}`] : [] };
}

export const surveyAt = (
  { project, deadline }: Pick<DiscardStep, 'project' | 'deadline'>,
  paths: readonly string[],
): Work | undefined => {
  const destroyed = paths.map((path): DestroyedPath => ({ path, recursive: true }));
  const work = surveyOf(project, destroyed, { deadline });
  return work && { ...work, destroyed: [], bases: [] };
};

/** All the work in a tree, for a command that may overwrite some of it but cannot be weighed. */
export function guessAt(where: Pick<DiscardStep, 'project' | 'tree' | 'deadline'>, withIgnored: boolean): Work {
  const found = surveyAt(where, [where.tree]) ?? NO_WORK;
  // Only `git clean` reaches ignored files, and it changes none that it leaves.
  const files = found.files.flatMap((file) =>
    !file.isIgnored ? [file] : withIgnored ? [{ ...file, ifMissing: true }] : [],
  );
  return guessed({ ...found, files });
}
