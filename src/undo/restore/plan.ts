// Works out what an undo would change.

import { existsSync, lstatSync, readlinkSync, type Stats } from 'node:fs';
import { GUARDED } from '../../core/layout.ts';
import { causeOf } from '../../core/text/quote.ts';
import { parentOf } from '../../machine/paths.ts';
import { clientFiles } from '../../project/client-places.ts';
import type { Project } from '../../project/project.ts';
import { hashOf, objectPath } from '../store/objects.ts';
import { type Copy, storeOf } from '../store/record.ts';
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
  readonly refusals: Refusal[];
  readonly notes: readonly string[];
}

const statsAt = (path: string): Stats | undefined => lstatSync(path, { throwIfNoEntry: false });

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

function isAsWanted({ path, from, mode, size, isFromGit }: FileToRestore, stats: Stats): boolean {
  if ('link' in from) return stats.isSymbolicLink() && readlinkSync(path) === from.link;
  const hasMode = ((stats.mode ^ mode) & (isFromGit ? 0o100 : 0o7777)) === 0;
  return stats.isFile() && hasMode && stats.size === size && hashOf(path) === (from.hash ?? hashOf(from.file));
}

/** A nested repository's store comes back whole or not at all: mixed with a newer one, it would be neither. */
function isInLiveStore(path: string): boolean {
  const store = /^.*?\/\.git(?=\/)/.exec(path)?.[0];
  return store !== undefined && existsSync(`${store}/HEAD`);
}

/** An agent may run an undo, which must not turn the guard's own files back behind the user's back. */
const isGuarded = (project: Project, path: string): boolean =>
  [...GUARDED, ...clientFiles(project, 'hookFiles'), ...clientFiles(project, 'mixedFiles')].some((guarded) =>
    project.paths.contains(`/${guarded}`, `/${project.relative(path)}`),
  );

export function planUndo(project: Project, copy: Copy, staging: string, isAttended: boolean): Plan {
  const store = storeOf(project.machine);
  const kept = copy.files.map(
    ({ path, mode, size, ifMissing, isLink, content }): FileToRestore => ({
      path,
      mode,
      size,
      ifMissing,
      from: isLink ? { link: content } : { file: objectPath(store, content), hash: content },
    }),
  );
  const committed = copy.bases.map((base, at) => committedFiles(project, copy, base, `${staging}/${at}`));
  const wanted = new Map([...committed.flatMap(({ files }) => files), ...kept].map((file) => [file.path, file]));
  const folders = copy.folders
    .filter(({ path, isEmpty }) => isEmpty && !existsSync(path) && !isInLiveStore(path))
    .map(({ path }) => path);
  const notes = committed.flatMap((found) => found.notes);
  const plan: Plan = { creates: [], overwrites: [], folders, refusals: [], notes };
  const guarded: string[] = [];
  for (const file of [...wanted.values()].sort((a, b) => (a.path < b.path ? -1 : 1))) {
    const { path, from } = file;
    if (isInLiveStore(path)) continue;
    try {
      checkWayTo(project, path);
      const stats = statsAt(path);
      if (stats && (file.ifMissing || isAsWanted(file, stats))) continue;
      if (stats && !stats.isFile() && !stats.isSymbolicLink()) throw new Error('a folder or a device is in its place');
      if ('file' in from && from.hash && !(existsSync(from.file) && hashOf(from.file) === from.hash))
        throw new Error('its copy is damaged');
      if (stats && !isAttended && isGuarded(project, path)) guarded.push(path);
      else (stats ? plan.overwrites : plan.creates).push(file);
    } catch (error) {
      plan.refusals.push({ path, cause: causeOf(error) });
    }
  }
  if (guarded.length > 0)
    notes.push(
      `The guard's own files stay as they are: ${listOf(project, guarded)}. To restore those too, run this in a terminal without --yes.`,
    );
  return plan;
}
