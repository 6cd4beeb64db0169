// Mends key words that are mistyped, scrambled, written with digits or run together.

export interface Speller {
  /** The words that `word` stands for, or `undefined` if it stays as it is. */
  mend(word: string): readonly string[] | undefined;
  isKey(word: string): boolean;
  beginsKey(piece: string): boolean;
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

/**
 * `keys` tolerate a typo, and `small` words only help to take a run apart.
 * Neither `real` words nor those in `lexicon` are ever typos.
 */
export function speller(
  lists: Readonly<Record<'keys' | 'small' | 'real', string>>,
  lexicon: Readonly<Record<string, number>>,
): Speller {
  const keys = lists.keys.split(' ');
  const spacedKeys = ` ${lists.keys}`;
  const parts = new Set([...keys, ...lists.small.split(' ')]);
  const real = new Set(lists.real.split(' '));

  const byLength: string[][] = [];
  function keysNear(length: number): string[] {
    byLength[length] ??= keys.filter((key) => Math.abs(key.length - length) <= 1);
    return byLength[length];
  }

  function keyFor(word: string): string | undefined {
    // A slip leaves the first letter or the last three in place.
    const [start, end] = [` ${word.charAt(0)}`, word.slice(-3)];
    if (!spacedKeys.includes(start) && !spacedKeys.includes(end)) return undefined;
    return keysNear(word.length).find(
      (key) => (key[0] === word[0] || key.endsWith(end)) && (isOneSlip(word, key) || isScramble(word, key)),
    );
  }

  function takenApart(run: string): string[] | undefined {
    if (!keys.some((key) => run.includes(key))) return undefined;
    const words: string[] = [];
    let unknownFrom = 0;
    for (let at = 0; at < run.length; ) {
      let length = Math.min(LONGEST_WORD, run.length - at);
      while (length > 1 && !parts.has(run.slice(at, at + length))) length -= 1;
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
    beginsKey: (piece) => spacedKeys.includes(` ${piece}`),
    mend(word) {
      if (word.length < 3 || lexicon[word] !== undefined || real.has(word)) return undefined;
      const spelt = /\d/.test(word) ? word.replace(/\d/g, (digit) => DIGITS[digit] ?? digit) : word;
      if (spelt !== word && /[a-z]/.test(word)) {
        const meant = [spelt, spelt.replaceAll('i', 'l')].find(
          (each) => parts.has(each) || lexicon[each] !== undefined,
        );
        if (meant) return [meant];
      }
      if (word.length >= SHORTEST_RUN) return takenApart(spelt);
      const key = word.length >= SHORTEST_TYPO ? keyFor(spelt) : undefined;
      return key === undefined ? undefined : [key];
    },
  };
}
