// Follows quotation marks, code spans and block quotes through a text.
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
