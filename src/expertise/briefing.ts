// Writes what an agent is told about a domain: tips, then expertise, within a budget.
import type { Change } from '../project/change.ts';
import type { Project } from '../project/project.ts';
import { cut, oneLine, quote } from '../protocol/quote.ts';
import { type Expert, isTips } from './find.ts';
import { currentNotes, type Notes, saveNotes } from './notes.ts';
import { outlineOf } from './outline.ts';

export interface Briefing {
  /** Empty if the expert's files are. */
  readonly text: string;
  /** Notes that were out of date. */
  readonly changes: readonly Change[];
}

interface Source {
  readonly file: string;
  readonly text: string;
  readonly banner: string;
  /** With the stale marks. */
  readonly lines: readonly string[];
  readonly size: number;
}

const INDEX_TITLE = 'Left out for length; read these lines when the task needs them:';

function sourceOf(file: string, text: string, { fault, marks }: Notes): Source {
  const lines = text.replace(/\n$/, '').split('\n');
  for (const { line, text: mark } of marks) {
    if (line <= lines.length) lines[line - 1] += ` [STALE: ${oneLine(mark, 300)}]`;
  }
  const note = fault
    ? `\n(Line ${fault.line} is not valid YAML: ${quote(fault.message)}. The file is shown as text.)`
    : '';
  return { file, text, banner: `=== ${oneLine(file)} ===${note}`, lines, size: lines.join('\n').length };
}

/** A file gets what the later ones leave, and at least half if they want it all. Tips may take more. */
function shareOf(source: Source, later: readonly Source[], room: number): number {
  const wanted = later.reduce((sum, { size }) => sum + size, 0);
  return Math.floor(Math.max(room - wanted, room * (isTips(source.file) ? 0.7 : 0.5)));
}

async function fitted(sources: readonly Source[], budget: number): Promise<string> {
  const { excerptOf } = await import('./excerpt.ts');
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

export async function briefingFor(project: Project, { domain, files }: Expert, budget: number): Promise<Briefing> {
  const changes: Change[] = [];
  const sources: Source[] = [];
  let recheck: ((file: string, text: string) => Notes) | undefined;
  for (const file of files) {
    const text = project.readText(file) ?? '';
    if (text.trim() === '') continue;
    let notes = currentNotes(project, file, text);
    if (!notes) {
      recheck ??= (await import('./recheck.ts')).rechecker(project);
      notes = recheck(file, text);
      changes.push(...saveNotes(file, notes));
    }
    sources.push(sourceOf(file, text, notes));
  }
  if (sources.length === 0) return { text: '', changes };

  const title = `This project's expertise for the ${quote(domain, 60)} domain. Where it differs from the code, the code is right.\n\n`;
  const whole = sources.map(({ banner, lines }) => `${banner}\n${lines.join('\n')}`).join('\n\n');
  const room = budget - title.length;
  return { text: cut(title + (whole.length <= room ? whole : await fitted(sources, room)), budget), changes };
}
