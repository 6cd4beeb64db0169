// Picks out of a text the words that could name a recipient or a package.
import { ownerOf, repositoriesIn, tidyName } from '../../project/own-repositories.ts';
import { INSTALL_COMMAND } from './signs.ts';

const WORD = /@?[a-z\d][\w.+/@-]{0,300}/gi;
const LONGEST_TEXT = 400_000;

export const MAIL_ADDRESS = /[\w.+-]{1,64}@[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63}){1,6}/gi;

/** `@scope/name@1.2` is `@scope/name`, and `@ada` is `ada`. */
const bare = (word: string): string => tidyName(word).replace(/(?<=.)@(\d[\d.x]*|v\d.*|latest|next)$|^@(?!.*\/)/, '');

const wordsIn = (text: string): string[] => (text.match(WORD) ?? []).map(bare);

export const packagesIn = (text: string): string[] =>
  [...text.matchAll(new RegExp(INSTALL_COMMAND, 'g'))].flatMap(([, rest = '']) =>
    wordsIn(rest.replace(/(^|\s)-\S+/g, ' ')).slice(0, 8),
  );

/** The most telling come first. A plain word counts only where the text sets it apart. */
export function namesIn(whole: string): string[] {
  const text = whole.slice(0, LONGEST_TEXT).replace(/\\[nrt]/g, '\n');
  const repositories = repositoriesIn(text);
  const setApart = /`(@?[\w./-]{2,100})`|\b(?:login|user(?:name)?|author|account|package)"?[:\s]{1,3}"?([\w-]{2,60})/gi;
  return [
    ...(text.includes('@') ? (text.match(MAIL_ADDRESS) ?? []) : []),
    ...packagesIn(text),
    ...repositories,
    ...repositories.map(ownerOf),
    ...[...text.matchAll(setApart)].map(([, code, labelled]) => bare(code ?? labelled ?? '')),
    ...(text.match(WORD) ?? []).filter((word) => /^@|\w[/_-]\w/.test(word)).map(bare),
  ];
}

/** Any word that the user writes may be a name, and so may each part of a path or an address. */
export function everyNameIn(whole: string): string[] {
  const text = whole.slice(0, LONGEST_TEXT);
  const partsOf = (word: string): string[] => {
    const parts = word.split('/');
    return parts.length === 1
      ? []
      : parts.flatMap((part, at) => [bare(part), tidyName(`${part}/${parts[at + 1] ?? ''}`)]);
  };
  return wordsIn(text).flatMap((word) => [word, ...partsOf(word)]);
}
