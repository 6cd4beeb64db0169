// Shares a budget among a domain's files, and ends with an index of what was left out.
import { oneLine } from '../protocol/quote.ts';
import type { Source } from './briefing.ts';
import { excerptOf } from './excerpt.ts';
import { isTips } from './find.ts';
import { outlineOf } from './outline.ts';

const INDEX_TITLE = 'Left out for length; read these lines when the task needs them:';

/** A file gets what the later ones leave, and at least half if they want it all. Tips may take more. */
function shareOf(source: Source, later: readonly Source[], room: number): number {
  const wanted = later.reduce((sum, { size }) => sum + size, 0);
  return Math.floor(Math.max(room - wanted, room * (isTips(source.file) ? 0.7 : 0.5)));
}

export function fitted(sources: readonly Source[], budget: number): string {
  const label = ({ file }: Source): string => `- ${oneLine(file)}: `;
  const frame = sources.reduce(
    (sum, source) => sum + source.banner.length + label(source).length + 4,
    INDEX_TITLE.length + 2,
  );
  let room = budget - frame;
  const parts: string[] = [];
  const index: string[] = [];
  for (const [position, source] of sources.entries()) {
    const share = shareOf(source, sources.slice(position + 1), room);
    const { text, leftOut } = excerptOf(outlineOf(source.file, source.text), source.lines, share);
    room -= text.length + leftOut.length;
    parts.push(`${source.banner}\n${text}`);
    if (leftOut) index.push(label(source) + leftOut);
  }
  return [...parts, ...(index.length > 0 ? [[INDEX_TITLE, ...index].join('\n')] : [])].join('\n\n');
}
