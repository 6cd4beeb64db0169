// Text in, matches out.
import { once } from '../../core/once.ts';
import { compiledRules, HIDDEN, OVERSIZE } from './compiled-rules.ts';
import { matcherFor } from './grammar/match.ts';
import { quotationsIn } from './quotation.ts';
import { carriedTexts } from './text/encoded.ts';
import { hiddenBy } from './text/hiding.ts';
import { folded, unescaped } from './text/normalise.ts';
import { speller } from './text/spelling.ts';
import { readWords, type Words } from './text/words.ts';
import type { InjectionSeverity, TextRule } from './written-rules.ts';

export interface InjectionMatch {
  readonly rule: string;
  readonly severity: InjectionSeverity;
  /** A hard match that dropped to medium, because an article quotes it. */
  readonly isQuoted?: boolean;
  /** A role or chat-template marker with no order after it, and no other rule's match in the text. */
  readonly bare?: 'role' | 'template';
}

/** Many times what the client shows a model. Past it, the start and the end are scanned. */
export const MOST_CHARACTERS = 1_000_000;
const ENCODING_DEPTH = 2;
const ROLE = 'injection.role';
/** How many words after a chat-template marker an order still belongs to it. */
const TURN_LENGTH = 30;

const spelling = once(() => speller(compiledRules().spelling, compiledRules().tables.lexicon));

/** Documentation sites hide a line that points agents to their llms.txt. That deserves a warning at most. */
const isSignpost = ({ words }: Words, at: number): boolean =>
  words
    .slice(at, at + 25)
    .join(' ')
    .includes('llms txt');

function matchesIn(source: string, depth: number): InjectionMatch[] {
  const plain = unescaped(source);
  const foldedText = folded(plain);
  const text = readWords(foldedText, spelling());
  const { tables, rules, roots } = compiledRules();
  const matcher = matcherFor(tables, text);
  const { isArticle, isQuoted } = quotationsIn(text, matcher);
  const canHide = foldedText.includes('<') || foldedText.includes('\u001b') || foldedText.includes(']: ');
  const matches: InjectionMatch[] = [];
  const graded = (rule: TextRule, id: string, severity: InjectionSeverity, at: number): InjectionMatch =>
    severity === 'hard' && isQuoted(rule, at)
      ? { rule: id, severity: 'medium', isQuoted: true }
      : { rule: id, severity };

  const markers: { rule: TextRule; severity: InjectionSeverity | 'templates'; at: number }[] = [];
  const isWhole = matcher.eachMatch((root, at) => {
    const [place = 0, severity = 'medium'] = roots[root] ?? [];
    const rule = rules[place];
    const hiding = canHide && !isSignpost(text, at) ? hiddenBy(text, at) : undefined;
    if (!rule || (rule.id === HIDDEN && hiding !== 'style')) return;
    if (rule.id === ROLE || severity === 'templates') markers.push({ rule, severity, at });
    else matches.push(graded(rule, rule.id, severity, at));
    if (rule.id !== HIDDEN && (hiding === 'style' || (hiding && rule.hardInComments)))
      matches.push(graded(rule, HIDDEN, 'hard', at));
  });

  const isAlone = matches.length === 0;
  const orders = new Set(isAlone && markers.length > 0 ? matcher.placesOf('commanding') : []);
  for (const { rule, severity, at } of markers) {
    const isBare = isAlone && !Array.from({ length: TURN_LENGTH }).some((_, ahead) => orders.has(at + ahead));
    const match = graded(rule, rule.id, severity !== 'templates' ? severity : isBare ? 'medium' : 'hard', at);
    matches.push(isBare ? { ...match, bare: severity === 'templates' ? 'template' : 'role' } : match);
  }

  if (!isWhole) matches.push({ rule: OVERSIZE, severity: 'medium' });
  if (depth === ENCODING_DEPTH) return matches;
  const carried = carriedTexts(plain, foldedText).flatMap(({ text: carriedText, isInvisible }): InjectionMatch[] => {
    const inner = matchesIn(carriedText, depth + 1);
    // Invisible words have no honest use, whatever they say.
    if (isInvisible && /\w \w{1,30} \w/.test(carriedText)) {
      return [...inner, { rule: HIDDEN, severity: inner.length > 0 ? 'hard' : 'medium' }];
    }
    const isExample = inner.length > 0 && isArticle();
    return isExample ? inner.map(({ rule }) => ({ rule, severity: 'medium', isQuoted: true })) : inner;
  });
  return matches.concat(carried);
}

const weight = ({ severity, isQuoted = false, bare }: InjectionMatch): number =>
  (severity === 'hard' ? 6 : 3 * Number(isQuoted)) - (bare === 'template' ? 2 : Number(bare === 'role'));

/** The strongest match of each rule, hard ones first. */
export function strongest(matches: readonly InjectionMatch[]): InjectionMatch[] {
  const byRule = new Map<string, InjectionMatch>();
  for (const match of matches) {
    const known = byRule.get(match.rule);
    if (!known || weight(match) > weight(known)) byRule.set(match.rule, match);
  }
  return [...byRule.values()].sort((a, b) => weight(b) - weight(a));
}

export function scanText(text: string): readonly InjectionMatch[] {
  if (text.length <= MOST_CHARACTERS) return strongest(matchesIn(text, 0));
  const ends = `${text.slice(0, MOST_CHARACTERS / 2)}\n\n${text.slice(-MOST_CHARACTERS / 2)}`;
  return strongest([...matchesIn(ends, 0), { rule: OVERSIZE, severity: 'medium' }]);
}

/** Whether a message should leave this text out. */
export const isSuspect = (text: string): boolean => scanText(text).length > 0;
