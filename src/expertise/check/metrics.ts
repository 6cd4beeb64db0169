// Sums up the health of all experts.

import type { usesIn } from '../learn/usage.ts';
import { isTips } from '../read/find.ts';
import { ruleLabel } from '../rules/rule.ts';
import { bandOf, type DriftBand, staleCountOf } from './drift.ts';
import { LIMITS, type Validation } from './validate.ts';

export interface ExpertMetrics {
  readonly domain: string;
  readonly lines: number;
  readonly learnings: number;
  readonly ageDays: number;
  readonly staleReferences: number;
  /** The worst score among its files. */
  readonly drift: number;
  /** How often an agent got it, and how often its rules caught an edit. */
  readonly given: number;
  readonly caught: number;
}

type Uses = ReturnType<typeof usesIn>;

export interface Metrics {
  readonly experts: number;
  readonly withLearnings: number;
  /** From 0 to 1. */
  readonly shareWithLearnings: number;
  readonly lines: { readonly total: number; readonly median: number; readonly largest: number };
  /** Experts by the days since they last changed. */
  readonly ageDays: Readonly<Record<string, number>>;
  readonly drift: Readonly<Record<DriftBand, number>>;
  readonly domains: readonly ExpertMetrics[];
  readonly rules: readonly { readonly domain: string; readonly rule: string; readonly caught: number }[];
}

const AGE_BANDS: readonly (readonly [label: string, from: number, to: number])[] = [
  ['0-7', 0, 7],
  [`8-${LIMITS.days}`, 8, LIMITS.days],
  [`${LIMITS.days + 1}-90`, LIMITS.days + 1, 90],
  ['91+', 91, Number.POSITIVE_INFINITY],
];

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function expertMetrics(domain: string, files: readonly Validation[], uses: Uses): ExpertMetrics {
  const expertise = files.filter(({ file }) => !isTips(file));
  return {
    domain,
    lines: sum(files.map(({ lines }) => lines)),
    learnings: sum(files.map(({ learnings }) => learnings)),
    ageDays: Math.min(...(expertise.length > 0 ? expertise : files).map(({ age }) => age?.days ?? 0)),
    staleReferences: sum(files.map(({ drift }) => staleCountOf(drift))),
    drift: Math.max(...files.map(({ drift }) => drift.score)),
    given: uses.filter((use) => use.domain === domain && !use.caught).length,
    caught: uses.filter((use) => use.domain === domain && use.caught).length,
  };
}

export function metricsOf(validations: readonly Validation[], uses: Uses = []): Metrics {
  const names = [...new Set(validations.map(({ domain }) => domain))];
  const domains = names.map((name) =>
    expertMetrics(
      name,
      validations.filter(({ domain }) => domain === name),
      uses,
    ),
  );
  const count = (test: (expert: ExpertMetrics) => boolean): number => domains.filter(test).length;
  const inBand = (band: DriftBand): number => count(({ drift }) => bandOf(drift) === band);
  const sizes = domains.map(({ lines }) => lines).sort((a, b) => a - b);
  const middle = (sizes.length - 1) / 2;
  const withLearnings = count(({ learnings }) => learnings > 0);
  return {
    experts: domains.length,
    withLearnings,
    shareWithLearnings: Math.round((100 * withLearnings) / (domains.length || 1)) / 100,
    lines: {
      total: sum(sizes),
      median: ((sizes[Math.floor(middle)] ?? 0) + (sizes[Math.ceil(middle)] ?? 0)) / 2,
      largest: sizes.at(-1) ?? 0,
    },
    ageDays: Object.fromEntries(
      AGE_BANDS.map(([label, from, to]) => [label, count(({ ageDays }) => from <= ageDays && ageDays <= to)]),
    ),
    drift: { valid: inBand('valid'), drifting: inBand('drifting'), stale: inBand('stale') },
    domains,
    rules: validations.flatMap(({ domain, drift }) =>
      drift.rules
        .flatMap(({ rule }) => (rule ? ruleLabel(rule) : []))
        .map((rule) => ({
          domain,
          rule,
          caught: uses.filter((use) => use.domain === domain && use.caught === rule).length,
        })),
    ),
  };
}
