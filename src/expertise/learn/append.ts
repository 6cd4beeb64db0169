// Adds a learning to the text of an expertise file, and changes nothing else.
import { digest } from '../../core/layout.ts';
import { lineEndOf, withUnixLineEnds } from '../../core/text/lines.ts';
import { syntaxFault } from '../check/syntax.ts';
import { type Block, type Outline, textOf, yamlOutline } from '../read/outline.ts';
import { holdsIssues, holdsLearnings, isEmptyValue } from '../read/sections.ts';
import { FLOW_TOKEN, linesOf, listField, uncommented, yamlList, yamlString } from '../read/yaml-text.ts';
import type { ValidationRule } from '../rules/rule.ts';
import { recordedIn, wordsOf } from './entries.ts';

export interface Learning {
  readonly day: string;
  readonly insight: string;
  readonly files: readonly string[];
  readonly isAutomatic?: boolean;
  readonly rule?: ValidationRule;
  /** Git may merge the file, so its lines are marked as its own. */
  readonly isMarked?: boolean;
  /** Files it as a known issue. */
  readonly isIssue?: boolean;
  /** Its context, source and confidence. */
  readonly details?: Readonly<Record<string, string | undefined>>;
}

/** Where `learnings` is taken by something that is not a list, the next free name serves. */
const SECTION_NAMES = ['learnings', 'learning_history', 'recorded_learnings'];
const ISSUE_SECTION_NAMES = ['known_issues', 'open_issues'];

const fieldsOf = (
  { day, insight, files, isAutomatic, isIssue, details = {} }: Learning,
  isInFlow = false,
): string[] => [
  `date: ${day}`,
  `${isIssue ? 'issue' : 'insight'}: ${yamlString(insight)}`,
  ...Object.entries(details).flatMap(([key, value]) => (value ? `${key}: ${yamlString(value)}` : [])),
  ...(isInFlow && files.length > 0 ? [`files_affected: ${yamlList(files)}`] : listField('files_affected', files)),
  ...(isAutomatic ? ['auto_generated: true'] : []),
];

const ruleFields = ({ type, target, expect, isAbsent }: ValidationRule): string[] => [
  `type: ${type}`,
  `target: ${yamlString(target)}`,
  ...(expect ? [`expect: ${yamlString(expect)}`] : []),
  ...(isAbsent ? ['absent: true'] : []),
];

const itemLines = (fields: readonly string[], indent: number): string[] =>
  fields.map((field, index) => `${' '.repeat(indent)}${index === 0 ? '-' : ' '} ${field}`);

function inFlowStyle(learning: Learning): string {
  const rules = learning.rule ? [`validation_rules: [{${ruleFields(learning.rule).join(', ')}}]`] : [];
  return `{${[...fieldsOf(learning, true), ...rules].join(', ')}}`;
}

/**
 * Git's union merge writes the lines that two new entries share only once: at their start, at their end, or four in a
 * row. So those lines carry a mark of their own entry.
 */
function entryLines(learning: Learning, indent: number): string[] {
  const rules = learning.rule ? ['validation_rules:', ...itemLines(ruleFields(learning.rule), 2)] : [];
  const lines = itemLines([...fieldsOf(learning), ...rules], indent);
  if (!learning.isMarked) return lines;
  const mark = digest(lines.join()).slice(0, 6);
  return lines.map((line, at) => (at % 4 === 0 || (at > 1 && at === lines.length - 1) ? `${line} # ${mark}` : line));
}

/** The line that already says this, whatever its case, spacing, quoting or punctuation. */
export function lineSaying(text: string, insight: string): number | undefined {
  const outline = yamlOutline(withUnixLineEnds(text));
  const wanted = wordsOf(insight);
  const says = (block: Block): boolean => {
    const wrapped = [
      uncommented(block.value),
      ...block.children.filter((child) => child.isProse || !child.key).map((child) => textOf(outline, child)),
    ];
    const quoted = block.value.match(/"(?:[^"\\]|\\.)*"|'[^']*'/g) ?? [];
    return [block.value, wrapped.join(' '), ...quoted].some((value) => wordsOf(value) === wanted);
  };
  return outline.blocks.find(says)?.line;
}

function insertAfter(text: string, line: number, added: readonly string[]): string {
  const [lines, end] = [linesOf(text), lineEndOf(text)];
  const before = lines.slice(0, line).join('');
  return (
    before +
    (/[^\r\n]$/.test(before) ? end : '') +
    added.map((content) => content + end).join('') +
    lines.slice(line).join('')
  );
}

function withoutValue(text: string, { line, value }: Block): string {
  const written = uncommented(value);
  const clear = (content: string): string =>
    content.replace(/(?<=:)([ \t]+)(.*)/, (_, __, rest: string) => rest.slice(written.length));
  return linesOf(text)
    .map((content, index) => (index === line - 1 && written ? clear(content) : content))
    .join('');
}

function intoFlowList(text: string, { line }: Block, learning: Learning): string | undefined {
  const start = linesOf(text)
    .slice(0, line - 1)
    .join('').length;
  let depth = 0;
  let last = { found: '', end: 0 };
  for (const { 0: found, index } of text.slice(start).matchAll(FLOW_TOKEN)) {
    depth += found === '[' ? 1 : found === ']' ? -1 : 0;
    if (found === ']' && depth === 0) {
      const separator = last.found === '[' ? '' : last.found === ',' ? ' ' : ', ';
      return `${text.slice(0, last.end)}${separator}${inFlowStyle(learning)}${text.slice(last.end)}`;
    }
    if (!found.startsWith('#')) last = { found, end: start + index + found.length };
  }
  return undefined;
}

function intoSection(text: string, section: Block, learning: Learning): string | undefined {
  const [first] = section.children;
  if (!first && isEmptyValue(section.value)) {
    return insertAfter(withoutValue(text, section), section.end, entryLines(learning, section.indent + 2));
  }
  if (section.value.startsWith('[')) return intoFlowList(text, section, learning);
  const isList = first?.isItem && /^(&\S+)?$/.test(uncommented(section.value));
  return isList ? insertAfter(text, section.end, entryLines(learning, first.indent)) : undefined;
}

function asNewSection(text: string, { lines, sections }: Outline, learning: Learning): string | undefined {
  const name = (learning.isIssue ? ISSUE_SECTION_NAMES : SECTION_NAMES).find(
    (free) => !sections.some((section) => section.name === free),
  );
  const indent = sections[0]?.indent ?? 0;
  const lastLine = sections.at(-1)?.end ?? 0;
  const documentEnd = lines.findIndex(
    (line, index) => lastLine > 0 && index >= lastLine && /^(\.\.\.|---)\s*$/.test(line),
  );
  const after = documentEnd === -1 ? lines.length : documentEnd;
  const gap = lines[after - 1]?.trim() ? [''] : [];
  return (
    name && insertAfter(text, after, [...gap, `${' '.repeat(indent)}${name}:`, ...entryLines(learning, indent + 2)])
  );
}

/** Takes and gives text with its own line ends. Throws if the file has a shape that an entry would break. */
export function withLearning(text: string, learning: Learning): string {
  const plain = withUnixLineEnds(text);
  const outline = yamlOutline(plain);
  const candidates = [
    ...outline.sections
      .filter(learning.isIssue ? holdsIssues : holdsLearnings)
      .map((section) => intoSection(text, section, learning)),
    asNewSection(text, outline, learning),
  ];
  const isSound = (candidate: string): boolean => {
    const added = withUnixLineEnds(candidate);
    return recordedIn(added).length > recordedIn(plain).length && (!syntaxFault(added) || Boolean(syntaxFault(plain)));
  };
  const updated = candidates.find((candidate) => candidate !== undefined && isSound(candidate));
  if (updated === undefined)
    throw new Error('it is not a map of top-level keys, so there is no place for a list of learnings');
  return updated;
}
