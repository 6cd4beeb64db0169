// Writes what an agent is told about a domain: tips, then expertise, within a budget.

import { cut, quote } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { readCached, saveCached } from '../read/cache.ts';
import { isFilled } from '../read/filled.ts';
import { type Expert, isTips } from '../read/find.ts';
import { formerNameOf, knownMoves } from '../read/moves.ts';
import { yamlOutline } from '../read/outline.ts';
import { relationshipsIn } from '../read/relationships.ts';
import { type BriefingSource, sourcesOf } from './sources.ts';
import { subjectOf } from './subject.ts';

export interface Briefing {
  /** Empty if there is nothing to tell. */
  readonly text: string;
  /** Whether it leaves something out. */
  readonly isPartial: boolean;
  /** Renews the caches that were out of date. */
  readonly changes: readonly Change[];
}

/** The rest is for what holds in the whole domain. */
const FOCUS_SHARE = 0.45;

const CAUTION = 'Where it differs from the code, the code is right.\n\n';
const titleOf = (domain: string): string => `This project's expertise for the ${quote(domain, 60)} domain. ${CAUTION}`;

const joined = (sources: readonly BriefingSource[]): string =>
  sources.map(({ banner, lines }) => `${banner}\n${lines.join('\n')}`).join('\n\n');

/** Nothing for a domain that names no other. */
function neighboursOf(project: Project, domain: string, sources: readonly BriefingSource[]): string {
  const names = sources
    .filter(({ file, text }) => !isTips(file) && /^\W?\w*relat/im.test(text))
    .flatMap(({ text }) => relationshipsIn(project, yamlOutline(text), domain))
    .flatMap(({ name, isKnown }) => (isKnown ? quote(name, 60) : []));
  const listed = [...new Set(names)].slice(0, 5).join(', ');
  return listed && `The expertise of ${listed} matters here too: cuite expertise show <domain> prints it.\n\n`;
}

/** For people too, so a skeleton is shown. */
export async function wholeOf(project: Project, expert: Expert): Promise<string> {
  const { sources } = await sourcesOf(project, expert, (_, text) => text.trim() !== '');
  return sources.length > 0 ? titleOf(expert.domain) + joined(sources) : '';
}

/** Where it has to be cut, the entries about the `touched` files come first. */
export async function briefingFor(
  project: Project,
  expert: Expert,
  budget: number,
  touched: readonly string[] = [],
): Promise<Briefing> {
  const { sources, changes } = await sourcesOf(project, expert, isFilled);
  const [title, whole] = [titleOf(expert.domain) + neighboursOf(project, expert.domain, sources), joined(sources)];
  const room = budget - title.length;
  if (whole.length <= room) return { text: whole && title + whole, isPartial: false, changes };

  const subject = touched.length > 0 ? subjectOf(project, touched) : undefined;
  if (subject?.namesFile(whole) || subject?.namesSymbol(whole)) {
    const { focusOn, fitted } = await import('./cutting.ts');
    const { text, given } = focusOn(sources, subject, room * FOCUS_SHARE);
    const lead = text && `${text}\n\n`;
    return { text: cut(title + lead + fitted(sources, room - lead.length, given), budget), isPartial: true, changes };
  }

  // Choosing among a long file's pieces takes longer than the rest of the hook, so the choice is kept.
  const name = `excerpt-${expert.domain}-${budget}`;
  const key = `${sources.map(({ version }) => version).join(' ')} ${title.length}\n`;
  const kept = readCached(project, name);
  if (kept?.startsWith(key)) return { text: kept.slice(key.length), isPartial: true, changes };
  const text = cut(title + (await import('./cutting.ts')).fitted(sources, room), budget);
  return { text, isPartial: true, changes: [...changes, ...saveCached(name, key + text)] };
}

/** Just the entries about the `touched` files that earlier briefings left out. `undefined` if none is about them. */
export async function sequelFor(
  project: Project,
  expert: Expert,
  budget: number,
  touched: readonly string[],
  isTold: (line: string) => boolean,
): Promise<Briefing | undefined> {
  const subject = subjectOf(project, touched);
  const moves = knownMoves(project) ?? [];
  const formerly = subjectOf(
    project,
    touched.flatMap((file) => formerNameOf(moves, file) ?? []),
  );
  const isAbout = (_: string, text: string): boolean =>
    subject.namesFile(text) || subject.namesSymbol(text) || formerly.namesFile(text);
  const { sources, changes } = await sourcesOf(project, expert, isAbout);
  if (sources.length === 0) return undefined;
  const title = `More of this project's expertise for the ${quote(expert.domain, 60)} domain. ${CAUTION}`;
  const { text } = (await import('./cutting.ts')).focusOn(sources, subject, budget - title.length, isTold);
  return { text: text && title + text, isPartial: true, changes };
}
