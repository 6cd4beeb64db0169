// An expert's files as an agent sees them: under a banner, and with what is stale marked.

import { oneLine, quote } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { currentNotes, type Notes, saveNotes } from '../check/notes.ts';
import { isLoadedByClient, pointedAtBy } from '../instructions/pointed.ts';
import type { Expert } from '../read/find.ts';

export interface BriefingSource {
  readonly file: string;
  readonly text: string;
  readonly banner: string;
  /** With the stale marks. */
  readonly lines: readonly string[];
  readonly size: number;
  /** Changes with the file and with each new check of it. */
  readonly version: string;
}

function sourceOf(file: string, text: string, { fault, marks, moves, digest, at }: Notes): BriefingSource {
  const lines = text.replace(/\n$/, '').split('\n');
  for (const { line, column, text: old, to } of moves.toSorted((a, b) => b.column - a.column)) {
    const [own = '', now] = [lines[line - 1], oneLine(to, 400) + (old.endsWith('/') ? '/' : '')];
    lines[line - 1] = own.slice(0, column) + now + own.slice(column + old.length);
  }
  for (const { line, text: mark } of marks) {
    if (line <= lines.length) lines[line - 1] += ` [STALE: ${oneLine(mark, 300)}]`;
  }
  const note = fault
    ? `\n(Line ${fault.line} is not valid YAML: ${quote(fault.message)}. The file is shown as text.)`
    : '';
  return {
    file,
    text,
    banner: `=== ${oneLine(file)} ===${note}`,
    lines,
    size: lines.join('\n').length,
    version: `${digest}@${at}`,
  };
}

/** `changes` renew the checks that were out of date. */
export async function sourcesOf(
  project: Project,
  { files }: Expert,
  isWanted: (file: string, text: string) => boolean,
): Promise<{ sources: BriefingSource[]; changes: Change[] }> {
  const changes: Change[] = [];
  const sources: BriefingSource[] = [];
  let recheck: ((file: string, text: string) => Notes) | undefined;
  const own = files.map((file) => ({ file, text: project.readText(file) ?? '' }));
  const pointed = [...new Set(own.flatMap(({ text }) => pointedAtBy(project, text)))]
    .filter((file) => !isLoadedByClient(project, file))
    .map((file) => ({ file, text: project.readText(file) ?? '' }));
  for (const { file, text } of [...own, ...pointed]) {
    if (!isWanted(file, text)) continue;
    let notes = currentNotes(project, file, text);
    if (!notes) {
      recheck ??= (await import('../check/recheck.ts')).rechecker(project);
      notes = recheck(file, text);
      changes.push(...saveNotes(file, notes));
    }
    sources.push(sourceOf(file, text, notes));
  }
  return { sources, changes };
}
