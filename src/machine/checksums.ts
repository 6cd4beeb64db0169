// Lists of hashes, in the form that `sha256sum -c` reads.
import { readFileSync } from 'node:fs';
import { crypto } from '../core/libraries.ts';

export const sha256 = (content: string | Buffer): string => crypto().createHash('sha256').update(content).digest('hex');

/** The hash of each file, by its name. */
export const parseChecksums = (text: string): Map<string, string> =>
  new Map([...text.matchAll(/^([\da-f]{64}) [ *](.+?)\r?$/gm)].map(([, hash = '', file = '']) => [file, hash]));

export function hashOfFile(path: string): string | undefined {
  try {
    return sha256(readFileSync(path));
  } catch {
    return undefined;
  }
}
