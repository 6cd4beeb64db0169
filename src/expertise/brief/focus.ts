// Picks the entries that name a file or its symbols.
import { oneLine } from '../../core/text/quote.ts';
import { outlineOf } from '../read/outline.ts';
import { linesOfPiece, piecesOf, SIZES, sizeOfLines } from './pieces.ts';
import type { BriefingSource } from './sources.ts';
import type { BriefingSubject } from './subject.ts';

export interface Focus {
  /** Empty if no entry is about the subject. */
  readonly text: string;
  /** The lines of the chosen entries, by file. */
  readonly given: ReadonlyMap<string, ReadonlySet<number>>;
}

/** `isTold` knows the lines that the agent has had already. */
export function focusOn(
  sources: readonly BriefingSource[],
  { files, namesFile, namesSymbol }: BriefingSubject,
  budget: number,
  isTold: (line: string) => boolean = () => false,
): Focus {
  const bannerOf = ({ file }: BriefingSource): string => `=== ${oneLine(file)}, on ${oneLine(files.join(', '))} ===`;
  const candidates = sources.flatMap((source) => {
    const textsOf = (numbers: readonly number[]): string[] => numbers.map((line) => source.lines[line - 1] ?? '');
    const pieces = piecesOf(outlineOf(source.file, source.text), source.lines, { whole: 0, most: SIZES.most / 2 });
    return pieces.flatMap((piece) => {
      const own = textsOf(linesOfPiece(piece)).filter((line) => line.trim() !== '');
      const [title, text] = [[...textsOf(piece.heads), own[0]].join('\n'), own.join('\n')];
      const closeness = [namesFile(title), namesFile(text), namesSymbol(`${title}\n${text}`)].indexOf(true);
      return closeness === -1 || own.every(isTold) ? [] : { source, piece, closeness, textsOf };
    });
  });

  const shown = new Map(sources.map((source) => [source, new Set<number>()]));
  const given = new Map(sources.map(({ file }) => [file, new Set<number>()]));
  let left = budget;
  for (const { source, piece, textsOf } of candidates.sort((a, b) => a.closeness - b.closeness)) {
    const lines = shown.get(source) ?? new Set();
    const added = [...piece.heads, ...linesOfPiece(piece)].filter((line) => !lines.has(line));
    const size = sizeOfLines([...(lines.size > 0 ? [] : [bannerOf(source), '']), ...textsOf(added)]);
    if (size > left) continue;
    left -= size;
    for (const line of added) lines.add(line);
    for (const line of linesOfPiece(piece)) given.get(source.file)?.add(line);
  }
  const parts = [...shown].flatMap(([source, lines]) =>
    lines.size > 0 ? [bannerOf(source), ...source.lines.filter((_, index) => lines.has(index + 1))].join('\n') : [],
  );
  return { text: parts.join('\n\n'), given };
}
