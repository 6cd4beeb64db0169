// Lets two branches each add learnings, and mends what a merge without that help leaves behind.
import { appendLines, lineEndOf, withUnixLineEnds } from '../../core/text/lines.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { syntaxFault } from '../check/syntax.ts';
import { EXPERTISE_FOLDERS } from '../read/find.ts';
import { yamlOutline } from '../read/outline.ts';
import { holdsIssues, holdsLearnings } from '../read/sections.ts';
import { linesOf } from '../read/yaml-text.ts';
import { type RecordedEntry, recordedIn, withoutEntry } from './entries.ts';

/** Of git's merge drivers, only `union` keeps both sides with no setting in each clone. One that the team chose stays. */
export function mergingByUnion(project: Project, expertise: string): Extract<Change, { kind: 'update' }>[] {
  const folder = EXPERTISE_FOLDERS.find((layout) => expertise.startsWith(`${layout}/`));
  if (!folder || !project.git(['check-attr', 'merge', '--', expertise])?.endsWith(': unspecified\n')) return [];
  const name = parentOf(expertise) === folder ? nameOf(expertise).replace(/.*\./, '*.') : nameOf(expertise);
  const line = `${name} merge=union`;
  const update = (text: string): string => (text.includes(line) ? text : appendLines(text, [line]));
  return [{ kind: 'update', file: `${folder}/.gitattributes`, update }];
}

const CONFLICT = /^<{7} .*\n([\s\S]*?)(?:^\|{7}.*\n([\s\S]*?))?^={7}\n([\s\S]*?)^>{7} .*\n?/gm;
const DATE = /^last_updated:.*/m;

export const conflictLine = (lines: readonly string[]): number => lines.findIndex((line) => /^<{7} /.test(line)) + 1;

const isSameAs = (entry: RecordedEntry) => (other: RecordedEntry) => other.text.trim() === entry.text.trim();

/** All but the learnings, the known issues and the date. */
function restOf(text: string): string {
  const { lines, sections } = yamlOutline(text.replace(DATE, ''));
  const lists = sections.filter((section) => holdsLearnings(section) || holdsIssues(section));
  return lines.filter((text, at) => text && !lists.some(({ line, end }) => line <= at + 1 && at < end)).join('\n');
}

function withEntry(text: string, { section: { key, name }, text: entry }: RecordedEntry): string {
  const section = yamlOutline(text).sections.find((other) => other.name === name);
  if (!section) return `${appendLines(text, ['', `${key}:`])}${entry}`;
  const lines = linesOf(appendLines(text, []));
  lines[section.line - 1] = lines[section.line - 1]?.replace(/ *\[\]/, '') ?? '';
  return lines.toSpliced(section.end, 0, entry).join('');
}

/** Git leaves the lines that two entries share outside the markers, so each side is rebuilt whole first. */
function withBothSides(text: string): string {
  const [ours = '', base = '', theirs = ''] = ['$1', '$2', '$3'].map((side) => text.replace(CONFLICT, side));
  if (restOf(ours) !== restOf(theirs)) return text;
  const [own, former, other] = [recordedIn(ours), /^\|{7}/m.test(text) ? recordedIn(base) : [], recordedIn(theirs)];
  const dropped = own.filter((entry) => former.some(isSameAs(entry)) && !other.some(isSameAs(entry)));
  const added = other.filter((entry) => ![...own, ...former].some(isSameAs(entry)));
  const [, date = ''] = [ours, theirs].map((side) => DATE.exec(side)?.[0] ?? '').sort();
  return added.reduce(withEntry, dropped.reduceRight(withoutEntry, ours)).replace(DATE, () => date);
}

/** Keeping both sides line by line can repeat a list's heading or the date, and run two entries of a day together. */
function withoutRepeats(text: string): string {
  const { lines, sections } = yamlOutline(text);
  const mended: (string | undefined)[] = [...lines];
  for (const [at, section] of sections.entries()) {
    const [before, isList] = [sections[at - 1], holdsLearnings(section) || holdsIssues(section)];
    if (before?.name === section.name && isList && section.children.length > 0 && before.children.length > 0)
      mended[section.line - 1] = undefined;
    if (before?.name === section.name && section.name === 'last_updated')
      mended[(before.value < section.value ? before : section).line - 1] = undefined;
    for (const { line: first, children } of isList ? section.children : [])
      for (const { line } of children.filter(({ name }) => name === 'insight').slice(1))
        mended[line - 1] = `${lines[first - 1]}\n${lines[line - 1]}`;
  }
  return `${mended.filter((line) => line !== undefined).join('\n')}\n`;
}

/** Takes and gives text with its own line ends. A conflict over anything else is left for a person. */
export function withMergeMended(text: string): string {
  const plain = withUnixLineEnds(text);
  const hasMarkers = conflictLine(plain.split('\n')) > 0;
  const mended = hasMarkers ? withBothSides(plain) : syntaxFault(plain) ? withoutRepeats(plain) : plain;
  const wasBroken = hasMarkers && syntaxFault(plain.replace(CONFLICT, '$1'));
  return mended === plain || (syntaxFault(mended) && !wasBroken) ? text : mended.replaceAll('\n', lineEndOf(text));
}
