// Finds the recorded learnings and known issues in a file's text, and takes one out.
import { withUnixLineEnds } from '../../core/text/lines.ts';
import { type Block, yamlOutline } from '../read/outline.ts';
import { holdsIssues, holdsLearnings } from '../read/sections.ts';
import { FLOW_TOKEN, linesOf } from '../read/yaml-text.ts';

export interface RecordedEntry {
  readonly section: Block;
  readonly line: number;
  /** Offsets in the text. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const wordsOf = (text: string): string =>
  text
    .toLowerCase()
    .match(/[\p{L}\p{N}]+|[<>=!+]=?(?=\s?\w)/gu)
    ?.join(' ') ?? '';

/** Each item of a list in brackets, with the comma after it. */
function flowSpans(text: string, from: number): [start: number, end: number][] {
  const spans: [number, number][] = [];
  let [depth, start] = [0, -1];
  for (const { 0: token, index } of text.slice(from).matchAll(FLOW_TOKEN)) {
    if (depth === 1 && /^[,\]]$/.test(token)) {
      if (start >= 0) spans.push([start, from + index + Number(token === ',')]);
      if (token === ']') break;
      start = -1;
    } else if (depth === 1 && start < 0 && !token.startsWith('#')) start = from + index;
    depth += /^[[{]$/.test(token) ? 1 : /^[\]}]$/.test(token) ? -1 : 0;
  }
  return spans;
}

/** Takes text with its own line ends. */
export function recordedIn(text: string): RecordedEntry[] {
  const offsets = [0];
  for (const line of linesOf(text)) offsets.push((offsets.at(-1) ?? 0) + line.length);
  const { sections } = yamlOutline(withUnixLineEnds(text));
  return sections
    .filter((section) => holdsLearnings(section) || holdsIssues(section))
    .flatMap((section) => {
      const spans =
        (section.value || section.children[0]?.value)?.startsWith('[') && !section.children[0]?.isItem
          ? flowSpans(text, offsets[section.line - 1] ?? 0)
          : section.children.map(({ line, end }) => [offsets[line - 1], offsets[end]]);
      return spans.map(([start = 0, end = 0]) => {
        const line = offsets.findLastIndex((offset) => offset <= start) + 1;
        return { section, line, start, end, text: text.slice(start, end) };
      });
    });
}

/** Those that say just these words, or else hold them in a row, or else in any order. */
export function entriesHolding(entries: readonly RecordedEntry[], words: string): RecordedEntry[] {
  const wanted = wordsOf(words);
  const holds = (text: string, part: string): boolean => ` ${wordsOf(text)} `.includes(` ${part} `);
  const tests = [
    (text: string) => text.split(/"|:\s|\n/).some((value) => wordsOf(value) === wanted),
    (text: string) => holds(text, wanted),
    (text: string) => wanted.split(' ').every((word) => holds(text, word)),
  ];
  const found = tests.map((test) => entries.filter(({ text }) => wanted !== '' && test(text)));
  return found.find(({ length }) => length > 0) ?? [];
}

/** A list that loses its last entry stays a list. */
export function withoutEntry(text: string, { section, start, end }: RecordedEntry): string {
  const lines = linesOf(text.slice(0, start) + text.slice(end));
  const isLast = section.children.length === 1 && section.children[0]?.isItem && /^(#|$)/.test(section.value);
  return lines.map((line, at) => (isLast && at === section.line - 1 ? line.replace(':', ': []') : line)).join('');
}
