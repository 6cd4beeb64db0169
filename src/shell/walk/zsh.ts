// The zsh that agents type on macOS, read as the bash that does the same.

import { isKnown, SOME_NAME, startsUnknown, UNKNOWN } from '../../core/marks.ts';
import { nameOf } from '../../machine/paths.ts';

/** Quoted text is matched first and whole, so that it stays as it is. */
const QUOTED = String.raw`\\.|'[^']*'|"(?:[^"\\]|\\.)*"`;

const outsideQuotes = (text: string, pattern: RegExp, rewrite: (...groups: string[]) => string): string =>
  text.replace(
    new RegExp(`(${QUOTED})|${pattern.source}`, 'gs'),
    (_, quoted?: string, ...groups: string[]) => quoted ?? rewrite(...groups),
  );

const QUALIFIERS =
  /^(#q)?([-^,.@/=*%NDMTnFUGrwxAIERWX]|[oO][nLlamcdN]|[amcL][Mwhmsk]?[+-]?\d+|Y\d+|\[-?\d+(,-?\d+)?\]|:[htreaA])+$/;

/** In bash `*(D)` is "any number of D", which nobody means. */
export const isQualifier = (text: string): boolean => QUALIFIERS.test(text);

/** `>!` is valid bash too, for a file named `!`. */
export const withBashRedirects = (text: string): string =>
  /[>&]!/.test(text) ? outsideQuotes(text, /(>>?|&)!(?=[\s~/$"']|$)/, (operator = '') => operator) : text;

/** For text that bash cannot parse. */
export function asBash(text: string): string {
  const loop = (name = '', words = '', body = ''): string => `for ${name} in ${words}; do ${body}; done`;
  const rewrites: readonly (readonly [RegExp, (...groups: string[]) => string])[] = [
    [/(?<=\s)=\(/, () => '<('],
    [/<\d*-\d*>/, () => '[0-9]*'],
    // A group of one name, as a web framework's `app/(shop)/` is read, matches that name.
    [/(?<=\/|\w )\(([\w.-]{1,60})\)(?=\/)|(?<=\/)\((\.{1,3})\)(?=\w)/, (name, dots = '') => name ?? dots],
    [
      /(?<=[^\s$<>=(|&;*?+@!])\(([^()\s]{1,40})\)(?=[\s;|&)]|$)/,
      (inner = '') => (isQualifier(inner) ? '' : `@(${inner})`),
    ],
    [/(?<=\/|\w )\(([^()\s]*\|[^()\s]*)\)/, (inner) => `@(${inner})`],
    [/\bfor (\w+) \(((?:[^()]|\([^()]*\))*)\);?\s*(?=do\b)/, (name, words) => `for ${name} in ${words}; `],
    [/\bforeach (\w+) \(([^()]*)\);?(.*?)[;\n]\s*end\b/, loop],
    [/\bfor (\w+) \(((?:[^()]|\([^()]*\))*)\)\s*\{ (.*?);?\s\}/, loop],
    [/\bfor (\w+) \(((?:[^()]|\([^()]*\))*)\)\s*([^;\n]+)/, loop],
    [/\bfor (\w+) in ([^;\n]*);(?!\s*(?:do\b|\{))([^;\n]+)/, loop],
    [/\brepeat \S+?;?\s+do\b/, () => 'for _ in 1; do'],
    [/(?<=(?:^|[;\n])\s{0,9})\(\) ?(?=\{)/, () => ''],
    [/(?<=\{ [^{}\n]{0,300}[^;&\s]) \}/, () => '; }'],
  ];
  return rewrites.reduce((before, [pattern, rewrite]) => outsideQuotes(before, pattern, rewrite), text);
}

const READER = /^\s*((cd|ls|tree|cat|head|tail|wc|grep|rg|find|stat|file|du|echo|sed|sort|diff)(\s|$)|$)/;

/**
 * For text that no shell would take, or only as a glob. If it does nothing but read, the user has nothing to decide, and
 * it is followed without its stray brackets and quotes.
 */
export function asPlainReading(text: string): string | undefined {
  const bare = text.replace(new RegExp(QUOTED, 'gs'), 'x').replace(/\d?>(&\d| ?\/dev\/null)/g, '');
  // zsh runs the code in a qualifier such as `*(e:…:)` or `*(+name)`.
  const mayRun = /\$\(|`/.test(text) || /[<>{]|=\(|\([^()]*[+:=]|\([^\s()]*e[^\w\s)-]/.test(bare);
  if (mayRun || !bare.split(/[;&|\n]/).every((command) => READER.test(command))) return undefined;
  return outsideQuotes(text, /[()"']/, () => '');
}

const MODIFIERS: Readonly<Record<string, (path: string) => string>> = {
  h: (path) => (path.includes('/') ? path.replace(/\/[^/]*\/?$/, '') || '/' : startsUnknown(path) ? UNKNOWN : '.'),
  t: (path) => (isKnown(nameOf(path)) ? nameOf(path) : SOME_NAME),
  r: (path) => path.replace(/\.[^./]*$/, ''),
  e: (path) => /\.([^./]*)$/.exec(path)?.[1] ?? '',
  l: (path) => path.toLowerCase(),
  u: (path) => path.toUpperCase(),
};

/** Takes `:h:t`. Those that make a path absolute change nothing about the place that it names. */
export const modified = (text: string, modifiers: string): string =>
  [...modifiers].reduce((value, letter) => MODIFIERS[letter]?.(value) ?? value, text);

export const MODIFIED = /^((?::[htrelaAPu])+)(?=$|[/"}.])/;
