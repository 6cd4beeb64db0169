// Finds the well-known name that another may be mistaken for.
import type { Ecosystem } from '../../../core/install.ts';
import { imitatedOwner } from './owners.ts';
import { plain, sameOutline, wordsIn } from './spelling.ts';
import {
  type ComparedName,
  FILLERS,
  type Likeness,
  LURES,
  subjectOf,
  TARGETS,
  VAGUE_WORDS,
  withoutOneOf,
} from './targets.ts';
import { holdsMistypedName, isMistyped, isMistypedInCore, isMistypedTwice, soundsAlike } from './typos.ts';
import { nameKey, WELL_KNOWN } from './well-known.ts';

/** A scope with fewer well-known packages is too little known for its names to be taken without it. */
const LARGE_SCOPE = 10;

/** Other separators or case, a scope folded into the name, or letters that look the same. */
function readsTheSame({ letters, words, isCrowded }: ComparedName): Likeness {
  const pattern = sameOutline(letters);
  return ({ key, letters: meant, isTop }) => {
    if (meant !== letters && (meant.length <= 3 || !pattern.test(meant))) return false;
    // Before scopes, `@owner/name` was often published as `owner-name`. And two people may well name the same phrase.
    return isTop || !(key.startsWith('@') || (isCrowded && meant === letters && words.length > wordsIn(key).length));
  };
}

function isReordered({ key, letters, isCrowded }: ComparedName): Likeness {
  const inOrder = (name: string): string => wordsIn(name).sort().join(' ');
  const words = inOrder(key);
  // `json-to-xml` and `xml-to-json` are two packages.
  const hasDirection = /[-_.](to|2)[-_.]/.test(key);
  const isTurned = (meant: string): boolean => meant.length > 7 && (meant + meant).slice(3, -3).includes(letters);
  return (target) =>
    target.letters.length === letters.length &&
    !hasDirection &&
    (target.isTop || !isCrowded) &&
    !target.key.startsWith('@') &&
    (inOrder(target.key) === words || isTurned(target.letters));
}

/** A filler word, a lure or a number is added to the name, or its own filler is dropped or exchanged. */
function differsByFiller({ key, letters, words, ecosystem, isCrowded }: ComparedName): Likeness {
  const fillers = FILLERS[ecosystem];
  const cores = withoutOneOf(fillers, letters);
  const refilled = [letters, ...cores].flatMap((core) =>
    core.length > 4 ? fillers.flatMap((word) => [word + core, core + word]) : [],
  );
  const near = new Set([...cores.filter((core) => core.length > 3), ...refilled]);
  const lured = LURES.includes(words.at(-1) ?? '') ? [words.slice(0, -1).join('')] : [];
  const padded = [...withoutOneOf(VAGUE_WORDS, letters), ...lured, letters]
    .flatMap((core) => [core, core.replace(/v?\d{1,2}$/, '')])
    .filter((core) => core !== letters && core.length > (isCrowded ? 5 : 3));
  // `node-x` is how honest ports are named on npm, but few have reason to end in `.js` or `-npm`.
  const spelledOut = /^(.+)(\.js|[-_.]npm)$/.exec(key)?.[1];
  return ({ key: theirs, letters: meant, isTop }) =>
    theirs === spelledOut || (isTop && padded.includes(meant)) || ((isTop || !isCrowded) && near.has(meant));
}

/** `@scope/name` without its scope, where the name alone is telling. */
function dropsScope({ key, words: [first = '', second], ecosystem }: ComparedName): Likeness {
  // Many people write a plug-in of the same name for a popular tool.
  const isTelling = ecosystem === 'npm' && second && second !== 'plugin' && !WELL_KNOWN.npm().top.has(first);
  const ending = `/${key}`;
  const sizeOf = (scope: string): number => TARGETS.npm().filter((other) => other.key.startsWith(scope)).length;
  return ({ key: theirs }) =>
    Boolean(isTelling) &&
    theirs.endsWith(ending) &&
    !theirs.startsWith('@types/') &&
    sizeOf(theirs.slice(0, -key.length)) >= LARGE_SCOPE;
}

/** Expects a name that is not itself well known. */
export function lookalikeOf(ecosystem: Ecosystem, name: string): string | undefined {
  const written = nameKey(ecosystem, name.slice(0, 300));
  const key = plain(written);
  const targets = TARGETS[ecosystem]();
  if (ecosystem === 'go' || (ecosystem === 'npm' && key.startsWith('@'))) {
    return imitatedOwner(ecosystem, key, targets, key === written)?.name;
  }
  if (key.includes('/')) return undefined;
  const subject = subjectOf(ecosystem, key);
  const near = targets.filter(({ letters }) => Math.abs(letters.length - subject.letters.length) <= 2);
  const top = targets.filter(({ isTop }) => isTop);
  const target =
    near.find(readsTheSame(subject)) ??
    top.find(differsByFiller(subject)) ??
    near.find(isMistyped(subject)) ??
    near.find(isReordered(subject)) ??
    targets.find(differsByFiller(subject)) ??
    near.find(isMistypedTwice(subject)) ??
    top.find(isMistypedInCore(subject)) ??
    near.find(soundsAlike(subject)) ??
    top.find(holdsMistypedName(subject)) ??
    targets.find(dropsScope(subject));
  return target?.name;
}
