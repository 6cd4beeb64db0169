// Finds the secrets in a text, and puts masks in their place.
import { looksRandom } from './appearance.ts';
import { credentialsIn, type Span } from './formats.ts';
import type { Secret } from './variables.ts';

/** As a program prints a value inside JSON or an address. */
const spellingsOf = (value: string): Set<string> =>
  new Set([value, JSON.stringify(value).slice(1, -1), new URLSearchParams({ v: value }).toString().slice(2)]);

/** A value that could be an ordinary word counts only beside its name, or as the password of an address. */
const isDistinct = (value: string): boolean =>
  looksRandom(value) || (value.length >= 8 && /[a-z]/i.test(value) && /[^a-z _.-]/i.test(value));

function placesOf(text: string, { name, value }: Secret): Span[] {
  const spans: Span[] = [];
  for (const spelling of /^[\w-]+$/.test(value) ? [value] : spellingsOf(value)) {
    for (let start = text.indexOf(spelling); start !== -1; start = text.indexOf(spelling, start + spelling.length)) {
      const end = start + spelling.length;
      const before = text.slice(Math.max(0, start - name.length - 12), start).replace(/[\s"'\\=:]+$/, '');
      const isLabelled =
        before.endsWith(name) || /(password|pwd)$/i.test(before) || (text[start - 1] === ':' && text[end] === '@');
      if (isLabelled || isDistinct(value)) spans.push({ start, end, name });
    }
  }
  return spans;
}

/** In order and apart. A known value goes by its variable, which tells the agent how to use it. */
export function secretsIn(text: string, known: readonly Secret[], { guesses = true } = {}): Span[] {
  const found = [
    ...known.flatMap((secret) => placesOf(text, secret)),
    ...credentialsIn(text).filter(({ isGuess }) => guesses || !isGuess),
  ];
  const apart: Span[] = [];
  for (const span of found.sort((a, b) => a.start - b.start)) {
    const last = apart.at(-1);
    if (last && span.start < last.end) apart[apart.length - 1] = { ...last, end: Math.max(last.end, span.end) };
    else apart.push(span);
  }
  return apart;
}

export function withMasks(text: string, spans: readonly Span[], mask: (name: string) => string): string {
  const pieces = spans.map(({ start, name }, index) => text.slice(spans[index - 1]?.end ?? 0, start) + mask(name));
  return pieces.join('') + text.slice(spans.at(-1)?.end ?? 0);
}
