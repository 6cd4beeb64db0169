// Stores each content once, under its SHA-256. A file gets its name only when it is whole, so a kill corrupts nothing.

import {
  closeSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  type Stats,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { crypto } from '../../core/libraries.ts';
import { errorCode } from '../../machine/file-lock.ts';
import { parentOf } from '../../machine/paths.ts';

const CHUNK_BYTES = 2 ** 18;

export const objectPath = (store: string, hash: string): string =>
  `${store}/objects/${hash.slice(0, 2)}/${hash.slice(2)}`;

/** `undefined` also where a file has taken the place of a folder above it. */
export function statsAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

export const stampOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

export function identityOf(folder: string): string | undefined {
  const stats = statsAt(folder);
  return stats && `${stats.ino} ${stats.birthtimeMs}`;
}

/** No other process or thread uses the same name. */
export const partialIn = (store: string): string =>
  `${store}/tmp/${process.pid}-${Math.random().toString(36).slice(2)}`;

/** Gives the file's hash, and hands on each piece that went into it. */
export function hashOf(path: string, onChunk?: (chunk: Buffer) => void): string {
  // What was a file a moment ago may be a link or a pipe by now.
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0));
  try {
    const [hash, buffer] = [crypto().createHash('sha256'), Buffer.allocUnsafe(CHUNK_BYTES)];
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      hash.update(buffer.subarray(0, size));
      onChunk?.(buffer.subarray(0, size));
    }
    return hash.digest('hex');
  } finally {
    closeSync(descriptor);
  }
}

/** Marks a content as in use, which keeps a sweep from taking it. False if the store does not have it. */
export function claim(store: string, hash: string, now: Date): boolean {
  try {
    utimesSync(objectPath(store, hash), now, now);
    return true;
  } catch {
    return false;
  }
}

/** Writes a private file whole or not at all. `fill` gives the name that it should get. */
export function writeWhole(store: string, fill: (write: (data: Buffer | string) => void) => string): void {
  const partial = partialIn(store);
  try {
    const descriptor = openSync(partial, 'wx', 0o600);
    let path: string;
    try {
      path = fill((data) => writeFileSync(descriptor, data));
    } finally {
      closeSync(descriptor);
    }
    mkdirSync(parentOf(path), { recursive: true, mode: 0o700 });
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

/** Reads the file once, so the content matches its name even if the file changes meanwhile. */
export function storeContent(
  store: string,
  path: string,
  checkTime: () => void,
): { hash: string; size: number; isNew: boolean } {
  const stored = { hash: '', size: 0, isNew: true };
  writeWhole(store, (write) => {
    stored.hash = hashOf(path, (chunk) => {
      checkTime();
      write(chunk);
      stored.size += chunk.length;
    });
    stored.isNew = !existsSync(objectPath(store, stored.hash));
    return objectPath(store, stored.hash);
  });
  return stored;
}
