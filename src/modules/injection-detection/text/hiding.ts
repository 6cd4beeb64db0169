// Finds markup that keeps words out of a reader's sight.
import type { Words } from './words.ts';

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
