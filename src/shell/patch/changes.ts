// What a patch does to each file. A write carries the whole new text, so a manifest is read as it will be.
import type { FileEffect } from '../../core/effect.ts';
import type { Project } from '../../project/project.ts';
import { smallText } from '../../project/small-text.ts';
import { patched } from './apply.ts';
import { readPatch } from './read.ts';

/** `path` is as the patch spells it. */
export type PatchedFile = Pick<FileEffect, 'kind' | 'content' | 'counterpart'> & { readonly path: string };

export function changesOf(project: Project, patch: string, real: (path: string) => string): PatchedFile[] {
  // One patch may change a file twice.
  const written = new Map<string, string>();
  return readPatch(patch).flatMap(({ act, path, movesTo = path, hunks }): PatchedFile[] => {
    if (act === 'delete') return [{ kind: 'delete', path }];
    const [from, to] = [real(path), real(movesTo)];
    const content = patched(act === 'add' ? '' : (written.get(from) ?? smallText(project, from)), hunks);
    written.set(to, content);
    if (from === to) return [{ kind: 'write', path, content }];
    return [
      { kind: 'delete', path, counterpart: to },
      { kind: 'write', path: movesTo, content, counterpart: from },
    ];
  });
}
