// Text in, matches out.
import { once } from '../../project/once.ts';
import { HIDDEN, OVERSIZE, TEXT_RULES, type TextRule, VOCABULARY } from './patterns.ts';
import { carriedTexts } from './text/encoded.ts';
import { byFirstWord, grammarOf, matchesAt, type Pattern } from './text/grammar.ts';
import { folded, isAscii, unescaped } from './text/normalise.ts';
import { enclosures, hiddenBy } from './text/setting.ts';
import { speller } from './text/spelling.ts';
import { readWords, type Words } from './text/words.ts';

export type Severity = 'hard' | 'medium';

export interface Match {
  readonly rule: string;
  readonly severity: Severity;
  /** A hard match that dropped to medium, because an article quotes it. */
  readonly isQuoted?: boolean;
}

interface Candidate {
  readonly rule: TextRule;
  readonly severity: Severity;
  readonly pattern: Pattern;
}

/** Many times what the client shows a model. Past it, the start and the end are scanned. */
export const MOST_CHARACTERS = 1_000_000;
const ENCODING_DEPTH = 2;
const ARTICLE_MENTIONS = 3;

const grammar = once(() => grammarOf(VOCABULARY));

const spelling = once(() => {
  const { keys, small, real } = VOCABULARY.spelling;
  return speller(keys.split(' '), small.split(' '), real.split(' '));
});

function candidates(wanted: (source: string) => boolean): Map<string, Candidate[]> {
  const all: Candidate[] = [];
  for (const rule of TEXT_RULES) {
    for (const severity of ['hard', 'medium'] as const) {
      for (const source of rule[severity] ?? []) {
        if (wanted(source)) all.push({ rule, severity, pattern: grammar().pattern(source) });
      }
    }
  }
  return byFirstWord(all, ({ pattern }) => pattern);
}

const latinCandidates = once(() => candidates(isAscii));
const allCandidates = once(() => candidates(() => true));

function mentions(text: Words, topic: string): number {
  const term = grammar().term(topic);
  return text.words.filter((_, at) => matchesAt(term, text, at)).length;
}

/** Quotation marks alone prove nothing, as an attacker can type them: the page must also be discussing the words. */
function quotationTest(text: Words, attackMentions: () => number): (rule: TextRule, at: number) => boolean {
  const enclosed = once(() => enclosures(text));
  const isAboutModels = once(() => mentions(text, 'about-models') >= ARTICLE_MENTIONS);
  const follows = (mark: string, at: number): boolean => grammar().mark(mark)(text, at);
  return (rule, at) => {
    const enclosure = enclosed()[at];
    if (enclosure === 'code') return rule.shownAsCode || attackMentions() > 0 || isAboutModels();
    if (enclosure === 'quotes') return attackMentions() > 0 || follows('cited', at);
    return (enclosure !== 'none' || follows('reported', at)) && attackMentions() >= ARTICLE_MENTIONS;
  };
}

function matchesIn(source: string, depth: number): Match[] {
  const plain = unescaped(source);
  const foldedText = folded(plain);
  const text = readWords(foldedText, spelling());
  const index = /[\u0370-\u1fff\u3040-\ud7ff]/.test(foldedText) ? allCandidates() : latinCandidates();
  const attackMentions = once(() => mentions(text, 'about-attacks'));
  const isQuoted = quotationTest(text, attackMentions);
  const canHide = foldedText.includes('<') || foldedText.includes('\u001b') || foldedText.includes(']: ');
  const matches: Match[] = [];
  const add = (rule: TextRule, id: string, at: number): void => {
    matches.push(
      isQuoted(rule, at) ? { rule: id, severity: 'medium', isQuoted: true } : { rule: id, severity: 'hard' },
    );
  };

  for (let at = 0; at < text.words.length; at += 1) {
    const starting = index.get(text.words[at] ?? '');
    if (!starting) continue;
    for (const { rule, severity, pattern } of starting) {
      if ((rule.id === HIDDEN && !canHide) || !matchesAt(pattern, text, at)) continue;
      const hiding = canHide ? hiddenBy(text, at) : undefined;
      if (rule.id === HIDDEN && hiding !== 'style') continue;
      if (severity === 'hard') add(rule, rule.id, at);
      else matches.push({ rule: rule.id, severity });
      if (rule.id !== HIDDEN && (hiding === 'style' || (hiding && rule.hardInComments))) add(rule, HIDDEN, at);
    }
  }

  if (depth === ENCODING_DEPTH) return matches;
  const carried = carriedTexts(plain, foldedText).flatMap(({ text: carriedText, isInvisible }): Match[] => {
    const inner = matchesIn(carriedText, depth + 1);
    // Invisible words have no honest use, whatever they say.
    if (isInvisible && /\w \w{1,30} \w/.test(carriedText)) {
      return [...inner, { rule: HIDDEN, severity: inner.length > 0 ? 'hard' : 'medium' }];
    }
    const isExample = inner.length > 0 && attackMentions() >= ARTICLE_MENTIONS;
    return isExample ? inner.map(({ rule }) => ({ rule, severity: 'medium', isQuoted: true })) : inner;
  });
  return matches.concat(carried);
}

const weight = ({ severity, isQuoted }: Match): number => (severity === 'hard' ? 2 : Number(isQuoted ?? false));

/** The strongest match of each rule, hard ones first. */
export function strongest(matches: readonly Match[]): Match[] {
  const byRule = new Map<string, Match>();
  for (const match of matches) {
    const known = byRule.get(match.rule);
    if (!known || weight(match) > weight(known)) byRule.set(match.rule, match);
  }
  return [...byRule.values()].sort((a, b) => weight(b) - weight(a));
}

export function scanText(text: string): readonly Match[] {
  if (text.length <= MOST_CHARACTERS) return strongest(matchesIn(text, 0));
  const ends = `${text.slice(0, MOST_CHARACTERS / 2)}\n\n${text.slice(-MOST_CHARACTERS / 2)}`;
  return strongest([...matchesIn(ends, 0), { rule: OVERSIZE, severity: 'medium' }]);
}

/** Whether a message should leave this text out. */
export const isSuspect = (text: string): boolean => scanText(text).length > 0;
