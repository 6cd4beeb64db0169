// Ranks the passages of all expertise against some words, by BM25.

import type { Project } from '../../project/project.ts';
import type { Expert } from './find.ts';
import { ancestorsOf, type Block, outlineOf, textOf } from './outline.ts';
import { isVague } from './words.ts';

export interface Hit {
  readonly domain: string;
  readonly file: string;
  /** The passage's line with the most of the words. */
  readonly line: number;
  readonly section: string;
  readonly text: string;
  readonly score: number;
  /** The passage's first and last line. */
  readonly span: readonly [number, number];
  /** What the code no longer bears out in the passage. */
  readonly stale?: readonly string[];
}

const MAX_PASSAGE_LINES = 8;
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.75;

const stem = (word: string): string => (word.length > 3 ? word.replace(/(?<=...)(ies|ing|ed|es|s|e|y)$/, '') : word);

/** `verifyHook` is found as a whole and by its parts. */
function termsIn(text: string): string[] {
  const words = text.match(/\p{Script=Han}|[\p{L}\p{N}]+/gu) ?? [];
  return words
    .flatMap((word) => [...new Set([word, ...word.split(/(?<=\p{Ll})(?=\p{Lu})/u)])])
    .map((word) => stem(word.toLowerCase()));
}

/** An entry of a list is one passage, and so is any other short block that holds no list. */
function passagesIn(block: Block): Block[] {
  const isShort =
    block.end - block.line < MAX_PASSAGE_LINES && (block.isItem || !block.children.some(({ isItem }) => isItem));
  if (isShort || block.children.length === 0) return [block];
  return [...(block.value.length > 2 ? [{ ...block, end: block.line }] : []), ...block.children.flatMap(passagesIn)];
}

export function search(project: Project, experts: readonly Expert[], query: string): Hit[] {
  const passages = experts.flatMap(({ domain, files }) =>
    files.flatMap((file) => {
      const outline = outlineOf(file, project.readText(file) ?? '');
      return outline.sections.flatMap(passagesIn).map((block) => {
        const keys = ancestorsOf(block)
          .reverse()
          .flatMap(({ key, isItem }) => (key && !isItem ? key : []));
        const text = textOf(outline, block);
        return {
          domain,
          file,
          block,
          text,
          section: keys.join(' > ') || block.key,
          terms: termsIn(`${keys.at(-1) ?? ''} ${text}`),
        };
      });
    }),
  );
  const wanted = [...new Set(termsIn(query))];
  const rarities = wanted.map((term) => {
    const holders = passages.filter(({ terms }) => terms.includes(term)).length;
    return { term, rarity: Math.log(1 + (passages.length - holders + 0.5) / (holders + 0.5)) };
  });
  const meanLength = passages.reduce((sum, { terms }) => sum + terms.length, 0) / passages.length;
  const wordsFound = (terms: readonly string[]): number => wanted.filter((term) => terms.includes(term)).length;

  return passages
    .filter(({ terms }) => wordsFound(terms) > 0)
    .map(({ domain, file, block, text, section, terms }) => {
      const damping = SATURATION * (1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * terms.length) / meanLength);
      const weight = rarities.reduce((sum, { term, rarity }) => {
        const count = terms.filter((other) => other === term).length;
        return sum + (rarity * count * (SATURATION + 1)) / (count + damping);
      }, 0);
      const lines = text.split('\n');
      const counts = lines.map((line) => wordsFound(termsIn(line)));
      const best = counts.indexOf(Math.max(...counts));
      const score = Math.round((100 * weight * wordsFound(terms)) / wanted.length) / 100;
      return {
        domain,
        file,
        line: block.line + best,
        section,
        text: lines[best]?.trim() ?? '',
        score,
        span: [block.line, block.end] as const,
      };
    })
    .sort((a, b) => b.score - a.score);
}

/** The few passages that share two telling words with an insight, or its only one. */
export function nearestTo(project: Project, expert: Expert, insight: string): Hit[] {
  const words = (insight.match(/[\p{L}\p{N}]+/gu) ?? []).filter((word) => !isVague(word.toLowerCase())).join(' ');
  const wanted = new Set(termsIn(words));
  const isNear = ({ text }: Hit): boolean =>
    new Set(termsIn(text).filter((term) => wanted.has(term))).size >= Math.min(2, wanted.size - 1);
  return search(project, [expert], words).filter(isNear).slice(0, 3);
}
