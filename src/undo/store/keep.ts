// Makes a copy in the user's store. It only reads the project.

import { lstatSync, mkdirSync, readlinkSync, rmSync, type Stats, statfsSync } from 'node:fs';
import { causeOf } from '../../core/text/quote.ts';
import { errorCode } from '../../machine/file-lock.ts';
import { parentOf } from '../../machine/paths.ts';
import { makePrivateFolder } from '../../machine/private-folder.ts';
import type { Project } from '../../project/project.ts';
import { withAllSkipped } from './caps.ts';
import { claim, storeContent, writeWhole } from './objects.ts';
import {
  CAPS,
  type Copy,
  copiesFolder,
  FORMAT,
  fileNameOf,
  type Heading,
  type KeptFile,
  readCopy,
  type Skipped,
  storedIn,
  storedText,
  storeOf,
  undoFolder,
  type Work,
  type WorkFile,
} from './record.ts';
import { noteUsage, roomIn } from './sweep.ts';

/** A file system may keep times to two seconds, so a younger file can change again and show no sign of it. */
const SETTLED_MS = 2000;

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the disk takes no file this large',
};

const causeIn = (error: unknown): string => CAUSES[errorCode(error) ?? ''] ?? causeOf(error);

const stampOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

const modeOf = ({ mode }: Stats): number => mode & 0o7777;

/** The empty folders, and every folder in the project above something that is kept, since its mode may be a private one. */
function foldersOf(project: Project, { files, folders }: Work): Copy['folders'] {
  const all = new Set([...folders, ...files.map(({ path }) => parentOf(path))]);
  for (const folder of all) if (project.relative(folder)) all.add(parentOf(folder));
  const empty = new Set(folders);
  return [...all].flatMap((path) => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() ? [{ path, mode: modeOf(stats), isEmpty: empty.has(path) || undefined }] : [];
  });
}

function copyFiles(
  project: Project,
  work: Work,
  previous: Copy | undefined,
): { kept: KeptFile[]; skipped: Skipped[]; added: number } {
  const { machine } = project;
  const [store, start] = [storeOf(machine), machine.now()];
  const known = new Map(previous?.files.map((file) => [file.path, file]));
  const result = { kept: [] as KeptFile[], skipped: [...work.skipped], added: 0 };
  const attempt = ({ path, size, isGuess }: WorkFile, step: () => void): void => {
    try {
      step();
    } catch (error) {
      result.skipped.push({ path, size, isGuess, cause: causeIn(error) });
    }
  };

  const unread: [WorkFile, Stats][] = [];
  for (const file of work.files) {
    attempt(file, () => {
      const { path, ifMissing } = file;
      const [stats, before] = [lstatSync(path, { throwIfNoEntry: false }), known.get(path)];
      if (stats?.isSymbolicLink())
        result.kept.push({ path, ifMissing, size: 0, mode: 0, isLink: true, content: readlinkSync(path) });
      else if (!stats?.isFile()) return;
      else if (before?.stamp === stampOf(stats) && claim(store, before.content, start))
        result.kept.push({ ...before, ifMissing });
      else unread.push([file, stats]);
    });
  }

  const wanted = unread.reduce((sum, [, { size }]) => sum + size, 0);
  const room = roomIn(machine, store, wanted);
  const disk = wanted > CAPS.always.bytes ? statfsSync(store) : undefined;
  const free = Math.max(CAPS.always.bytes, disk ? disk.bavail * disk.bsize - CAPS.freeBytes : 0);
  let bytesRead = 0;
  for (const [at, [file, stats]] of unread.entries()) {
    bytesRead += stats.size;
    const isSmall = at < CAPS.always.files && bytesRead <= CAPS.always.bytes;
    const deadline = start.getTime() + CAPS[file.isGuess ? 'maybe' : 'sure'].milliseconds;
    const checkTime = (): void => {
      if (!isSmall && machine.now().getTime() > deadline) throw new Error('out of time');
    };
    attempt(file, () => {
      checkTime();
      if (result.added + stats.size > room) throw new Error('the store is full');
      if (result.added + stats.size > free) throw new Error('the disk is nearly full');
      const { hash, size, isNew } = storeContent(store, file.path, checkTime);
      const stamp = start.getTime() - stats.ctimeMs > SETTLED_MS ? stampOf(stats) : undefined;
      result.kept.push({ path: file.path, ifMissing: file.ifMissing, size, mode: modeOf(stats), content: hash, stamp });
      result.added += isNew ? size : 0;
    });
  }
  return result;
}

export interface Kept {
  /** What was kept, and what was skipped after all. */
  readonly work: Work;
  /** The newest checkpoint of the same tree before this copy. */
  readonly previous?: Copy;
}

function makeCopy(project: Project, heading: Heading, work: Work): Kept {
  const { machine } = project;
  const [store, folder] = [storeOf(machine), copiesFolder(project)];
  makePrivateFolder(undoFolder(machine));
  mkdirSync(`${store}/tmp`, { recursive: true, mode: 0o700 });
  const stored = storedIn(machine, folder);
  const checkpoints = stored.filter(({ kind }) => kind === 'prompt');
  let previous: Copy | undefined;
  for (const candidate of checkpoints.slice(0, 5))
    if (previous?.root !== heading.root) previous = readCopy(machine, candidate);

  const { kept, skipped, added } = copyFiles(project, work, previous);
  const paths = new Set(kept.map(({ path }) => path));
  const result = { ...work, files: work.files.filter(({ path }) => paths.has(path)), skipped };
  if (heading.kind !== 'prompt' && kept.length + work.restoreCommands.length === 0) return { work: result, previous };
  const at = machine.now().getTime();
  const copy: Copy = {
    format: FORMAT,
    ...heading,
    time: new Date(at).toISOString(),
    ...work,
    files: kept,
    folders: foldersOf(project, result),
    skipped,
  };
  const text = `${storedText(copy)}\n`;
  noteUsage(store, added + text.length);
  writeWhole(store, (write) => {
    write(text);
    return `${folder}/${fileNameOf(heading, at)}`;
  });
  if (heading.kind === 'prompt')
    for (const { file } of checkpoints.slice(CAPS.checkpoints - 1)) rmSync(file, { force: true });
  return { work: result, previous };
}

/** Never throws: what cannot be copied comes back as skipped, with the cause. */
export function keep(project: Project, heading: Heading, work: Work): Kept {
  try {
    return makeCopy(project, heading, work);
  } catch (error) {
    return { work: withAllSkipped(work, causeIn(error)) };
  }
}
