// A resident process's folder: where it is, what it holds, and whether anyone is behind it.
//
//   project, hooks          links, by which a shim finds the folder without starting a program
//   about.json              who is behind it
//   alive                   a FIFO that the process holds open; unlike a process id, it cannot outlive it
//   ready                   the process id; a shim that got no reply empties it
//   N.in, N.out, N.taken    the lines
import { closeSync, constants, openSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { digest } from '../../core/layout.ts';
import type { Machine } from '../../machine/machine.ts';
import { parentOf } from '../../machine/paths.ts';
import { userCache } from '../../machine/user-folders.ts';
import { PROTOCOL } from './wire.ts';

/** Both are real paths. */
export interface ServedProject {
  readonly project: string;
  readonly framework: string;
}

export interface About extends ServedProject {
  readonly pid: number;
  readonly version: string;
  readonly started: string;
}

export const residentsFolder = (user: Pick<Machine, 'env' | 'home'>): string => `${userCache(user)}/resident`;

/** Machines may share a home folder, but not the FIFOs in it. A Mac's name changes with its network. */
export const namePrefix = (): string => `${PROTOCOL}-${digest(process.platform === 'darwin' ? 'mac' : hostname())}-`;

export const folderFor = (user: Pick<Machine, 'env' | 'home'>, { project, framework }: ServedProject): string =>
  `${residentsFolder(user)}/${namePrefix()}${digest(project)}${digest(framework)}`;

export function foldersIn(residents: string): string[] {
  try {
    return readdirSync(residents).map((name) => `${residents}/${name}`);
  } catch {
    return [];
  }
}

/** Gives a descriptor on which a write fails once the process has ended; `undefined` if it has already. */
export function openAlive(folder: string): number | undefined {
  try {
    return openSync(`${folder}/alive`, constants.O_WRONLY | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
}

export function isAlive(folder: string): boolean {
  const descriptor = openAlive(folder);
  if (descriptor !== undefined) closeSync(descriptor);
  return descriptor !== undefined;
}

export function readAbout(folder: string): About | undefined {
  try {
    const about = JSON.parse(readFileSync(`${folder}/about.json`, 'utf8'));
    return Number.isInteger(about.pid) && about.pid > 1 && typeof about.project === 'string' ? about : undefined;
  } catch {
    return undefined;
  }
}

/** Moves it aside first, so that no shim takes a line in a folder that is half gone. */
export function removeFolder(folder: string): void {
  const aside = `${parentOf(folder)}/gone-${process.pid}`;
  try {
    rmSync(aside, { recursive: true, force: true });
    renameSync(folder, aside);
    rmSync(aside, { recursive: true, force: true, maxRetries: 2 });
    rmdirSync(parentOf(folder));
  } catch {
    // Another process removed it first, or other residents are still there.
  }
}
