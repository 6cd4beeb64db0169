// Carries out an undo. It overwrites only what it has first kept, and removes only a database's stale logs.

import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { digest } from '../../core/layout.ts';
import { causeOf } from '../../core/text/quote.ts';
import { openGit } from '../../git/reader.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { entryAt } from '../loss/walk.ts';
import { withinCaps } from '../store/caps.ts';
import { isDatabase, withoutLogEnding } from '../store/database.ts';
import { keep } from '../store/keep.ts';
import { claim } from '../store/objects.ts';
import { type Copy, NO_WORK, storeOf } from '../store/record.ts';
import type { FileToRestore } from './committed.ts';
import { checkClosed, checkWayTo, type Plan, type Refusal } from './plan.ts';

const INDEX_MS = 60_000;

export interface Restored {
  readonly count: number;
  readonly refusals: readonly Refusal[];
  /** The copy of what was overwritten. */
  readonly undoId?: string;
}

const partialOf = (path: string): string => `${parentOf(path)}/.cuite-${digest(path)}.partial`;

function prepare({ path, mode, from, isFromGit }: FileToRestore): void {
  const [partial, standing] = [partialOf(path), lstatSync(path, { throwIfNoEntry: false })];
  rmSync(partial, { force: true });
  if ('link' in from) symlinkSync(from.link, partial);
  else {
    copyFileSync(from.file, partial, constants.COPYFILE_EXCL);
    const current = isFromGit && standing?.isFile() ? standing.mode : mode;
    chmodSync(partial, (current ^ mode) & 0o100 ? mode : current);
  }
}

/** A rename replaces a link instead of writing through it, and leaves no half-written file. */
function put(project: Project, path: string, members: readonly FileToRestore[], stale: readonly string[]): void {
  try {
    for (const file of members) prepare(file);
    if (existsSync(path) && isDatabase(path)) {
      checkClosed(project, path);
      // Cut short from here on, this leaves no database, and so none with the wrong log.
      if (members.length + stale.length > 1) rmSync(path);
    }
    for (const log of stale) rmSync(log, { force: true });
    for (const file of members.toReversed()) renameSync(partialOf(file.path), file.path);
  } finally {
    for (const file of members) rmSync(partialOf(file.path), { force: true });
  }
}

/** Without one, git would show every file as deleted. */
function makeIndex(project: Project, gitFolder: string): void {
  const [path, { machine }] = [`${gitFolder}/index`, project];
  const git = openGit(machine, parentOf(gitFolder), gitFolder, machine.now().getTime() + INDEX_MS);
  const env = { GIT_INDEX_FILE: partialOf(path) };
  if (!existsSync(path) && git?.ask(['-c', 'core.splitIndex=false', 'read-tree', 'HEAD'], { env }) !== undefined)
    renameSync(partialOf(path), path);
}

export function restore(project: Project, copy: Copy, plan: Plan): Restored {
  const { machine, root } = project;
  // A store's HEAD comes last, so that an undo which is cut short can be run again.
  const isHead = ({ path }: FileToRestore): number => Number(path.endsWith('/.git/HEAD'));
  const files = [...plan.creates, ...plan.overwrites];
  // Making room for what is overwritten must not clear away what is being restored.
  for (const { from } of files) if ('file' in from && from.hash) claim(storeOf(machine), from.hash, machine.now());

  // Files may have appeared while the user read the plan.
  const standing = [...files.map(({ path }) => path), ...plan.removes].flatMap((path) => {
    const entry = entryAt(project, path);
    return entry ? [{ path, size: entry.size }] : [];
  });
  const id = digest(`${machine.now().getTime()} undo ${copy.id}`);
  const heading = { id, kind: 'undo', label: `cuite undo ${copy.id}`, root } as const;
  const saved =
    standing.length > 0 ? keep(project, heading, withinCaps({ ...NO_WORK, files: standing })).work : NO_WORK;
  const unsaved = new Map(saved.skipped.map(({ path, cause }) => [path, cause]));

  const refusals: Refusal[] = [];
  const modes = new Map(copy.folders.map(({ path, mode }) => [path, mode]));
  const made: string[] = [];
  const makeFolder = (folder: string): void => {
    if (existsSync(folder)) return;
    makeFolder(parentOf(folder));
    mkdirSync(folder, { mode: (modes.get(folder) ?? 0o777) | 0o700 });
    made.push(folder);
  };
  const attempt = (path: string, step: () => void): boolean => {
    try {
      checkWayTo(project, path);
      if (unsaved.has(path)) throw new Error(`what is there now cannot be kept first: ${unsaved.get(path)}`);
      makeFolder(parentOf(path));
      step();
      return true;
    } catch (error) {
      refusals.push({ path, cause: causeOf(error) });
      return false;
    }
  };
  for (const folder of plan.folders) attempt(folder, () => makeFolder(folder));
  const paths = new Set(files.map(({ path }) => path));
  const sets = new Map<string, FileToRestore[]>();
  for (const file of files.toSorted((a, b) => isHead(a) - isHead(b) || (a.path < b.path ? -1 : 1))) {
    const key = paths.has(withoutLogEnding(file.path)) ? withoutLogEnding(file.path) : file.path;
    sets.set(key, [...(sets.get(key) ?? []), file]);
  }
  let count = 0;
  for (const [path, members] of sets) {
    const stale = plan.removes.filter((log) => withoutLogEnding(log) === path);
    for (const log of [...stale, ...members.map((file) => file.path)])
      if (unsaved.has(log)) unsaved.set(path, unsaved.get(log) ?? '');
    if (attempt(path, () => put(project, path, members, stale))) count += members.length;
    if (path.endsWith('/.git/HEAD')) attempt(path, () => makeIndex(project, parentOf(path)));
  }
  // A read-only folder gets its mode once it is filled.
  for (const folder of made.reverse()) {
    const mode = modes.get(folder);
    if (mode !== undefined) chmodSync(folder, mode);
  }
  return { count, refusals, undoId: saved.files.length > 0 ? id : undefined };
}
