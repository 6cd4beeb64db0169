// Tells the paths that an instruction file says are there from its examples and the files that it asks for.

import { type Reference, referencesIn } from '../check/references.ts';
import type { Outline } from '../read/outline.ts';
import { SOURCE } from '../read/source-code.ts';
import { MEMORY_FILE } from './find.ts';

const EXAMPLE = /\b(e\.g|like|such as|examples?|for instance|naming|named|called)\b/i;
const NOT_THERE = /\b(old|legacy) [`*]|\b(create|generate|write|save|output|produce)s?( [a-z]+){0,4}:? [`*"]*$/i;
const OPTIONAL =
  /\bif (it |they |one )?(exists?|(is |are )?present|available)|\bif .{1,80} exists?\b|\(optional\)|\b(commit|tag|revision|branch) (that|which|where)\b|\bgit (show|log)\b/i;
const POINTS = /(\]\((\.\/)?|\b(see|read|follow|refer to|described in|based on):? [`*[]*)$/i;
/** Git keeps no empty folder, so one that things are put in need not be there. */
const PUTS = /\b(store|put|place|save|write|create)\b.{0,80} (in|into|to|under) (the )?[`*]*$/i;
const CODE_FENCE = /^\s*(```|~~~)+(?!(ba|z)?sh|shell|console|te?xt|plain|tree|\s*$)/;

export function withoutSamples(outline: Outline): Outline {
  let fence: string | undefined;
  const lines = outline.lines.map((line) => {
    if (/^\s*(```|~~~)/.test(line)) fence = fence === undefined ? line : undefined;
    // In sample code and data only a comment speaks of this project. Elsewhere, `@docs/setup.md` imports that file.
    const isSample = fence !== undefined && CODE_FENCE.test(fence) && !/^\s*(\/\/|#) /.test(line);
    return isSample ? '' : line.replace(/(?<=^|\s)@(?=[\w.][\w./-]*\.[a-z]{1,5}\b)/g, ' ');
  });
  return { ...outline, lines };
}

export function claimedPathsIn(written: Outline, file: string): Reference[] {
  const { lines } = withoutSamples(written);
  return referencesIn({ ...written, lines }).filter(({ path, kind, line, column }) => {
    const [own = '', isBare] = [lines[line - 1], !path.includes('/')];
    const before =
      own
        .slice(0, column)
        .split(/\.\s(?=[A-Z])/)
        .at(-1) ?? '';
    // A lone name that is not code may be a product, a placeholder or what a program writes, unless it is pointed to.
    const isPointedTo = POINTS.test(before) || written.lines[line - 1]?.[column - 1] === '@';
    const isLoose = isBare && !isPointedTo && (EXAMPLE.test(before) || (kind === 'file' && !SOURCE.test(path)));
    if (kind !== 'file' && PUTS.test(before)) return false;
    // A skill is often about other projects too, which have their own `docs/` and `.tool/` folders.
    if (kind !== 'file' && (isBare || path.startsWith('.')) && !MEMORY_FILE.test(file)) return false;
    return !isLoose && !NOT_THERE.test(before) && !OPTIONAL.test(own);
  });
}
