// Compiles the written rules. The build runs this file and ships only its result.
import words from '../../../patterns/injection-words.yaml';
import { compile, type Vocabulary } from './grammar/compile.ts';
import type { Tables } from './grammar/tables.ts';
import { type InjectionSeverity, type TextRule, WRITTEN_RULES } from './written-rules.ts';

export interface CompiledRules {
  readonly rules: readonly TextRule[];
  /** For each root pattern of the tables, its place in `rules`. */
  readonly roots: readonly (readonly [rule: number, severity: InjectionSeverity | 'templates'])[];
  readonly spelling: Readonly<Record<'keys' | 'small' | 'real', string>>;
  readonly tables: Tables;
}

const { spelling, ...vocabulary } = words as Vocabulary & Pick<CompiledRules, 'spelling'>;
const patterns = WRITTEN_RULES.flatMap((written, rule) =>
  (['hard', 'medium', 'templates'] as const).flatMap((severity) =>
    (written[severity] ?? []).map((source) => ({ rule, severity, source })),
  ),
);

const compiled: CompiledRules = {
  rules: WRITTEN_RULES.map(({ id, does, shownAsCode, hardInComments }) => ({ id, does, shownAsCode, hardInComments })),
  roots: patterns.map(({ rule, severity }) => [rule, severity]),
  spelling,
  tables: compile(
    patterns.map(({ source }) => source),
    ['about-attacks', 'about-models', 'commanding'],
    vocabulary,
  ),
};

export default compiled;
