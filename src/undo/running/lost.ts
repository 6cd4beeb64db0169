// Keeps the versions that a running checkpoint has moved on from, and works out which of them a call removed unforeseen.
import { digest } from '../../core/layout.ts';
import { openGit, recordsOf } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';
import type { Watch } from '../keeping/planned.ts';
import { destroyedPathsOf, upFrom } from '../loss/destroyed-paths.ts';
import { isTemporary } from '../loss/rebuildable.ts';
import { modifiedAtOf } from '../loss/sessions.ts';
import { withoutLogEnding } from '../store/database.ts';
import { save } from '../store/keep.ts';
import { statsAt } from '../store/objects.ts';
import { CAPS, type Copy, firstCopy, type Heading, type KeptFile, readCopy, type Stored } from '../store/record.ts';
import { waysBack } from './commits.ts';
import { isOnDisk, isRemoved } from './look.ts';

const MOST_COPIES_READ = 10;

export interface Lost {
  readonly copy?: Copy;
  readonly paths: readonly string[];
  /** The copies of staged versions that went as well. */
  readonly staged: readonly { readonly path: string; readonly id: string }[];
}

interface Succession {
  readonly heading: Heading;
  readonly call?: Watch;
  readonly stored: readonly Stored[];
  readonly previous: Copy;
  readonly current: Pick<Copy, 'files' | 'bases' | 'staged'>;
  /** The versions that are no longer on the disk. */
  readonly left: readonly KeptFile[];
  readonly oldCommits?: Copy;
  readonly goneCommits?: Copy;
}

/** The copies that were made for this call, and for others beside it. */
function copiesAround({ machine }: Project, stored: readonly Stored[], previous: Copy, call?: Watch): Copy[] {
  const isNear = ({ kind, mark, key, at }: Stored): boolean =>
    mark === 'open' ||
    ((mark === 'ran' || kind === 'undo') && at >= Date.parse(previous.time)) ||
    (key !== undefined && key === call?.heading.call);
  return stored
    .filter(isNear)
    .slice(0, MOST_COPIES_READ)
    .flatMap((one) => readCopy(machine, one) ?? []);
}

/** Whether one of the copies was sure to be needed for this version of the file, or for a later one. */
function foreseenIn(copies: readonly Copy[]): (file: KeptFile) => boolean {
  const sure = new Map(
    copies
      .toReversed()
      .flatMap(({ files }) => files.filter(({ isGuess }) => !isGuess).map((file) => [file.path, file])),
  );
  return (file) => {
    const kept = sure.get(file.path);
    return kept !== undefined && (kept.content === file.content || modifiedAtOf(kept) > modifiedAtOf(file));
  };
}

/** The files whose removal would be news. It asks git nothing, and nearly always finds none. */
export function removedUnseen(
  project: Project,
  stored: readonly Stored[],
  previous: Copy,
  call: Watch,
  among = previous.files,
): KeptFile[] {
  const removed = among.filter((file) => isRemoved(file) && !isTemporary(file.path.slice(previous.root.length + 1)));
  if (removed.length === 0) return [];
  const isForeseen = foreseenIn(copiesAround(project, stored, previous, call));
  const [moved, written] = [destroyedPathsOf(project, call.moved), destroyedPathsOf(project, call.written)];
  const isMeant = ({ path }: KeptFile): boolean =>
    moved.at(path).length > 0 || (statsAt(path) !== undefined && written.at(path).some(({ recursive }) => !recursive));
  return removed.filter((file) => !isForeseen(file) && !isMeant(file));
}

/** The files that commits and stashes have taken in since the last look. */
function savedByGit({ machine, repository }: Project, { previous, oldCommits }: Succession): Set<string> {
  const folder = statsAt(previous.root) ? previous.root : repository?.root;
  const git =
    folder && openGit(machine, folder, repository?.gitFolder, machine.now().getTime() + CAPS.maybe.milliseconds);
  const known = oldCommits?.tips ?? previous.bases.map(({ commit }) => commit);
  const args =
    'log --all --ignore-missing --stdin -n 200 -m --root --no-renames --diff-filter=d --name-only --format= -z';
  const names = git ? git.ask(args.split(' '), { input: known.map((commit) => `^${commit}\n`).join('') }) : '';
  return new Set(recordsOf(names).map((name) => `${previous.root}/${name}`));
}

export function keepLeftBehind(project: Project, succession: Succession): Lost | undefined {
  const { heading, call, stored, previous, current, left, goneCommits } = succession;
  const before = new Map(previous.files.map(({ path, content }) => [path, content]));
  const arrived = new Set(
    current.files.filter(({ path, content }) => before.get(path) !== content).map(({ content }) => content),
  );
  const copies = copiesAround(project, stored, previous, call);
  const isForeseen = foreseenIn(copies);
  const isMoved = (file: KeptFile): boolean => arrived.has(file.content) && !statsAt(file.path);
  const unkept = left.filter((file) => !isForeseen(file) && !isMoved(file));
  const changed = new Set(current.bases.flatMap(({ except }) => except));
  const unstaged = (previous.staged ?? []).filter(
    ({ path }) => !current.staged?.some((one) => one.path === path) && !changed.has(path),
  );
  const removed = call ? removedUnseen(project, stored, previous, call, unkept) : [];
  const saved = call && removed.length + unstaged.length > 0 ? savedByGit(project, succession) : undefined;
  const lost = new Set(removed.map(({ path }) => path).filter((path) => !saved?.has(path)));
  const staged = saved ? unstaged.filter(({ path }) => !saved.has(path)) : [];

  // A database's log is of no use without the rest of its set.
  const sets = new Set(unkept.map(({ path }) => withoutLogEnding(path)));
  const files = previous.files
    .filter(({ path }) => sets.has(withoutLogEnding(path)))
    .map((file) => ({
      ...file,
      isGuess:
        !(lost.has(withoutLogEnding(file.path)) || (lost.size === 0 && call !== undefined && call.by !== 'edit')) ||
        undefined,
    }));
  const above = new Set(files.flatMap(({ path }) => [...upFrom(path)]));
  const isNews = call !== undefined && (lost.size > 0 || goneCommits !== undefined);
  const wasChanged = new Set(previous.bases.flatMap(({ except }) => except));
  const deleted = [...changed]
    .filter((path) => !wasChanged.has(path) && !statsAt(path))
    .map((path) => ({ path, ifMissing: true }));
  const isWhole = goneCommits !== undefined || !statsAt(previous.root);
  const copy = {
    ...heading,
    isSilent: !isNews,
    files: [...files, ...(goneCommits?.files ?? [])],
    folders: [...previous.folders.filter(({ path }) => above.has(path)), ...(goneCommits?.folders ?? [])],
    // Committed files that went with the work come back with it.
    bases: isNews ? previous.bases : [],
    destroyed: isWhole ? [{ path: previous.root, recursive: true, ifMissing: true }] : deleted,
    restoreCommands: goneCommits ? waysBack(project, goneCommits) : [],
  };
  const made = copy.files.length > 0 ? save(project, copy, isNews || goneCommits ? undefined : 'step') : undefined;
  if (isNews) return { copy: made, paths: [...lost, ...(goneCommits ? [`${goneCommits.root}/.git`] : [])], staged };
  const [first] = staged;
  if (!first) return undefined;
  // Where nothing else was lost, a bare undo should find the staged version.
  const only = firstCopy(project.machine, stored, ({ id }) => id === first.id)?.files.filter(({ path }) =>
    staged.some((one) => one.path === path),
  );
  const hasOther = copies.some((one) => one.call === call?.heading.call && !one.files.every(isOnDisk));
  const alone =
    only && !hasOther ? save(project, { ...heading, id: digest(`lost ${heading.id}`), files: only }) : undefined;
  return { copy: alone, paths: [], staged };
}
