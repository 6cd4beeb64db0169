// The words and paths of tasks, names and expertise, as routing compares them.
import type { Project } from '../../project/project.ts';

/** Words that any task could hold. */
const VAGUE = new Set(
  `index init mod main util helper common shared type test spec config core base setup build new add get set fix run list
  show create update delete remove change check text data bin cmd file code src source lib app package internal pkg
  other misc err error valid invalid inline default generated example rule pattern page layout route component script
  model manager service handler module function method class use using used make need should must can will when where
  what which how why the and not but for from with without into over under via this that these those are was were has
  have had all any each every some one two only also then than its our your their there here more less very just out
  off per does expert expertise domain knowledge current existing support system project implementation based cover about edit
  work full empty once entry option version path dir call`.split(/\s+/),
);

const singular = (word: string): string =>
  word.length > 3 ? word.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$/, '') : word;

/** In lower case, and without a plural ending. */
export const wordsIn = (text: string): string[] => (text.toLowerCase().match(/[\p{L}\p{N}+#]+/gu) ?? []).map(singular);

export const isVague = (phrase: string): boolean =>
  VAGUE.has(phrase) || wordsIn(phrase).every((word) => VAGUE.has(word) || /^([a-z]{0,2}|file)\d*$/.test(word));

export const spacedWords = (text: string): string => ` ${wordsIn(text).join(' ')} `;

export function mentions(words: string, phrase: string): boolean {
  const wanted = spacedWords(phrase).trim();
  // These scripts put no spaces between words.
  const isUnspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u.test(wanted);
  return wanted !== '' && words.includes(isUnspaced ? wanted : ` ${wanted} `);
}

export function pathsIn(task: string, { root, paths, machine }: Project): string[] {
  const tokens = task.split(/[\s"'`(),;<>]+/).map((token) =>
    token
      .replaceAll('\\', '/')
      .replace(/^(@|\.\/)+|[.:?!]+$/g, '')
      .replace(/:\d[\d:-]*$/, ''),
  );
  const isPath = (token: string): boolean =>
    !token.includes('://') && (/\/|\.\w/.test(token) || machine.files.info(`${root}/${token}`)?.kind === 'file');
  return [...new Set(tokens.filter(isPath).flatMap((token) => paths.relative(root, paths.resolve(root, token)) || []))];
}

const STRAY = /^([a-z]|\d+|am|an|as|at|be|by|do|if|in|is|it|me|my|no|of|ok|on|or|so|to|up|us|we)$/;

/** A name that a sentence may hold by chance counts only as "the x domain". To be `sure`, so does an everyday word. */
export function namesDomain(words: string, name: string, sure = false): boolean {
  if (!STRAY.test(name) && !(sure && (name === 'go' || VAGUE.has(singular(name))))) return mentions(words, name);
  const kinds = ['domain', 'package', 'module', 'service', 'crate', 'expert', 'expertise'];
  return mentions(words, `domain ${name}`) || kinds.some((kind) => mentions(words, `${name} ${kind}`));
}
