// Where a repository's record is kept. Its files are only appended to, renamed once and removed, which suits a shipper.

import { renameSync, rmSync, writeFileSync } from 'node:fs';
import type { Machine } from '../../machine/machine.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { makePrivateFolder } from '../../machine/private-folder.ts';
import { userState } from '../../machine/user-folders.ts';
import type { Project } from '../../project/project.ts';
import { copiesFolder } from '../../undo/store/record.ts';

export const RECORD_CAPS = { days: 30, bytes: 100 * 2 ** 20, fileBytes: 5 * 2 ** 20 } as const;

/** All the worktrees of a repository share it, and it lies outside them all. */
export const recordFolder = (project: Project): string =>
  `${userState(project.machine)}/record/${nameOf(copiesFolder(project))}`;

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

const padded = (number: number, digits = 2): string => String(number).padStart(digits, '0');

/** As `toISOString`, whose first call loads the time zone and so costs a third of all the recording. */
export const utcTime = (at: Date): string =>
  `${at.getUTCFullYear()}-${padded(at.getUTCMonth() + 1)}-${padded(at.getUTCDate())}T${padded(at.getUTCHours())}:${padded(at.getUTCMinutes())}:${padded(at.getUTCSeconds())}.${padded(at.getUTCMilliseconds(), 3)}Z`;

/** The system keeps appends from mixing, so this takes no lock. Throws with the cause. */
export function appendToRecord(project: Project, line: string): void {
  const { machine } = project;
  const [folder, now] = [recordFolder(project), machine.now()];
  const day = `${folder}/${utcTime(now).slice(0, 10)}`;
  const found = machine.files.info(`${day}.jsonl`);
  // Writing to a pipe could wait for ever.
  if (found && found.kind !== 'file') throw new Error(`${day}.jsonl is not a regular file`);
  if (!found) makePrivateFolder(folder);
  writeFileSync(`${day}.jsonl`, `${line}\n`, { encoding: 'utf8', flag: 'a', mode: 0o600 });
  if (!found) sweep(machine, parentOf(folder));
  else if (found.size > RECORD_CAPS.fileBytes && machine.files.exists(`${day}.jsonl`))
    renameSync(`${day}.jsonl`, `${day}.${now.getTime()}-${Math.random().toString(36).slice(2, 8)}.jsonl`);
}
