// What installing needs to know about files, links included.
import { accessSync, constants, lstatSync, readdirSync, readFileSync, type Stats } from 'node:fs';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { CliError } from '../terminal.ts';

/** Does not follow a link. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

/** Every file and link beneath a folder, relative to it and sorted. */
export function filesIn(folder: string): string[] {
  const walk = (prefix: string): string[] =>
    readdirSync(`${folder}/${prefix}`, { withFileTypes: true }).flatMap((entry) => {
      if (entry.name === '.git') return [];
      return entry.isDirectory() ? walk(`${prefix}${entry.name}/`) : [prefix + entry.name];
    });
  return entryAt(`${folder}/.`)?.isDirectory() ? walk('').sort() : [];
}

export const isSameFile = (one: string, other: string): boolean =>
  Boolean(entryAt(one)?.isFile() && entryAt(other)?.isFile()) && readFileSync(one).equals(readFileSync(other));

/** Throws with the cause if the file could not be made or replaced. */
export function checkWritable({ root, paths }: Project, file: string): void {
  let folder = paths.real(parentOf(`${root}/${file}`));
  if (!paths.contains(root, folder)) {
    throw new CliError(`${file} cannot be written: a symbolic link leads out of the project.`);
  }
  while (!entryAt(folder)) folder = parentOf(folder);
  const name = paths.relative(root, folder) || 'the project folder';
  if (!entryAt(folder)?.isDirectory()) throw new CliError(`${file} cannot be written: ${name} is not a folder.`);
  try {
    accessSync(folder, constants.W_OK);
  } catch {
    throw new CliError(`${file} cannot be written: ${name} is read-only.`);
  }
}

/** A file's own mode may have been lost on the way. The build gives it by the same sign. */
export const isProgram = (path: string): boolean => readFileSync(path).toString('latin1', 0, 2) === '#!';
