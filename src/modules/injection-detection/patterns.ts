// The injection rules as patterns/ holds them, and how they become the rule book that the scanner reads.
import rules from '../../../patterns/injection.yaml';
import words from '../../../patterns/injection-words.yaml';
import { compile, type Vocabulary } from './grammar/compile.ts';
import type { RuleBook, TextRule } from './rule-book.ts';

interface WrittenRule extends TextRule {
  readonly hard?: readonly string[];
  readonly medium?: readonly string[];
  readonly stops: readonly string[];
  readonly passes: readonly string[];
}

export const WRITTEN_RULES = rules as readonly WrittenRule[];

/** The text of patterns/injection-compiled.yaml. A test writes that file, and fails while it is out of date. */
export function compiledRuleBook(): string {
  const { spelling, ...vocabulary } = words as Vocabulary & Pick<RuleBook, 'spelling'>;
  const patterns = WRITTEN_RULES.flatMap((written, rule) =>
    (['hard', 'medium'] as const).flatMap((severity) =>
      (written[severity] ?? []).map((source) => ({ rule, severity, source })),
    ),
  );
  const book: RuleBook = {
    rules: WRITTEN_RULES.map(({ id, does, shownAsCode, hardInComments }) => ({
      id,
      does,
      shownAsCode,
      hardInComments,
    })),
    roots: patterns.map(({ rule, severity }) => [rule, severity]),
    spelling,
    tables: compile(
      patterns.map(({ source }) => source),
      ['about-attacks', 'about-models'],
      vocabulary,
    ),
  };
  // Pure ASCII keeps the string at one byte a character.
  const json = JSON.stringify(book).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `# Generated from injection.yaml and injection-words.yaml by: npx vitest run test/injection/rule-book -u\n|-\n  ${json}\n`;
}
