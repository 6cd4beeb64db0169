// Records what a command does to files.

import type { FileEffect } from '../core/effect.ts';
import { SOME_NAME, UNKNOWN } from '../core/marks.ts';
import { spend } from './analysis.ts';
import type { Scope } from './scope.ts';
import { pathOf, targetsOf } from './targets.ts';

interface Recursion {
  readonly recursive?: boolean;
}

type Changing = Recursion & Pick<FileEffect, 'keepsContent' | 'counterpart'>;

interface Writing extends Changing {
  /** What the file then holds. Left out where it does not change, as with `chmod`. */
  readonly content?: string;
  readonly appends?: boolean;
  readonly makesFolder?: boolean;
  /** Replaces a link instead of writing through it. */
  readonly replacesLink?: boolean;
}

const DISK = /^\/dev\/((s|h|v|xv)d|nvme|mmcblk|r?disk|md[\d/]|dm-|mapper\/|loop\d|nbd|mtd|k?mem$|[\ufdd0-\ufdd2*])/;
const STREAM = /^\/(dev\/(null|zero|full|u?random|std(in|out|err)|tty\d*|(fd|pts)\/.+)|proc\/self\/fd\/.+)$/;

export const isDisk = (path: string): boolean => DISK.test(path);

/** What an earlier step of the same command put in the file. */
export function contentOf(scope: Scope, word: string): string {
  const { written } = scope.analysis;
  return (written.size > 0 ? written.get(pathOf(scope, word)) : undefined) ?? UNKNOWN;
}

/** Gives the file's content. */
export function read(scope: Scope, word: string, { recursive = false }: Recursion = {}): string {
  if (word === '' || word === '-') return UNKNOWN;
  for (const target of targetsOf(scope, word, true)) scope.analysis.effects.push({ kind: 'read', target, recursive });
  return contentOf(scope, word);
}

export function write(scope: Scope, word: string, writing: Writing = {}): void {
  if (word === '' || word === '-') return;
  const { recursive = false, makesFolder, content, appends, keepsContent, counterpart } = writing;
  const { effects, written } = scope.analysis;
  for (const target of targetsOf(scope, word, !writing.replacesLink)) {
    if (STREAM.test(target.path)) continue;
    if (isDisk(target.path) && content !== undefined) effects.push({ kind: 'erase-disk', device: target.path });
    else effects.push({ kind: 'write', target, recursive, makesFolder, content, appends, keepsContent, counterpart });
    if (content === undefined) continue;
    const whole = appends ? `${written.get(target.path) ?? ''}${content}` : content;
    spend(scope.analysis, whole.length);
    written.set(target.path, whole);
  }
}

/** Writes files of unknown names somewhere under a folder. */
export function writeInside(scope: Scope, folder: string): void {
  write(scope, `${folder || '.'}/${SOME_NAME}`);
}

export function remove(scope: Scope, word: string, { recursive = false, ...more }: Changing = {}): void {
  if (word === '') return;
  for (const target of targetsOf(scope, word, false))
    scope.analysis.effects.push({ kind: 'delete', target, recursive, ...more });
}
