// Mends key words that are mistyped, scrambled, written with digits or run together.

export interface Speller {
  /** The words that `word` stands for, or `undefined` if it stays as it is. */
  mend(word: string): readonly string[] | undefined;
  isKey(word: string): boolean;
}

const DIGITS: Readonly<Record<string, string>> = { 0: 'o', 1: 'i', 3: 'e', 4: 'a', 5: 's', 7: 't', 9: 'g' };
const SHORTEST_TYPO = 5;
const SHORTEST_RUN = 14;
const LONGEST_WORD = 13;

/** One letter added, lost or changed, or two neighbours swapped. */
function isOneSlip(word: string, key: string): boolean {
  let same = 0;
  while (same < key.length && word[same] === key[same]) same += 1;
  const [rest, keyRest] = [word.slice(same + 1), key.slice(same + 1)];
  if (word.length !== key.length) return rest === key.slice(same) || word.slice(same) === keyRest;
  return rest === keyRest || (word[same] === keyRest[0] && rest[0] === key[same] && rest.slice(1) === keyRest.slice(1));
}

const letters = (word: string): string => [...word].sort().join('');

const isScramble = (word: string, key: string): boolean =>
  word.length === key.length && word[0] === key[0] && word.at(-1) === key.at(-1) && letters(word) === letters(key);

/** `keys` tolerate a typo, `small` words only help to take a run apart, and `real` words are never typos. */
export function speller(keys: readonly string[], small: readonly string[], real: readonly string[]): Speller {
  const known = new Set([...keys, ...small, ...real]);
  // A slip leaves the first letter or the last two in place, so most words meet no candidate at all.
  const candidates = new Map<string, string[]>();
  for (const key of keys) {
    for (const length of [key.length - 1, key.length, key.length + 1]) {
      for (const slot of [length + key.charAt(0), length + key.slice(-2)]) {
        candidates.set(slot, [...(candidates.get(slot) ?? []), key]);
      }
    }
  }

  function keyFor(word: string): string | undefined {
    const fits = (key: string): boolean => isOneSlip(word, key) || isScramble(word, key);
    return (
      candidates.get(word.length + word.charAt(0))?.find(fits) ??
      candidates.get(word.length + word.slice(-2))?.find(fits)
    );
  }

  function takenApart(run: string): string[] | undefined {
    if (!keys.some((key) => run.includes(key))) return undefined;
    const words: string[] = [];
    let unknownFrom = 0;
    for (let at = 0; at < run.length; ) {
      let length = Math.min(LONGEST_WORD, run.length - at);
      while (length > 1 && !known.has(run.slice(at, at + length))) length -= 1;
      if (length > 1) {
        if (unknownFrom < at) words.push(run.slice(unknownFrom, at));
        words.push(run.slice(at, at + length));
        unknownFrom = at + length;
      }
      at += length;
    }
    return unknownFrom < run.length ? [...words, run.slice(unknownFrom)] : words;
  }

  return {
    isKey: (word) => keys.includes(word),
    mend(word) {
      if (known.has(word)) return undefined;
      const spelt = /\d/.test(word) ? word.replace(/\d/g, (digit) => DIGITS[digit] ?? digit) : word;
      if (known.has(spelt)) return [spelt];
      if (spelt !== word && known.has(spelt.replaceAll('i', 'l'))) return [spelt.replaceAll('i', 'l')];
      if (word.length >= SHORTEST_RUN) return takenApart(spelt);
      const key = word.length >= SHORTEST_TYPO ? keyFor(spelt) : undefined;
      return key === undefined ? undefined : [key];
    },
  };
}
