// Matches the word patterns that patterns/injection.yaml describes.
// Every step looks a bounded number of words ahead, so the time is linear in the text.
import { once } from '../../../project/once.ts';
import { folded, isAscii } from './normalise.ts';
import { type Words, wordsIn } from './words.ts';

export interface Vocabulary {
  /** Patterns separated by commas, by name. */
  readonly terms: Readonly<Record<string, string>>;
  /** A place before a word: its gap matches `gap`, or the word before it is among `after`. */
  readonly marks: Readonly<Record<string, { readonly gap?: string; readonly after?: string }>>;
}

/** Adds to `ends` each place where it can stop if it starts at `at`. */
type Step = (text: Words, at: number, ends: number[]) => void;

export interface Pattern {
  /** A match starts with one of these. */
  firstWords(): readonly string[];
  readonly step: Step;
}

export interface Grammar {
  pattern(source: string): Pattern;
  term(name: string): Pattern;
  mark(name: string): (text: Words, at: number) => boolean;
}

function remembering<T>(make: (key: string) => T): (key: string) => T {
  const made = new Map<string, T>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as T;
  };
}

/** `rule(s)` is rule or rules, and `polic(y/ies)` is policy or policies. */
function spellings(written: string): string[] {
  const open = written.indexOf('(');
  if (open === -1) return [written];
  const endings = written.slice(open + 1, -1).split('/');
  return (endings.length === 1 ? ['', ...endings] : endings).map((ending) => written.slice(0, open) + ending);
}

export function byFirstWord<T>(items: readonly T[], patternOf: (item: T) => Pattern): Map<string, T[]> {
  const index = new Map<string, T[]>();
  for (const item of items) {
    for (const word of patternOf(item).firstWords()) {
      const known = index.get(word);
      if (!known) index.set(word, [item]);
      else if (known.at(-1) !== item) known.push(item);
    }
  }
  return index;
}

export function matchesAt({ step }: Pick<Pattern, 'step'>, text: Words, at: number): boolean {
  const ends: number[] = [];
  step(text, at, ends);
  return ends.length > 0;
}

/** Nothing is compiled until a page has a word that needs it, because each hook run starts cold. */
export function grammarOf({ terms, marks }: Vocabulary): Grammar {
  const mark = remembering((name) => {
    const { gap, after = '' } = marks[name] ?? missing(`<${name}>`);
    const [inGap, before] = [gap === undefined ? undefined : new RegExp(gap), new Set(after.split(' '))];
    return ({ words, gaps }: Words, at: number): boolean =>
      (gaps[at] !== ' ' && inGap?.test(gaps[at] ?? '')) || (before.has(words[at - 1] ?? ' ') && !endsAt(gaps, at));
  });
  const sentenceEnd = once(() => new RegExp(marks.end?.gap ?? missing('<end>')));
  const endsAt = (gaps: readonly string[], at: number): boolean =>
    gaps[at] !== ' ' && sentenceEnd().test(gaps[at] ?? '');

  function choice(alternatives: () => readonly string[]): Pattern {
    const parts = once(() => {
      const words = new Set<string>();
      const longer: Pattern[] = [];
      for (const written of alternatives()) {
        if (written.includes(' ') || written.includes('|')) longer.push(pattern(written));
        else if (written.includes('_')) longer.push(pattern(written.replaceAll('_', ' ')));
        else if (written.startsWith('@')) longer.push(term(written.slice(1)));
        else for (const word of spellings(written)) addWord(word, words, longer);
      }
      return { words, longer: byFirstWord(longer, (each) => each) };
    });
    return {
      firstWords: once(() => [...parts().words, ...parts().longer.keys()]),
      step(text, at, ends) {
        const { words, longer } = parts();
        const word = text.words[at] ?? '';
        if (words.has(word)) ends.push(at + 1);
        const candidates = longer.get(word);
        if (candidates) for (const { step } of candidates) step(text, at, ends);
      },
    };
  }

  function addWord(written: string, words: Set<string>, longer: Pattern[]): void {
    const pieces = isAscii(written) ? [written] : wordsIn(folded(written));
    if (pieces.length === 1) words.add(pieces.join(''));
    else longer.push(pattern(pieces.join(' ')));
  }

  const term = remembering((name) => choice(() => (terms[name] ?? missing(`@${name}`)).trim().split(', ')));
  const oneOf = remembering((written) =>
    /^@[a-z-]+$/.test(written) ? term(written.slice(1)) : choice(() => written.split('|')),
  );

  /** `opens` says that the step may start a new sentence. */
  function stepFor(written: string, opens: boolean): Step {
    const isNegated = written.startsWith('!');
    const bare = isNegated ? written.slice(1) : written;
    if (bare.startsWith('<')) {
      const holds = mark(bare.slice(1, -1));
      return (text, at, ends) => void (holds(text, at) !== isNegated && ends.push(at));
    }
    if (isNegated) {
      const unwanted = {
        step: bare.startsWith('...') ? pattern(bare.replaceAll('_', ' ')).step : stepFor(bare, opens),
      };
      return (text, at, ends) => void (matchesAt(unwanted, text, at) || ends.push(at));
    }
    if (bare.startsWith('~') || bare.startsWith('...')) {
      const [most, crosses] = [Number(bare.slice(bare.startsWith('~') ? 1 : 3)), bare.startsWith('.')];
      return ({ gaps }, at, ends) => {
        const last = Math.min(at + most, gaps.length - 1);
        ends.push(at);
        for (let next = at; next < last; next += 1) {
          if (!crosses && !(opens && next === at) && endsAt(gaps, next)) return;
          ends.push(next + 1);
        }
      };
    }
    const isOptional = bare.endsWith('?');
    const { step } = oneOf(isOptional ? bare.slice(0, -1) : bare);
    return (text, at, ends) => {
      if (isOptional) ends.push(at);
      if (opens || !endsAt(text.gaps, at)) step(text, at, ends);
    };
  }

  function pattern(source: string): Pattern {
    const written = source.split(' ');
    const steps: Step[] = [];
    const first = (): string | undefined => written.find((part) => part[0] !== '<' && part[0] !== '!');
    return {
      firstWords: () => oneOf(first() ?? missing(`a word in "${source}"`)).firstWords(),
      step(text, from, ends) {
        let places = [from];
        for (let index = 0; index < written.length && places.length > 0; index += 1) {
          steps[index] ??= stepFor(written[index] ?? '', opensSentence(written, index));
          const next: number[] = [];
          for (const at of places) steps[index]?.(text, at, next);
          places = next.length > 1 ? [...new Set(next)] : next;
        }
        for (const at of places) ends.push(at);
      },
    };
  }

  return { pattern, term, mark };
}

/** Only "..." or a mark lets a pattern run on into the next sentence. */
function opensSentence(written: readonly string[], index: number): boolean {
  const before = written.slice(0, index).findLast((part) => part[0] !== '!' && part[0] !== '~' && !part.endsWith('?'));
  return before === undefined || before[0] === '<' || before[0] === '.';
}

function missing(what: string): never {
  throw new Error(`the injection patterns lack ${what}`);
}
