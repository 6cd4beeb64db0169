// Tells a review of some expertise from an edit that looked at nothing else: a new learning, a mended path, a reformat.
import { withUnixLineEnds } from '../../core/text/lines.ts';
import type { Project } from '../../project/project.ts';
import { isFilled } from '../read/filled.ts';
import { type Expert, expertiseFileOf, isTips } from '../read/find.ts';
import { type Commit, type History, literally, logOf } from '../read/git.ts';
import { outlineOf } from '../read/outline.ts';
import { holdsLearnings } from '../read/sections.ts';

const MOST_VERSIONS = 200;
const SEPARATOR = '\x01\x02\x01';

function withoutLearnings(file: string, written: string): string {
  // Git hands over the bytes of a file in any encoding as if they were UTF-8.
  const text = withUnixLineEnds(written.replace(/[\0\ufeff\ufffd]/g, ''));
  const { lines, sections } = outlineOf(file, text);
  const learnings = isTips(file) ? [] : sections.filter(holdsLearnings);
  return lines.filter((_, index) => !learnings.some(({ line, end }) => line <= index + 1 && index < end)).join('\n');
}

/** Its words, with every path as one and the same word. */
const substanceOf = (file: string, text: string): string =>
  withoutLearnings(file, text)
    .split(/[\s"'`,]+/)
    .map((word) => (/[/\\]|\w\.[a-z]{1,6}\b/.test(word) ? 'path' : word.replace(/[^\w\u0100-\uffff]/g, '')))
    .join('');

export const isReview = (file: string, before: string, after: string): boolean =>
  substanceOf(file, before) !== substanceOf(file, after);

/** Takes each path's commits, newest first, and gives the first that reviewed it. */
function firstReviews(git: History, histories: readonly (readonly [string, readonly Commit[]])[]): Map<string, Commit> {
  const steps = histories.flatMap(([path, commits]) => commits.map((commit) => ({ path, commit })));
  const isEdit = ({ path, commit }: (typeof steps)[number]): boolean =>
    commit.changes.some((change) => change.path === path && change.status === 'M') && !/\s/.test(path);
  const names = steps
    .filter(isEdit)
    .flatMap(({ path, commit: { hash } }) => [`${hash}^:${path}\n`, `${hash}:${path}\n`]);
  const blobs =
    names.length > 0
      ? git
          .ask(['cat-file', `--batch=${SEPARATOR}`], names.join(''))
          .split(SEPARATOR)
          .slice(1)
      : [];
  const isWhole = blobs.length === names.length;
  const reviews = new Map<string, Commit>();
  for (const step of steps) {
    const [before = '', after = ''] = isEdit(step) ? blobs.splice(0, 2) : [];
    if (!reviews.has(step.path) && (!isEdit(step) || !isWhole || isReview(step.path, before, after)))
      reviews.set(step.path, step.commit);
  }
  return reviews;
}

/** Takes the paths by which git knows the files. */
export function lastReviews(git: History, paths: readonly string[]): Map<string, Commit> {
  const log = (wanted: readonly string[], ...flags: string[]): Commit[] =>
    logOf(git, [...flags, '--no-renames', 'HEAD', '--', ...wanted.map(literally)]);
  const historiesIn = (commits: readonly Commit[], wanted: readonly string[], most: number): [string, Commit[]][] =>
    wanted.map((path) => [
      path,
      commits.filter(({ changes }) => changes.some((change) => change.path === path)).slice(0, most),
    ]);
  // The last commit is nearly always the one, and git finds it without walking all of the history.
  const recent = paths.length === 1 ? log(paths, '-1', '--no-merges') : log(paths);
  const reviews = firstReviews(git, historiesIn(recent, paths, 1));
  const open = paths.filter((path) => !reviews.has(path));
  if (open.length === 0 || recent.length === 0) return reviews;
  const histories = historiesIn(paths.length === 1 ? log(paths) : recent, open, MOST_VERSIONS);
  const oldest = histories.flatMap(([path, commits]) => commits.slice(-1).map((commit) => [path, commit] as const));
  return new Map([...oldest, ...firstReviews(git, histories), ...reviews]);
}

/** The file whose last review counts for the domain. A skeleton that only took a learning has had none. */
export function reviewedFileOf(project: Project, expert: Expert): string {
  const isWritten = (file: string): boolean => isFilled(file, withoutLearnings(file, project.readText(file) ?? ''));
  const main = expertiseFileOf(project, expert);
  return (main && isWritten(main) ? main : expert.files.find(isWritten)) ?? main ?? expert.files[0] ?? '';
}
