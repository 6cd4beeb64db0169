// The ways in which a name is a well-known one mistyped. The more popular a name, the wider its net.
import { levenshtein } from '../../../core/libraries.ts';
import { type Difference, oneEdit, sound, wordsIn } from './spelling.ts';
import { type ComparedName, FILLERS, type KnownName, type Likeness } from './targets.ts';

const USUAL_WORD_COUNT = 5;

const consonants = (word: string): string => word.replace(/[aeiou]/g, '');
const dashed = (name: string): string => name.replace(/[_.]/g, '-');

/** The shortest name, a top one and any other, in which a difference counts: short names are all near one another. */
const SHORTEST: Readonly<Record<'crowded' | 'roomy', Record<Difference, readonly [number, number]>>> = {
  crowded: { swap: [4, 4], slip: [4, 6], edit: [6, 7], number: [6, Infinity] },
  roomy: { swap: [4, 4], slip: [4, 5], edit: [5, 6], number: [5, 6] },
};

const shortestFor = ({ isCrowded }: ComparedName, difference: Difference, isTop: boolean): number =>
  SHORTEST[isCrowded ? 'crowded' : 'roomy'][difference][isTop ? 0 : 1];

/** `gulp-map` is no slip for `gulp-tap`, nor `paths` for `pathe`: each of its words is in common use. */
const isMadeOfUsualWords = ({ words, usesOf, isCrowded }: ComparedName): boolean =>
  words.length > 1
    ? words.every((word) => word.length > 1 && usesOf(word) >= USUAL_WORD_COUNT)
    : isCrowded && usesOf(words[0] ?? '') >= 3;

export function isMistyped(subject: ComparedName): Likeness {
  const { key, letters, words, isCrowded } = subject;
  return (target) => {
    const difference = oneEdit(letters, target.letters);
    if (!difference || target.key.length < shortestFor(subject, difference, target.isTop)) return false;
    if (difference === 'swap') return true;
    // An edit together with other word breaks is mostly another phrase.
    const losesLetter = letters.length > 7 && letters.length < target.letters.length && !target.key.endsWith('js');
    if (isCrowded && !losesLetter && !oneEdit(dashed(key), dashed(target.key))) return false;
    // A letter in front is how a variant is named, as in `ipython` and `preact`.
    if (difference === 'edit' && letters.slice(1) === target.letters && (isCrowded || !target.isTop)) return false;
    // Forks and siblings add a letter on purpose, and a plural is another word.
    const isVariant = difference === 'edit' ? key.length > target.key.length : target.key === `${key}s`;
    if (isCrowded && isVariant && !target.isTop) return false;
    return (target.isTop && words.length > 1 && key.length !== target.key.length) || !isMadeOfUsualWords(subject);
  };
}

/** Shuffled letters, or two edits, in one of the most popular names. */
export function isMistypedTwice({ letters, words, isCrowded, usesOf }: ComparedName): Likeness {
  const sorted = (text: string): string => [...text].sort().join('');
  return (target) => {
    const meant = target.letters;
    if (!target.isTop || meant.length < 5 || meant[0] !== letters[0] || target.key.startsWith('@')) return false;
    const distance = levenshtein().distance(letters, meant);
    if (distance <= 3 && sorted(meant) === sorted(letters)) return meant.length > 5 || meant[1] === letters[1];
    if (distance > 2 || meant.length < (isCrowded ? 9 : 7)) return false;
    if (isCrowded && (words.length > 1 || letters.length > meant.length + 1 || letters.at(-1) !== meant.at(-1)))
      return false;
    // A short or usual word more, less or changed makes a sibling, as in `aws-sdk-s3` and `aws-sdk-ec2`.
    const theirs = wordsIn(target.key);
    const [own, lost] = [
      words.filter((word) => !theirs.includes(word)),
      theirs.filter((word) => !words.includes(word)),
    ];
    return (
      [own, lost].every((part) => part.join('').length >= 5) && !(isCrowded && own.every((word) => usesOf(word) > 0))
    );
  };
}

/** A long name may have a slip besides. */
function soundsLike(heard: string, meant: string): boolean {
  const difference = oneEdit(heard, sound(meant));
  return heard === sound(meant) || (meant.length > 7 && (difference === 'swap' || difference === 'slip'));
}

/** A typo or a spelling by ear, where either name may also have a filler or a number that the other lacks. */
export function isMistypedInCore(subject: ComparedName): Likeness {
  const { letters, words, coresOf, usesOf, isCrowded } = subject;
  // A short word of its own makes a sibling, as in `react-s3`, and usual words make another phrase.
  const isOwnWord = (word: string): boolean => word.length < 5 && !FILLERS[subject.ecosystem].includes(word);
  if (words.every((word) => usesOf(word) > 0) || (words.length > 1 && words.some(isOwnWord))) return () => false;
  // What is left must be no word of its own: `preact-js` is about preact.
  const cores = [letters, ...coresOf(letters)].filter((core) => core.length > 3 && usesOf(core) === 0);
  const sounds = cores.map(sound);
  function isNear(core: string, heard: string, meant: string, isWhole: boolean): boolean {
    if (Math.abs(core.length - meant.length) > 3) return false;
    const difference = isWhole ? undefined : oneEdit(core, meant);
    const isVariant = difference === 'edit' && (isCrowded ? core.length > meant.length : core.slice(1) === meant);
    if (difference && !isVariant && meant.length >= shortestFor(subject, difference, true) + Number(isCrowded))
      return true;
    return meant.length > 5 && core !== meant && heard[0] === sound(meant[0] ?? '') && soundsLike(heard, meant);
  }
  return ({ key, letters: whole, isTop }: KnownName) =>
    isTop &&
    !key.startsWith('@') &&
    [whole, ...coresOf(whole).filter((core) => core.length > 4)].some((meant) =>
      cores.some((core, index) => isNear(core, sounds[index] ?? '', meant, core === letters && meant === whole)),
    );
}

/** Where names are few, a spelling by ear with one slip more points even to a long name that is not at the top. */
export function soundsAlike({ letters, isCrowded }: ComparedName): Likeness {
  const heard = sound(letters);
  return ({ letters: meant }) => !isCrowded && meant.length > 7 && meant[0] === letters[0] && soundsLike(heard, meant);
}

/** One of its words is a most popular name, mistyped as fingers do: `reqeusts-toolkit`. */
export function holdsMistypedName({ words, usesOf }: ComparedName): Likeness {
  const strange = words.length > 1 ? words.filter((word) => word.length > 4 && usesOf(word) === 0) : [];
  // Only in a long name does a wrong vowel make no other word.
  const isSlip = (word: string, key: string): boolean =>
    sound(word) === sound(key) || (key.length > 8 && consonants(word) === consonants(key));
  return ({ key, isTop }) =>
    isTop &&
    strange.some((word) => {
      const difference = oneEdit(word, key);
      return difference === 'swap' || (difference === 'slip' && isSlip(word, key));
    });
}
