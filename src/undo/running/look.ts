// Compares kept files with the disk, without asking git.
import { readFileSync, readlinkSync } from 'node:fs';
import { crypto } from '../../core/libraries.ts';
import { hashOf, stampOf, statsAt } from '../store/objects.ts';
import { CAPS, type KeptFile } from '../store/record.ts';

/** Nothing has touched the file since it was kept, as far as its times can tell. */
export function isUntouched({ path, stamp, isLink, content }: KeptFile): boolean {
  const stats = statsAt(path);
  if (!stats || isLink) return stats?.isSymbolicLink() === true && readlinkSync(path) === content;
  return stamp?.replace('~', '') === stampOf(stats);
}

export function isOnDisk(file: KeptFile): boolean {
  if (file.isLink || (isUntouched(file) && !file.stamp?.startsWith('~'))) return isUntouched(file);
  const stats = statsAt(file.path);
  return stats?.isFile() === true && stats.size === file.size && hashOf(file.path) === file.content;
}

function isBlob(bytes: Buffer, id: string): boolean {
  const hash = crypto().createHash(id.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id;
}

/** The file is gone, has been emptied, or is as it was committed again. */
export function isRemoved(file: KeptFile): boolean {
  const { path, size, committed } = file;
  const stats = statsAt(path);
  if (!stats || stats.isDirectory()) return true;
  if (!stats.isFile() || file.stamp?.replace('~', '') === stampOf(stats)) return false;
  if (stats.size === 0) return size > 0;
  if (!committed || stats.size > CAPS.small.fileBytes) return false;
  const bytes = readFileSync(path);
  // Git may have written it with Windows line ends.
  const forms = [
    bytes,
    ...(bytes.includes('\r\n') ? [Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')] : []),
  ];
  return forms.some((form) => isBlob(form, committed)) && !isOnDisk(file);
}
