// Names a build after its content, and lists the hash of each of its files.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { filesIn } from './guest.mjs';

/** Stands for the build's name until every file is written. */
export const BUILD_MARK = 'CUITEBUILDID';

const sha256 = (content) => createHash('sha256').update(content).digest('hex');

const checksums = (folder) =>
  filesIn(folder)
    .map((file) => relative(folder, file).replaceAll('\\', '/'))
    .sort()
    .map((file) => `${sha256(readFileSync(`${folder}/${file}`))}  ${file}\n`)
    .join('');

export function seal(folder) {
  const name = sha256(checksums(folder)).slice(0, BUILD_MARK.length);
  for (const file of filesIn(folder)) {
    writeFileSync(file, readFileSync(file, 'latin1').replaceAll(BUILD_MARK, name), 'latin1');
  }
  writeFileSync(`${folder}/SHA256SUMS`, checksums(folder));
}
