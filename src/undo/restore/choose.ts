// Works out which copy the user means, where no id is given.
import { recordsOf } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';
import { liveSessions, presenceAt, presenceFile } from '../loss/sessions.ts';
import { isOnDisk } from '../running/look.ts';
import { withoutLogEnding } from '../store/database.ts';
import { statsAt } from '../store/objects.ts';
import type { Base, Copy, KeptFile } from '../store/record.ts';
import { neverRan, type Shelved } from './shelf.ts';

/** A worktree that is gone has nowhere else to be asked from. */
function isHere(project: Project, { root, files }: Copy): boolean {
  const trees = project.worktrees().toSorted((a, b) => b.length - a.length);
  const treeOf = (path: string): string | undefined => trees.find((tree) => project.paths.contains(tree, path));
  return root === project.root || !trees.includes(root) || files.some(({ path }) => treeOf(path) === project.root);
}

/** A damaged copy passes every test, so that the user hears of it instead of getting an older one. */
function holds(one: Shelved, test: (copy: Copy) => boolean): boolean {
  const copy = one.copy();
  return !copy || test(copy);
}

const ofThisTree = (project: Project, shelf: readonly Shelved[]): Shelved[] =>
  shelf.filter((one) => !one.isDoubtful && holds(one, (copy) => isHere(project, copy)));

/** The newest copy that the user was told of. Failing that, the newest of what an agent deleted of its own. */
export function newestAnnounced(project: Project, shelf: readonly Shelved[]): Shelved | undefined {
  const commands = shelf.filter(
    (one) => one.kind !== 'prompt' && /^(open|ran|)$/.test(one.mark ?? '') && !neverRan(one),
  );
  const here = ofThisTree(project, commands);
  return (
    here.find(({ copy }) => !copy()?.isSilent) ?? here.find(({ copy }) => copy()?.files.some(({ isGuess }) => !isGuess))
  );
}

/** Whether the work of `earlier` was gone by the time of `later`, and neither a move nor a commit explains it. */
function lostBetween(earlier: Copy, later: Copy): boolean {
  const [paths, contents] = [
    new Set(later.files.map(({ path }) => path)),
    new Set(later.files.map(({ content }) => content)),
  ];
  const sameCommit = earlier.bases[0]?.commit === later.bases[0]?.commit;
  return earlier.files.some(
    (file) =>
      !paths.has(file.path) && !contents.has(file.content) && (sameCommit ? !isOnDisk(file) : !statsAt(file.path)),
  );
}

/** The checkpoints that could be meant. `isIdle` says that nothing has changed since one. */
export function checkpointsMeant(
  project: Project,
  shelf: readonly Shelved[],
  isIdle: (copy: Copy) => boolean,
  asker?: string,
): Shelved[] {
  const all = shelf.filter(
    ({ kind, copy, isDoubtful }) => kind === 'prompt' && !isDoubtful && (copy()?.root ?? project.root) === project.root,
  );
  const sessionOf = (one?: Shelved): string | undefined => one?.copy()?.session;
  const meantIn = (session: string | undefined): Shelved[] => {
    const own = all.filter((one) => sessionOf(one) === session);
    // A prompt after which nothing happened, such as a complaint about the loss, is not the one to go back to.
    const at = Math.max(
      0,
      own.findIndex((one) => one.mark === 'used' || holds(one, (copy) => !isIdle(copy))),
    );
    const [newest, before] = [own[at]?.copy(), own[at + 1]?.copy()];
    const isOpen = newest && before && own[at]?.mark !== 'used' && lostBetween(before, newest);
    return own.slice(at, at + (isOpen ? 2 : 1));
  };
  if (asker !== undefined && all.some((one) => sessionOf(one) === asker)) return meantIn(asker);
  const live = liveSessions(project).map(({ session }) => session);
  const isBeside = (session: string | undefined): boolean =>
    session === sessionOf(all[0]) ||
    (session !== undefined &&
      (live.includes(session) ||
        (presenceAt(project, presenceFile(project, session))?.seenAt ?? 0) > (all[0]?.at ?? 0)));
  return [...new Set(all.map(sessionOf))].filter(isBeside).flatMap(meantIn);
}

/**
 * For a file, the newest version that differs from the disk. For a folder, what is missing from it or, if nothing is, what
 * the newest copy has otherwise: every file in it may have some older version.
 */
export function versionsOf(
  project: Project,
  shelf: readonly Shelved[],
  places: readonly string[],
  deleted: ReadonlyMap<string, string>,
): Map<Copy, KeptFile[]> {
  const found = new Map<Copy, KeptFile[]>();
  const taken = new Set<string>();
  // What the running checkpoint has was on the disk last, and a staged version is older than the file beside it.
  const rank = ({ mark }: Shelved): number => (mark === 'running' ? 0 : mark === 'staged' ? 2 : 1);
  const ordered = shelf.toSorted((a, b) => rank(a) - rank(b));
  // What was committed after a checkpoint is the newer version.
  const isOutdated = ({ kind, mark, copy }: Shelved, { path, committed }: KeptFile): boolean =>
    deleted.has(path) &&
    deleted.get(path) !== committed &&
    (kind === 'prompt' || mark === 'step' || mark === 'running') &&
    copy()?.place !== undefined;
  function take(place: string, isWanted: (file: KeptFile) => boolean, isOnce: boolean): boolean {
    const before = taken.size;
    for (const one of ordered) {
      const copy = one.copy();
      const inside =
        copy?.files.filter(({ path }) => path === place || project.paths.contains(place, withoutLogEnding(path))) ?? [];
      const sets = new Set(
        inside
          .filter((file) => !taken.has(withoutLogEnding(file.path)) && isWanted(file) && !isOutdated(one, file))
          .map(({ path }) => withoutLogEnding(path)),
      );
      if (!copy || sets.size === 0) continue;
      for (const path of sets) taken.add(path);
      found.set(copy, [...(found.get(copy) ?? []), ...inside.filter(({ path }) => sets.has(withoutLogEnding(path)))]);
      if (isOnce) break;
    }
    return taken.size > before;
  }
  for (const place of places) {
    const hasMissing = take(place, ({ path }) => !statsAt(withoutLogEnding(path)), false);
    if (!hasMissing && ![...deleted.keys()].some((path) => project.paths.contains(place, path)))
      take(place, (file) => !isOnDisk(file), true);
  }
  return found;
}

/** The committed files that are missing at these places, each with git's id for its content, and the commit. */
export function deletedAt(
  project: Project,
  places: readonly string[],
): { deleted: Map<string, string>; bases: Base[] } {
  const { root, repository, paths } = project;
  const commit = project.git(['rev-parse', '--verify', '--quiet', 'HEAD'])?.trim();
  const inside = places.flatMap((place) => paths.relative(root, place) ?? []).map((path) => path || '.');
  if (!commit || !repository || inside.length === 0) return { deleted: new Map(), bases: [] };
  const records = recordsOf(
    project.git(['diff-index', '-z', '--diff-filter=D', commit, '--', ...inside.map((path) => `:(literal)${path}`)]),
  );
  const all = records.flatMap((path, at) =>
    at % 2 ? [[`${root}/${path}`, records[at - 1]?.split(' ')[2] ?? ''] as const] : [],
  );
  return { deleted: new Map(all.filter(([path]) => !statsAt(path))), bases: [{ ...repository, commit, except: [] }] };
}
