// Asks git what a reset, a checkout or a restore would really lose.

import { isKnown } from '../../core/marks.ts';
import { recordsOf } from '../../git/reader.ts';
import { findRepository } from '../../git/repository.ts';
import { type Indexed, indexOf, statusOf } from '../../git/status.ts';
import { NO_WORK, type Work, type WorkFile } from '../store/record.ts';
import { commitOf, commitsDropped } from './lost-commits.ts';
import { entryAt } from './walk.ts';
import { type DiscardStep, mayReachMore, surveyAt, type Weight, WHOLE_TREE, weightOf } from './weighing.ts';

interface Overwriting {
  /** Git's pathspecs, from the folder that it runs in. */
  readonly pathspecs: readonly string[];
  /** The commit that the files are taken from; without one, they come from the index. */
  readonly source?: string;
}

/** With any other flag, the operands may not be what they seem. */
const UNDERSTOOD =
  /^(-[fqsSWrbBcC]|--(force|quiet|source|staged|worktree|hard|discard-changes|ours|theirs|ignore-unmatch))$/;

function overwritingOf(step: DiscardStep): Overwriting {
  const { verb, call } = step;
  const { operands, afterDashes = [] } = call;
  const [first = 'HEAD'] = operands;
  const isPlain = call.flags.every(({ name }) => UNDERSTOOD.test(name));
  const among = (pathspecs: readonly string[]): readonly string[] =>
    isPlain && pathspecs.length > 0 && pathspecs.every(isKnown) ? pathspecs : WHOLE_TREE;
  if (verb === 'rm') return { pathspecs: among(operands), source: 'HEAD' };
  if (verb === 'checkout-index') return { pathspecs: among(operands) };
  if (verb === 'restore')
    return {
      pathspecs: among(operands),
      source: call.last('-s --source') ?? (isPlain && !call.has('-S --staged') ? undefined : 'HEAD'),
    };
  if (verb !== 'checkout' || !isPlain)
    return { pathspecs: WHOLE_TREE, source: verb === 'checkout' && !commitOf(step, first) ? 'HEAD' : first };
  if (afterDashes.length > 0)
    return { pathspecs: among(afterDashes), source: operands.length > afterDashes.length ? first : undefined };
  // A forced checkout of one word may well be of a branch that only the remote has.
  if (call.means('-f --force') && operands.length < 2) return { pathspecs: WHOLE_TREE, source: first };
  return commitOf(step, first)
    ? { pathspecs: among(operands.slice(1)), source: first }
    : { pathspecs: among(operands) };
}

/** Files that git does not track now, and that the other commit would put its own in place of. */
function inTheWay(step: DiscardStep, { source, pathspecs }: Overwriting): string[] {
  const commit =
    source && source !== 'HEAD' ? (commitOf(step, source) ?? commitOf(step, `origin/${source}`)) : undefined;
  if (!commit) return [];
  const added = step.git.ask([
    'diff-index',
    '--cached',
    '-z',
    '--name-only',
    '--diff-filter=D',
    commit,
    '--',
    ...pathspecs,
  ]);
  return recordsOf(added)
    .map((path) => `${step.tree}/${path}`)
    .filter((path) => entryAt(step.project, path));
}

function removedBy({ project, tree }: DiscardStep, index: readonly Indexed[], commit: string): Partial<Work> {
  const gitFolder = findRepository(project.machine.files, project.paths, tree)?.gitFolder ?? '';
  const there = index.map(({ path }) => `${tree}/${path}`).filter((path) => entryAt(project, path));
  return {
    bases: [{ root: tree, gitFolder, commit, except: [] }],
    destroyed: there.map((path) => ({ path, ifMissing: true })),
  };
}

export function weighChanges(step: DiscardStep): Weight | undefined {
  const { project, git, tree, verb, call, earlier } = step;
  const overwriting = overwritingOf(step);
  const { pathspecs, source } = overwriting;
  const [status, index] = [statusOf(git, pathspecs), indexOf(git, pathspecs)];
  const replaced = inTheWay(step, overwriting);
  const others = surveyAt(step, replaced);
  if (!status || !index || !others) return undefined;

  const unwatched = index.filter(({ hiddenBy }) => hiddenBy === 'assume-unchanged');
  const changed = [...status.changed, ...unwatched.map(({ path }) => ({ path, isStaged: false, isEdited: true }))]
    .filter(({ isEdited }) => isEdited || source !== undefined)
    .map(({ path, isStaged }) => ({ path: `${tree}/${path}`, isStaged, entry: entryAt(project, `${tree}/${path}`) }));
  const files = changed.flatMap(({ path, entry }): WorkFile[] =>
    entry?.kind === 'file' ? [{ path, size: entry.size }] : [],
  );
  // Bringing back a deleted file loses nothing, unless the index held a version of its own or a folder is in its place.
  const uncopied = changed.filter(
    ({ isStaged, entry }) => entry?.kind === 'folder' || (!entry && isStaged && source !== undefined),
  );
  const inPlace =
    surveyAt(
      step,
      uncopied.flatMap(({ path, entry }) => (entry ? [path] : [])),
    ) ?? NO_WORK;
  const work = { ...others, files: [...files, ...others.files, ...inPlace.files] };
  const isSaved = earlier.saved === 'untracked files' || (earlier.saved === 'changes' && others.files.length === 0);
  const weight = weightOf(
    step,
    'uncommitted changes to',
    work,
    isSaved,
    uncopied.map(({ path }) => path),
  );

  const recurses =
    (git.recurses || call.means('--recurse-submodules')) && index.some(({ isRepository }) => isRepository);
  // What `git rm` takes includes committed files, which an undo then fetches from git.
  const removed = verb === 'rm' && status.commit ? removedBy(step, index, status.commit) : {};
  const dropped = verb === 'reset' ? commitsDropped(step, source ?? 'HEAD') : { work: NO_WORK, losses: [] };
  return {
    work: { ...weight.work, ...removed, restoreCommands: dropped.work.restoreCommands },
    losses: [...weight.losses, ...dropped.losses],
    isPartial: source !== undefined && status.changed.some(({ isStaged, isEdited }) => isStaged && isEdited),
    isUnsure:
      dropped.isUnsure ||
      replaced.some((path) => project.relative(path) === undefined) ||
      recurses ||
      mayReachMore(step, pathspecs),
  };
}
