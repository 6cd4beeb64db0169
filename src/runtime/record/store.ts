// Where a repository's record is kept. Its files are only appended to, renamed once and removed, which suits a shipper.
import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeSync } from 'node:fs';
import { digest, fileNameFor } from '../../core/layout.ts';
import type { Machine } from '../../machine/machine.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { makePrivateFolder } from '../../machine/private-folder.ts';
import { userState } from '../../machine/user-folders.ts';
import type { Project } from '../../project/project.ts';

export const RECORD_CAPS = { days: 30, bytes: 100 * 2 ** 20, fileBytes: 5 * 2 ** 20 } as const;

const LINE_END = 10;

/** All the worktrees of a repository share it, and it lies outside them all. */
export function recordFolder({ machine, repository, root }: Project): string {
  const top = repository?.gitFolder.replace(/\/\.git$/, '') ?? root;
  return `${userState(machine)}/record/${fileNameFor(nameOf(top))}-${digest(top)}`;
}

/** Oldest first: a day's full files have a number after the date, which sorts before the open one's ending. */
export const recordFiles = ({ files }: Machine, folder: string): string[] =>
  files.list(folder).flatMap((name) => (/^\d{4}-\d\d-\d\d.*\.jsonl$/.test(name) ? `${folder}/${name}` : []));

/** Takes in every repository, since one that is gone would never sweep its own. */
function sweep(machine: Machine, all: string): void {
  const oldest = machine.now().getTime() - RECORD_CAPS.days * 86_400_000;
  for (const folder of machine.files.list(all).map((name) => `${all}/${name}`)) {
    const notes = machine.files.list(`${folder}/turns`).map((name) => `${folder}/turns/${name}`);
    let bytes: number = RECORD_CAPS.fileBytes;
    for (const file of [...recordFiles(machine, folder).reverse(), ...notes]) {
      const { size = 0, modifiedAt = 0 } = machine.files.info(file) ?? {};
      if (!notes.includes(file)) bytes += size;
      if (modifiedAt < oldest || (bytes > RECORD_CAPS.bytes && !notes.includes(file))) rmSync(file, { force: true });
    }
  }
}

function opened(file: string): number {
  try {
    return openSync(file, 'a+', 0o600);
  } catch {
    makePrivateFolder(parentOf(file));
    return openSync(file, 'a+', 0o600);
  }
}

/** The system keeps appends from mixing, so this takes no lock. Throws with the cause. */
export function appendToRecord(project: Project, line: string): void {
  const [folder, now] = [recordFolder(project), project.machine.now()];
  const day = `${folder}/${now.toISOString().slice(0, 10)}`;
  const descriptor = opened(`${day}.jsonl`);
  let size: number;
  try {
    size = fstatSync(descriptor).size;
    // A kill or a full disk may have cut the last line short.
    const last = Uint8Array.of(LINE_END);
    if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
    const text = `${last[0] === LINE_END ? '' : '\n'}${line}\n`;
    if (writeSync(descriptor, text) < Buffer.byteLength(text)) throw new Error('the disk is full');
  } finally {
    closeSync(descriptor);
  }
  if (size === 0) sweep(project.machine, parentOf(folder));
  else if (size > RECORD_CAPS.fileBytes && project.exists(`${day}.jsonl`))
    renameSync(`${day}.jsonl`, `${day}.${now.getTime()}-${Math.random().toString(36).slice(2, 8)}.jsonl`);
}
