// Makes a resident process's folder under a passing name, so that it appears whole or not at all.

import { execFileSync } from 'node:child_process';
import { constants, lstatSync, mkdirSync, openSync, symlinkSync, writeFileSync } from 'node:fs';
import { causeOf } from '../../core/text/quote.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { makePrivateFolder } from '../../machine/private-folder.ts';
import { findProgram } from '../../machine/programs.ts';
import { realMachine } from '../../machine/real.ts';
import { type About, foldersIn, isAlive, namePrefix, removeFolder, type ServedProject } from './folder.ts';

/** More calls than this at once each get a process of their own. */
export const LINES = 32;
/** Of a folder that may be another machine's, or still in the making. */
const ABANDONED_MS = 24 * 3_600_000;

/** Removes what killed processes left. */
export function sweep(residents: string): void {
  for (const folder of foldersIn(residents)) {
    const age = Date.now() - (lstatSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if ((nameOf(folder).startsWith(namePrefix()) || age > ABANDONED_MS) && !isAlive(folder)) removeFolder(folder);
  }
}

/** Gives the folder, with `alive` held open. Throws with the cause, and then leaves nothing. */
export function makeFolder(residents: string, served: ServedProject): string {
  makePrivateFolder(parentOf(residents));
  makePrivateFolder(residents);
  const folder = `${residents}/new-${process.pid}-${Date.now()}`;
  mkdirSync(folder, { mode: 0o700 });
  try {
    const fifos = Array.from({ length: LINES }, (_, line) => [`${line}.in`, `${line}.out`]).flat();
    const program = findProgram(realMachine(), 'mkfifo', served.project);
    if (!program) throw new Error('mkfifo is not on PATH');
    execFileSync(program, ['-m', '600', 'alive', ...fifos], { cwd: folder, stdio: 'pipe', timeout: 10_000 });
    openSync(`${folder}/alive`, constants.O_RDONLY | constants.O_NONBLOCK);
    symlinkSync(served.project, `${folder}/project`);
    symlinkSync(`${served.framework}/hooks`, `${folder}/hooks`);
    const about: About = { ...served, pid: process.pid, version: CUITE_VERSION, started: new Date().toISOString() };
    writeFileSync(`${folder}/about.json`, JSON.stringify(about));
    writeFileSync(`${folder}/ready`, `${process.pid}\n`);
    return folder;
  } catch (error) {
    removeFolder(folder);
    throw new Error(`no FIFOs can be made in ${residents} (${causeOf(error)})`);
  }
}
