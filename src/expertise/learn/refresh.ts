// Rebuilds an expertise file from its skeleton, keeping what cannot be read from the code again.
import { lineEndOf, withUnixLineEnds } from '../../core/text/lines.ts';
import { ancestorsOf, type Block, type Outline, textOf, yamlOutline } from '../read/outline.ts';
import { blocksWithin, isVitalDetail, RANK, sectionRank } from '../read/ranks.ts';
import { holdsIssues, holdsRelationships, holdsTags, isEmptyValue, isResolved } from '../read/sections.ts';
import { uncommented, unquoted } from '../read/yaml-text.ts';
import { type RecordedEntry, recordedIn, withoutEntry } from './entries.ts';

const DOUBTFUL = /(^\s*-?|[{,])\s*confidence\s*:\s*["']?(low\b|doubtful|uncertain|0?\.[0-4]|0(?![.\d]))/im;

export const doubtfulIn = (text: string): RecordedEntry[] =>
  recordedIn(text).filter((entry) => DOUBTFUL.test(entry.text));

function withoutResolved({ lines }: Outline, issues: Block): string {
  const resolved = issues.children.filter(isResolved);
  const isKept = (line: number): boolean => !resolved.some((issue) => issue.line <= line && line <= issue.end);
  if (resolved.length > 0 && resolved.length === issues.children.length) return '';
  return lines
    .filter((_, index) => index + 1 >= issues.line && index < issues.end && isKept(index + 1))
    .join('\n')
    .trimEnd();
}

/** The gotchas and rules within a section that goes, each under the keys that say what it is about. */
function vitalParts({ lines }: Outline, section: Block): string {
  const numbers = blocksWithin(section, isVitalDetail).flatMap((block) => [
    ...ancestorsOf(block).map(({ line }) => line),
    ...Array.from({ length: block.end - block.line + 1 }, (_, offset) => block.line + offset),
  ]);
  return lines.filter((_, index) => numbers.includes(index + 1)).join('\n');
}

/** A skeleton's overview only repeats its description. */
function isWrittenOverview({ sections }: Outline, section: Block): boolean {
  const find = (key: string): Block | undefined => sections.find(({ name }) => name === key);
  const said = (block?: Block): string => unquoted(uncommented(block?.value ?? ''));
  if (section !== (find('overview') ?? find('summary') ?? find('description'))) return false;
  return section.name !== 'overview' || section.children.length > 0 || said(section) !== said(find('description'));
}

function keptOf(outline: Outline, section: Block): string {
  if (holdsIssues(section)) return withoutResolved(outline, section);
  // Tags and patterns may be all that routes a task or a file to the domain.
  const isKept =
    (sectionRank(section) <= RANK.vitalDetail && section.name !== 'domain') ||
    holdsTags(section) ||
    holdsRelationships(section) ||
    isWrittenOverview(outline, section) ||
    /^(file_patterns|instructions)$/.test(section.name);
  return isKept ? textOf(outline, section) : vitalParts(outline, section);
}

/** Takes and gives text with its own line ends. */
export function refreshed(text: string, skeleton: string): string {
  const old = yamlOutline(withUnixLineEnds(doubtfulIn(text).reduceRight(withoutEntry, text)));
  const kept = old.sections.flatMap((section) => {
    const content = section.children.length === 0 && isEmptyValue(section.value) ? '' : keptOf(old, section);
    return content
      ? [{ name: section.name, content: content.replace(new RegExp(`^ {${section.indent}}`, 'gm'), '') }]
      : [];
  });
  const fresh = yamlOutline(skeleton);
  const replaced = fresh.sections.filter(({ name }) => kept.some((section) => section.name === name));
  const rest = fresh.lines.filter((_, index) => !replaced.some(({ line, end }) => line <= index + 1 && index < end));
  const parts = [
    rest
      .join('\n')
      .replace(/\n{3,}/g, '\n\n')
      .trimEnd(),
    ...kept.map(({ content }) => content),
  ];
  return `${parts.join('\n\n')}\n`.replaceAll('\n', lineEndOf(text));
}
