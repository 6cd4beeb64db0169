// Fits a domain's files into a number of characters, and says which lines did not make it.
import { oneLine } from '../../core/text/quote.ts';
import { isTips } from '../read/find.ts';
import { type Outline, outlineOf, wrapperOf } from '../read/outline.ts';
import { openingOf } from './opening.ts';
import { linesOfPiece, piecesOf, SIZES, sizeOfLines } from './pieces.ts';
import type { BriefingSource } from './sources.ts';

const INDEX_TITLE = 'Left out for length; read these lines when the task needs them:';

/** A file gets what the later ones leave, and at least half if they want it all. Tips may take more. */
function shareOf(source: BriefingSource, later: readonly BriefingSource[], room: number): number {
  const wanted = later.reduce((sum, { size }) => sum + size, 0);
  return Math.floor(Math.max(room - wanted, room * (isTips(source.file) ? 0.7 : 0.5)));
}

/** `given` holds the lines of each file that the agent gets elsewhere. */
export function fitted(
  sources: readonly BriefingSource[],
  budget: number,
  given?: ReadonlyMap<string, ReadonlySet<number>>,
): string {
  const label = ({ file }: BriefingSource): string => `- ${oneLine(file)}: `;
  const frame = sources.reduce(
    (sum, source) => sum + source.banner.length + label(source).length + 4,
    INDEX_TITLE.length + 2,
  );
  let room = budget - frame;
  const parts: string[] = [];
  const index: string[] = [];
  for (const [position, source] of sources.entries()) {
    const share = shareOf(source, sources.slice(position + 1), room);
    const { text, leftOut } = excerptOf(
      outlineOf(source.file, source.text),
      source.lines,
      share,
      given?.get(source.file),
    );
    room -= text.length + leftOut.length;
    parts.push(`${source.banner}\n${text}`);
    if (leftOut) index.push(label(source) + leftOut);
  }
  return [...parts, ...(index.length > 0 ? [[INDEX_TITLE, ...index].join('\n')] : [])].join('\n\n');
}

export interface Excerpt {
  readonly text: string;
  /** Such as `patterns 40-95, 120-130; stability 200-240`. Empty if the file is whole. */
  readonly leftOut: string;
}

/** Ranges that only blank lines separate are one range. */
function rangesIn(lines: readonly string[], isShown: (line: number) => boolean, from: number, to: number): number[][] {
  const ranges: number[][] = [];
  let open: number[] | undefined;
  for (let line = from; line <= to; line += 1) {
    if (lines[line - 1]?.trim() === '') continue;
    if (isShown(line)) open = undefined;
    else if (open) open[1] = line;
    else {
      open = [line, line];
      ranges.push(open);
    }
  }
  return ranges;
}

/** Gives up detail until it fits: first the gaps within a section, then the names of the last sections. */
function indexOf(outline: Outline, isShown: (line: number) => boolean, room: number): string {
  const { lines } = outline;
  const headed = (wrapperOf(outline)?.children ?? outline.sections).filter(({ key, isItem }) => key !== '' && !isItem);
  const sections = headed.length > 0 ? headed : [{ key: 'lines', end: lines.length }];
  const entries = sections.flatMap(({ key, end }, index) => {
    const to = index === sections.length - 1 ? lines.length : end;
    const ranges = rangesIn(lines, isShown, (sections[index - 1]?.end ?? 0) + 1, to);
    return ranges.length > 0 ? [{ name: oneLine(key, 40), ranges }] : [];
  });
  const span = (ranges: readonly number[][]): string => [...new Set([ranges[0]?.[0], ranges.at(-1)?.[1]])].join('-');
  const exact = entries
    .map(({ name, ranges }) => `${name} ${ranges.map((range) => span([range])).join(', ')}`)
    .join('; ');
  if (exact.length <= room) return exact;
  const named: string[] = [];
  let left = room - 'more in 0000000-0000000'.length;
  for (const { name, ranges } of entries) {
    const entry = `${name} ${ranges.length > 1 ? 'parts of ' : ''}${span(ranges)}`;
    left -= entry.length + 2;
    if (left < 0) break;
    named.push(entry);
  }
  const rest = entries.slice(named.length).flatMap(({ ranges }) => ranges);
  return [...named, ...(rest.length > 0 ? [`more in ${span(rest)}`] : [])].join('; ');
}

/**
 * `lines` are the outline's, with any notes added. The text and the index together stay within `budget`. `given` are
 * the lines that the agent gets elsewhere.
 */
export function excerptOf(
  outline: Outline,
  lines: readonly string[],
  budget: number,
  given: ReadonlySet<number> = new Set(),
): Excerpt {
  const whole = lines.join('\n');
  if (whole.length <= budget) return { text: whole, leftOut: '' };

  const indexRoom = Math.floor(Math.min(budget / 3, Math.max(budget / 16, 60 + outline.sections.length * 30), 1500));
  const sizes = { whole: Math.min(SIZES.whole, budget / 4), most: Math.min(SIZES.most, budget / 2) };
  const shown = openingOf(outline, lines, sizes.whole);
  let left = budget - indexRoom - sizeOfLines([...shown.values()]);
  // What follows a gap could be misread as the end of what came before it.
  const closed = new Set<string>();
  for (const piece of piecesOf(outline, lines, sizes)) {
    const own = linesOfPiece(piece).filter((line) => !given.has(line));
    if (own.every((line) => lines[line - 1]?.trim() === '')) continue;
    const added = [...piece.heads, ...own].filter((line) => shown.get(line) !== lines[line - 1]);
    const size = sizeOfLines(added.map((line) => lines[line - 1] ?? ''));
    const series = `${piece.heads[piece.heads.length - 1]} ${piece.rank}`;
    if (size > left && size <= sizes.most && piece.heads.length > 0) closed.add(series);
    if (size > left || closed.has(series)) continue;
    left -= size;
    for (const line of added) shown.set(line, lines[line - 1] ?? '');
  }
  const isTold = (line: number): boolean => given.has(line) || shown.get(line) === lines[line - 1];
  return {
    text: [...shown]
      .sort(([a], [b]) => a - b)
      .map(([, text]) => text)
      .join('\n'),
    leftOut: indexOf(outline, isTold, indexRoom + left),
  };
}
