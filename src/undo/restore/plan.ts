// Works out what an undo would change.

import { existsSync, readlinkSync, type Stats } from 'node:fs';
import { GUARDED } from '../../core/layout.ts';
import { causeOf } from '../../core/text/quote.ts';
import { parentOf } from '../../machine/paths.ts';
import { holderOf } from '../../machine/processes.ts';
import { clientFiles } from '../../project/client-places.ts';
import type { Project } from '../../project/project.ts';
import { isPack } from '../running/commits.ts';
import { companionsOf, isDatabase, withoutLogEnding } from '../store/database.ts';
import { hashOf, objectPath, statsAt } from '../store/objects.ts';
import { type Copy, type KeptFile, storeOf } from '../store/record.ts';
import { listOf } from '../wording.ts';
import { committedFiles, type FileToRestore } from './committed.ts';

export interface Refusal {
  readonly path: string;
  readonly cause: string;
}

export interface Plan {
  readonly creates: FileToRestore[];
  readonly overwrites: FileToRestore[];
  /** The empty folders that are missing. */
  readonly folders: readonly string[];
  /** The logs of a database that is restored without them. They would corrupt it. */
  readonly removes: string[];
  readonly refusals: Refusal[];
  readonly notes: readonly string[];
}

export interface UndoScope {
  /** Only these files and folders, whatever else would be spared. */
  readonly named?: readonly string[];
  /** Whether the file as it is now is another session's work. */
  isAnothers?(path: string): boolean;
}

/** Throws unless each folder above the path is a real one or is absent. All were real when the copy was made. */
export function checkWayTo(project: Project, path: string): void {
  if (project.paths.resolve('/', path) !== path) throw new Error('the copy names it by a path that is not plain');
  const folder = parentOf(path);
  if (folder === path) return;
  checkWayTo(project, folder);
  const stats = statsAt(folder);
  if (stats && !stats.isDirectory())
    throw new Error(`${listOf(project, [folder])} is now a ${stats.isSymbolicLink() ? 'link' : 'file'}`);
}

export function isAsWanted({ path, from, mode, size, isFromGit }: FileToRestore, stats: Stats): boolean {
  if ('link' in from) return stats.isSymbolicLink() && readlinkSync(path) === from.link;
  const hasMode = ((stats.mode ^ mode) & (isFromGit ? 0o100 : 0o7777)) === 0;
  return stats.isFile() && hasMode && stats.size === size && hashOf(path) === (from.hash ?? hashOf(from.file));
}

/** A nested repository's store comes back whole or not at all: mixed with a newer one, it would be neither. */
function isInLiveStore(path: string): boolean {
  const store = /^.*?\/\.git(?=\/)/.exec(path)?.[0];
  // A pack only adds to a store.
  return store !== undefined && !isPack(path) && existsSync(`${store}/HEAD`);
}

/** An agent may run an undo, which must not turn the guard's own files back behind the user's back. */
const isGuarded = (project: Project, path: string): boolean =>
  [...GUARDED, ...clientFiles(project, 'hookFiles'), ...clientFiles(project, 'mixedFiles')].some((guarded) =>
    project.paths.contains(`/${guarded}`, `/${project.relative(path)}`),
  );

export const toRestore = (
  { machine }: Project,
  { path, mode, size, ifMissing, isGuess, isLink, content }: KeptFile,
): FileToRestore => ({
  path,
  mode,
  size,
  ifMissing,
  isGuess,
  from: isLink ? { link: content } : { file: objectPath(storeOf(machine), content), hash: content },
});

/** Throws unless the file can be put in its place. */
function checkFile(project: Project, { path, from }: FileToRestore): void {
  checkWayTo(project, path);
  const stats = statsAt(path);
  if (stats && !stats.isFile() && !stats.isSymbolicLink()) throw new Error('a folder or a device is in its place');
  if ('file' in from && from.hash && !(existsSync(from.file) && hashOf(from.file) === from.hash))
    throw new Error('its copy is damaged');
}

export function checkClosed({ machine }: Project, database: string): void {
  const holder = holderOf(machine, database);
  if (holder) throw new Error(`process ${holder} has this database open; stop it first`);
}

/** A database with its logs, or any other file alone, by the path of the first. */
function setsOf(files: readonly FileToRestore[]): Map<string, { members: FileToRestore[]; isSet: boolean }> {
  const sources = new Map(files.map((file) => [file.path, file]));
  const sets = new Map<string, { members: FileToRestore[]; isSet: boolean }>();
  for (const file of files) {
    const base = withoutLogEnding(file.path);
    const { from, size } = sources.get(base) ?? {};
    const isSet =
      (from !== undefined && 'file' in from && isDatabase(from.file, size)) || isDatabase(base, statsAt(base)?.size);
    const key = isSet ? base : file.path;
    if (!(isSet && file.path.endsWith('-shm')))
      sets.set(key, { members: [...(sets.get(key)?.members ?? []), file], isSet });
  }
  return sets;
}

const SPARED = {
  guarded: (files: string) =>
    `The guard's own files stay as they are: ${files}. To restore those too, run this in a terminal without --yes.`,
  database: (files: string) =>
    `A database that still exists stays as it is: ${files}. To restore it, name it after --.`,
  committed: (files: string) => `What was committed since stays as it is: ${files}. To restore it, name it after --.`,
  anothers: (files: string) => `What another session wrote stays as it is: ${files}. To restore it, name it after --.`,
};

export function planUndo(
  project: Project,
  copy: Copy,
  staging: string,
  isAttended: boolean,
  scope: UndoScope = {},
): Plan {
  const { paths } = project;
  const isCovered = (path: string): boolean =>
    scope.named?.some((place) => paths.contains(place, withoutLogEnding(path)) || place === path) ?? true;
  const committed = copy.bases.map((base, at) => committedFiles(project, copy, base, `${staging}/${at}`));
  const all = [...committed.flatMap(({ files }) => files), ...copy.files.map((file) => toRestore(project, file))];
  const wanted = [...new Map(all.map((file) => [file.path, file])).values()].filter(
    ({ path }) => isCovered(path) && !isInLiveStore(path),
  );
  const folders = copy.folders
    .filter(({ path, isEmpty }) => isEmpty && isCovered(path) && !existsSync(path) && !isInLiveStore(path))
    .map(({ path }) => path);
  const notes = committed.flatMap((found) => found.notes);
  const plan: Plan = { creates: [], overwrites: [], removes: [], folders, refusals: [], notes };
  const settled = new Set(copy.kind === 'prompt' ? committed.flatMap((found) => found.settled ?? []) : []);

  function whySpared({ path, isGuess }: FileToRestore, isSet: boolean): keyof typeof SPARED | undefined {
    if (!isAttended && isGuarded(project, path)) return 'guarded';
    const isBystander = copy.kind === 'prompt' || (isGuess && !copy.destroyed.some((doomed) => doomed.path === path));
    if (isSet && isDatabase(path) && isBystander && !scope.named?.includes(path)) return 'database';
    if (scope.named) return undefined;
    return settled.has(path) ? 'committed' : scope.isAnothers?.(path) ? 'anothers' : undefined;
  }

  const spared = new Map<keyof typeof SPARED, string[]>();
  for (const [path, { members, isSet }] of setsOf(wanted.sort((a, b) => (a.path < b.path ? -1 : 1)))) {
    // A log without its database fits nothing.
    const first = members.find((file) => file.path === path);
    if (!first) continue;
    try {
      checkWayTo(project, path);
      const isThere = statsAt(path) !== undefined;
      // An earlier release kept a database without its log. One that is no newer than the copy still belongs to it.
      const isStale = (log: string): boolean =>
        copy.place !== undefined ||
        isThere ||
        log.endsWith('-shm') ||
        (statsAt(log)?.mtimeMs ?? 0) > Date.parse(copy.time);
      const others = (isSet ? companionsOf(path) : []).filter(
        (log) => statsAt(log) && !members.some((file) => file.path === log) && isStale(log),
      );
      const isSame = (file: FileToRestore, stats = statsAt(file.path)): boolean =>
        stats !== undefined && isAsWanted(file, stats);
      if (isThere && first.ifMissing && !scope.named?.includes(path)) continue;
      if (
        members.every((file) => isSame(file)) &&
        others.every((log) => log.endsWith('-shm') || statsAt(log)?.size === 0)
      )
        continue;
      for (const file of members) checkFile(project, file);
      const why = isThere ? whySpared(first, isSet) : undefined;
      if (why) {
        spared.set(why, [...(spared.get(why) ?? []), path]);
        continue;
      }
      if (isSet && isThere) checkClosed(project, path);
      for (const file of members) (statsAt(file.path) ? plan.overwrites : plan.creates).push(file);
      plan.removes.push(...others);
    } catch (error) {
      plan.refusals.push({ path, cause: causeOf(error) });
    }
  }
  for (const [why, files] of spared) notes.push(SPARED[why](listOf(project, files)));
  return plan;
}

export const changesNothing = ({ creates, overwrites, folders }: Plan): boolean =>
  creates.length + overwrites.length + folders.length === 0;
