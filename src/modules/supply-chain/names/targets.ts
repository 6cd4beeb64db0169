// The well-known names in the form that they are compared in, the most popular first, and the words that pad a name.
import type { Ecosystem } from '../../../core/install.ts';
import { once } from '../../../core/once.ts';
import { remembered } from '../remembered.ts';
import { joined, wordsIn } from './spelling.ts';
import { WELL_KNOWN } from './well-known.ts';

interface Spelling {
  readonly key: string;
  /** Without separators. */
  readonly letters: string;
}

export interface KnownName extends Spelling {
  readonly name: string;
  readonly isTop: boolean;
}

/** The name in question. */
export interface ComparedName extends Spelling {
  readonly ecosystem: Ecosystem;
  readonly words: readonly string[];
  /** npm has far more honest names near each popular one than any other registry. */
  readonly isCrowded: boolean;
  /** How many well-known names have the word, or are it but for separators. */
  usesOf(word: string): number;
  /** What is left of a name without one of this ecosystem's fillers, or without its number. */
  coresOf(letters: string): string[];
}

export type Likeness = (target: KnownName) => boolean;

/** Words that say nothing but "the package for this language". */
export const FILLERS: Readonly<Record<Ecosystem, readonly string[]>> = {
  npm: ['js', 'node', 'nodejs', 'npm'],
  pip: ['py', 'py3', 'python', 'python2', 'python3', 'pip', 'pypi'],
  crate: ['rs', 'rust'],
  go: ['go', 'golang'],
  gem: ['rb', 'ruby', 'gem'],
  docker: ['docker'],
};
export const VAGUE_WORDS = ['lib', 'libs', 'dev', 'official', 'latest', 'pkg', 'package', 'new', 'sdk', 'api'];
/** Last words that promise a better copy. */
export const LURES = ['update', 'updated', 'fix', 'pro', 'safe', 'secure', 'original', 'real'];
/** Not packages, but people take them for one. */
const LANGUAGES: Partial<Record<Ecosystem, string>> = { pip: 'python' };

export const withoutOneOf = (words: readonly string[], letters: string): string[] => [
  ...words.filter((word) => letters.startsWith(word)).map((word) => letters.slice(word.length)),
  ...words.filter((word) => letters.endsWith(word)).map((word) => letters.slice(0, -word.length)),
];

const targetsOf = (ecosystem: Ecosystem): (() => KnownName[]) =>
  once(() => {
    const { names, top } = WELL_KNOWN[ecosystem]();
    const all = [...names].map(([key, name]) => {
      const lower = key.toLowerCase();
      return { key: lower, letters: joined(lower), name, isTop: top.has(key) };
    });
    const language = [LANGUAGES[ecosystem] ?? []]
      .flat()
      .map((name) => ({ key: name, letters: name, name, isTop: true }));
    return [...all.filter(({ isTop }) => isTop), ...language, ...all.filter(({ isTop }) => !isTop)];
  });

export const TARGETS: Readonly<Record<Ecosystem, () => KnownName[]>> = {
  npm: targetsOf('npm'),
  pip: targetsOf('pip'),
  crate: targetsOf('crate'),
  go: targetsOf('go'),
  gem: targetsOf('gem'),
  docker: targetsOf('docker'),
};

export function subjectOf(ecosystem: Ecosystem, key: string): ComparedName {
  const uses = (word: string): KnownName[] =>
    TARGETS[ecosystem]().filter(
      (other) => other.letters.includes(word) && (other.letters === word || wordsIn(other.key).includes(word)),
    );
  return {
    key,
    letters: joined(key),
    ecosystem,
    words: wordsIn(key),
    isCrowded: ecosystem === 'npm',
    usesOf: remembered((word) => uses(word).length),
    coresOf: (letters) => [
      ...withoutOneOf(FILLERS[ecosystem], letters),
      ...(/^(.*\D)\d$/.exec(letters)?.slice(1) ?? []),
    ],
  };
}
