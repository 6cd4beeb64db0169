// A SQLite database is one file and its log. A copy of either alone, or of both at different moments, is no database.
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { errorCode, pause } from '../../machine/file-lock.ts';
import { hashOf, statsAt } from './objects.ts';

const SIGNATURE = 'SQLite format 3\0';
const LOG_HEADER_BYTES = 32;
const [TRIES, PAUSE_MS] = [40, 5];

/** The `-shm` file is only an index of the log. SQLite makes it again, and must not find an old one. */
export const logsOf = (database: string): string[] => [`${database}-wal`, `${database}-journal`];
export const companionsOf = (database: string): string[] => [...logsOf(database), `${database}-shm`];
export const withoutLogEnding = (path: string): string => path.replace(/-(wal|journal|shm)$/, '');

function startOf(path: string, bytes: number): string {
  if (!statsAt(path)?.isFile()) return '';
  try {
    const [descriptor, buffer] = [
      openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)),
      Buffer.alloc(bytes),
    ];
    try {
      return buffer.toString('latin1', 0, readSync(descriptor, buffer));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Whoever reads the whole file reports why it cannot be read.
    return '';
  }
}

/** `size` spares a look at most files: a database is made of whole pages. */
export const isDatabase = (file: string, size = 0): boolean =>
  size % 512 === 0 && startOf(file, SIGNATURE.length) === SIGNATURE;

/** Calls `read` on the database and its logs until they fit together, as after a crash. Gives what it then gave. */
export function readAsOne<Read extends { readonly path: string; readonly content: string }>(
  database: string,
  read: (path: string) => Read,
): Read[] {
  const members = (): string[] => [database, ...logsOf(database)].filter((path) => statsAt(path)?.isFile());
  const logHeader = (): string => startOf(`${database}-wal`, LOG_HEADER_BYTES);
  for (let tries = 0; tries < TRIES; tries += 1) {
    try {
      const [header, files] = [logHeader(), members().map(read)];
      // Until the log starts anew, with another header, it holds every page that has changed in the database meanwhile.
      const isWhole =
        header.length === LOG_HEADER_BYTES
          ? header === logHeader() && files.length > 1
          : files.length === members().length && files.every(({ path, content }) => hashOf(path) === content);
      if (isWhole) return files;
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
    }
    pause(PAUSE_MS);
  }
  throw new Error('it is a database that is being written');
}
