// Real pages for the scanner to read: the READMEs of some of our dependencies.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const DOCUMENTATION: string = ['picomatch', 'semver', 'tldts', 'yaml']
  .map((name) => readFileSync(resolve(import.meta.dirname, '../node_modules', name, 'README.md'), 'utf8'))
  .join('\n');

export const sized = (text: string, length: number): string =>
  text.repeat(Math.ceil(length / text.length)).slice(0, length);
