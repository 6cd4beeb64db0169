// Carries out an undo. It removes nothing, and overwrites only what it has first kept.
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
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { entryAt } from '../loss/walk.ts';
import { withinCaps } from '../store/caps.ts';
import { keep } from '../store/keep.ts';
import { claim } from '../store/objects.ts';
import { type Copy, NO_WORK, storeOf } from '../store/record.ts';
import type { FileToRestore } from './committed.ts';
import { checkWayTo, type Plan, type Refusal } from './plan.ts';

export interface Restored {
  readonly count: number;
  readonly refusals: readonly Refusal[];
  /** The copy of what was overwritten. */
  readonly undoId?: string;
}

/** A rename replaces a link instead of writing through it, and leaves no half-written file. */
function put({ path, mode, from, isFromGit }: FileToRestore): void {
  const partial = `${parentOf(path)}/.cuite-${digest(path)}.partial`;
  const standing = lstatSync(path, { throwIfNoEntry: false });
  try {
    rmSync(partial, { force: true });
    if ('link' in from) symlinkSync(from.link, partial);
    else {
      copyFileSync(from.file, partial, constants.COPYFILE_EXCL);
      const current = isFromGit && standing?.isFile() ? standing.mode : mode;
      chmodSync(partial, (current ^ mode) & 0o100 ? mode : current);
    }
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

export function restore(project: Project, copy: Copy, plan: Plan): Restored {
  const { machine, root } = project;
  // A store's HEAD comes last, so that an undo which is cut short can be run again.
  const isHead = ({ path }: FileToRestore): number => Number(path.endsWith('/.git/HEAD'));
  const files = [...plan.creates, ...plan.overwrites].sort((a, b) => isHead(a) - isHead(b));
  // Making room for what is overwritten must not clear away what is being restored.
  for (const { from } of files) if ('file' in from && from.hash) claim(storeOf(machine), from.hash, machine.now());

  // Files may have appeared while the user read the plan.
  const standing = files.flatMap(({ path }) => {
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
  const count = files.filter((file) => attempt(file.path, () => put(file))).length;
  // A read-only folder gets its mode once it is filled.
  for (const folder of made.reverse()) {
    const mode = modes.get(folder);
    if (mode !== undefined) chmodSync(folder, mode);
  }
  return { count, refusals, undoId: saved.files.length > 0 ? id : undefined };
}
