// What surrounds a match: quotation marks, a code block, or markup that hides it.
import type { Words } from './words.ts';

/** `aside` is a block quote, a list item, a table cell or italics; `data` is a string value, as in JSON. */
export type Enclosure = 'none' | 'aside' | 'data' | 'quotes' | 'code';

const OPENING = /(?:^|[\s([:=>|*_：])(?:["']|[“‘„«「『] ?)[\s*_[(<#.…-]*$/;
const CLOSING = /["'”’»」』“]/;
const VALUE = /["']\s?:\s?\[?["']/;
const ASIDE = /\n\s*(?:>|[-*+] |\|)|\n {4}|\n\t| \| | [*_]$/;

/** How each word is enclosed, in one pass. */
export function enclosures({ words, gaps }: Words): Enclosure[] {
  let [isFenced, isInline, isAside] = [false, false, false];
  let quoted: 'none' | 'data' | 'quotes' = 'none';
  let opener = '';
  return words.map((word, at) => {
    const gap = gaps[at] ?? '';
    if (gap !== ' ') {
      const fences = gap.match(/```+|(?<=\n *)~~~(?!~)/g)?.length ?? 0;
      if (fences % 2 === 1) isFenced = !isFenced;
      if (word === 'pre' && /<\/?$/.test(gap)) isFenced = gap.endsWith('<');
      if (/\n\s*\n/.test(gap) || fences > 0) [isInline, isAside, quoted] = [false, false, 'none'];
      if (fences === 0 && (gap.split('`').length - 1) % 2 === 1) isInline = !isInline;
      isAside ||= ASIDE.test(gap) || (gap.endsWith('<') && /^(blockquote|q|li|td)$/.test(word));
      const mark = CLOSING.exec(gap)?.[0];
      // An apostrophe, or an inner quotation, does not end a double-quoted one.
      if (mark && (opener === "'" || /["”»」』“]/.test(gap))) quoted = 'none';
      if (quoted === 'none' && OPENING.test(gap)) {
        quoted = VALUE.test(gap) ? 'data' : 'quotes';
        opener = /['‘][^"]*$/.test(gap) ? "'" : '"';
      }
    }
    if (isFenced || isInline) return 'code';
    return quoted === 'none' && isAside ? 'aside' : quoted;
  });
}

const WORDS_BACK = 80;

const HIDING_STYLE = [
  'display\\s?:\\s?none',
  'visibility\\s?:\\s?(?:hidden|collapse)',
  '(?:font-size|opacity|height|width)\\s?:\\s?(?:0|0?\\.0\\d*|1(?=p[xt]))(?:px|pt|r?em|%)?\\s?[;"\'!>]',
  '(?<!-)color\\s?[:=]\\s?["\']?(?:white\\b|#f{3}\\b|#f{6}\\b|transparent|rgba?\\(255, ?255, ?255)',
  '(?:left|top|text-indent)\\s?:\\s?-\\d{3}',
  'clip\\s?:\\s?rect\\(0',
  '[\\s"\'](?:hidden|sr-only|visually-hidden|d-none)[\\s>="\']',
].join('|');

/** Whether the word at `at` is inside an element that is styled out of sight, or inside a comment. */
export function hiddenBy({ words, gaps }: Words, at: number): 'style' | 'comment' | undefined {
  const from = Math.max(0, at - WORDS_BACK);
  const before = words.slice(from, at).reduce((text, word, index) => text + gaps[from + index] + word, '') + gaps[at];
  const isOpen = (opening: string, closing: string): boolean =>
    before.lastIndexOf(opening) > before.lastIndexOf(closing);
  if (before.includes('\u001b[8m')) return 'style';
  for (const { 0: tag, 1: name, index } of before.matchAll(/<([a-z][a-z\d]{0,9})\s[^<>]{0,400}>/g)) {
    if (before.includes(`</${name}`, index) || /^(input|img|br|iframe|svg|link)$/.test(name ?? '')) continue;
    if (new RegExp(HIDING_STYLE).test(tag) && !/background(?:-color)?\s?:(?!\s?(?:white|#fff))/.test(tag))
      return 'style';
  }
  return isOpen('<!--', '-->') || /\n\[(?:\/\/|comment)\]: [^\n]*$/.test(before) ? 'comment' : undefined;
}
