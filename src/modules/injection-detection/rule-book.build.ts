// Compiles the written rules. The build runs this file and ships only its result.
import words from '../../../patterns/injection-words.yaml';
import { compile, type Vocabulary } from './grammar/compile.ts';
import type { RuleBook } from './rule-book.ts';
import { WRITTEN_RULES } from './written-rules.ts';

const { spelling, ...vocabulary } = words as Vocabulary & Pick<RuleBook, 'spelling'>;
const patterns = WRITTEN_RULES.flatMap((written, rule) =>
  (['hard', 'medium'] as const).flatMap((severity) =>
    (written[severity] ?? []).map((source) => ({ rule, severity, source })),
  ),
);

const book: RuleBook = {
  rules: WRITTEN_RULES.map(({ id, does, shownAsCode, hardInComments }) => ({ id, does, shownAsCode, hardInComments })),
  roots: patterns.map(({ rule, severity }) => [rule, severity]),
  spelling,
  tables: compile(
    patterns.map(({ source }) => source),
    ['about-attacks', 'about-models'],
    vocabulary,
  ),
};

export default book;
