// Rewrites the paths that git saw renamed, in place, unless the file would be the worse for it.
import { posix } from 'node:path';
import { withUnixLineEnds } from '../../core/text/lines.ts';
import { folderOf, isInstructionFile } from '../instructions/find.ts';
import { isTips } from '../read/find.ts';
import { type Outline, outlineOf } from '../read/outline.ts';
import { linesOf } from '../read/yaml-text.ts';
import type { Codebase } from './codebase.ts';
import { driftOf, type StalePath } from './drift.ts';
import { tokensIn } from './references.ts';
import { reportsRemoval } from './removal.ts';
import { baseOf } from './resolve.ts';
import { syntaxFault } from './syntax.ts';

export interface Edit {
  readonly line: number;
  readonly from: string;
  readonly to: string;
}

export interface Fix {
  readonly text: string;
  readonly edits: readonly Edit[];
  /** Edits that would have made the file worse. */
  readonly rolledBack: readonly Edit[];
}

type PlacedEdit = Edit & { readonly column: number; readonly isReported: boolean };

/** A word of removal further away than this is about something else. */
const REACH = 4;

/** A path written from some folder stays relative to that folder, if the file still lies in it. */
function editFor({ reference, former: [former = ''], renamedTo }: StalePath, file: string): PlacedEdit[] {
  if (!renamedTo) return [];
  const { line, column, text, path } = reference;
  const base = baseOf(former, reference);
  const now = former.endsWith(path) ? renamedTo : renamedTo.replace(/\.\w+$/, '');
  const isInBase = now.startsWith(base);
  const lead = isInBase ? (/^(\.{0,2}\/)*/.exec(text)?.[0] ?? '') : '';
  // A link must still lead from the file that holds it.
  const isLink = isInstructionFile(file) && posix.join(folderOf(file), text).replace(/\/$/, '') === former;
  const outside = isLink ? posix.relative(`/${folderOf(file)}`, `/${now}`) : now;
  const to = `${lead}${isInBase ? now.slice(base.length) : outside}${text.endsWith('/') ? '/' : ''}`;
  return [{ line, column, from: text, to: to.replaceAll('/', /\\{1,2}/.exec(text)?.[0] ?? '/'), isReported: true }];
}

/** Where else the file spells a moved path: in a comment, before a placeholder, or near a word that hid it from the check. */
function echoesOf({ lines, blocks }: Outline, edits: readonly PlacedEdit[]): PlacedEdit[] {
  const bare = (path: string): string => path.replace(/^\.\/|\/$/g, '');
  const moves = new Map(
    edits.flatMap(({ from, to }) => (/\w\/|\.\w/.test(bare(from)) ? [[bare(from), bare(to)] as const] : [])),
  );
  return lines.flatMap((source, index) =>
    tokensIn(source).flatMap(({ text, column: start }) => {
      const [line, column] = [index + 1, start + (text.startsWith('./') ? 2 : 0)];
      const from = bare(text.replace(/\/[^/]*[*<{].*/, ''));
      const to = moves.get(from);
      if (!to || source.includes(to) || edits.some((edit) => edit.line === line && edit.column === start)) return [];
      const place = { line, column, text: from, block: blocks.find((block) => block.line === line) };
      return reportsRemoval(lines, place, REACH) ? [] : { line, column, from, to, isReported: false };
    }),
  );
}

function edited(text: string, edits: readonly PlacedEdit[]): string {
  const lines = linesOf(text);
  for (const { line, column, from, to } of edits.toSorted((a, b) => b.column - a.column)) {
    const content = lines[line - 1] ?? '';
    lines[line - 1] = content.slice(0, column) + to + content.slice(column + from.length);
  }
  return lines.join('');
}

/** Takes and gives text with its own line ends. */
export function withRenamesFollowed(codebase: Codebase, file: string, text: string): Fix {
  function assess(candidate: string): { faultLine: number; stale: readonly StalePath[]; unverified: number } {
    const plain = withUnixLineEnds(candidate);
    const { stale, unverified } = driftOf(codebase, outlineOf(file, plain), file);
    const fault = isTips(file) ? undefined : syntaxFault(plain);
    return { faultLine: fault?.line ?? Number.POSITIVE_INFINITY, stale, unverified: unverified.length };
  }
  const before = assess(text);
  function improves(edits: readonly PlacedEdit[]): boolean {
    const after = assess(edited(text, edits));
    return (
      after.faultLine >= before.faultLine &&
      after.unverified <= before.unverified &&
      after.stale.length <= before.stale.length - edits.filter(({ isReported }) => isReported).length
    );
  }

  const reported = before.stale.flatMap((stale) => editFor(stale, file));
  const all = [...reported, ...echoesOf(outlineOf(file, withUnixLineEnds(text)), reported)];
  const edits: PlacedEdit[] = [];
  if (all.length > 0 && improves(all)) edits.push(...all);
  else for (const edit of all) if (improves([...edits, edit])) edits.push(edit);
  return { text: edited(text, edits), edits, rolledBack: all.filter((edit) => !edits.includes(edit)) };
}
