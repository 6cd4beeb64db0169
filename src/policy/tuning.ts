// Reads tuning.conf.

import type { Finding } from '../core/finding.ts';
import type { Report } from '../core/problem.ts';
import { parseAssignments, unquoted } from '../core/text/assignments.ts';
import { quote } from '../core/text/quote.ts';
import { didYouMean } from '../core/text/suggest.ts';
import { subjectOf } from './block-list.ts';
import type { Layer } from './layers.ts';

/** The default comes first. */
export const CHOICES = {
  'git.gpg-sign': ['no', 'yes'],
  'git.auto-push': ['no', 'yes'],
  'git.auto-commit': ['yes', 'no'],
  'git.commit-style': ['conventional', 'freeform'],
  'git.enforce': ['no', 'yes'],
  'git.skip-hooks': ['yes', 'no'],
  'review.depth': ['normal', 'quick', 'thorough'],
  'security.approvals': ['never', 'session'],
  'security.injection-sensitivity': ['normal', 'strict', 'permissive'],
  'security.supply-chain-verify': ['yes', 'no'],
  'security.mask-secrets': ['yes', 'no'],
  'security.registry-lookup': ['yes', 'no'],
  'security.unattended': ['no', 'yes'],
  'undo.keep': ['yes', 'no'],
  'learning.auto-append': ['no', 'yes'],
  'runtime.resident': ['yes', 'no'],
} as const;

export const TUNING_KEYS: readonly string[] = [
  ...Object.keys(CHOICES),
  'security.min-package-age',
  'security.trusted-packages',
  'scope.writable',
  'git.protected-branches',
  'git.never-commit',
];

const RULE_SETTINGS = ['deny', 'ask', 'warn', 'off'] as const;
export const DEFAULT_PACKAGE_AGE_HOURS = 24;
const SYNONYMS = new Map(Object.entries({ true: 'yes', on: 'yes', 1: 'yes', false: 'no', off: 'no', 0: 'no' }));

type ChoiceKey = keyof typeof CHOICES;
export type RuleSetting = (typeof RULE_SETTINGS)[number];

/** One valid line, in its usual spelling. */
export interface TuningLine {
  readonly key: string;
  readonly value: string;
  readonly line: number;
  readonly file?: string;
  readonly layer?: Layer['name'];
}

export interface Tuning {
  choice<Key extends ChoiceKey>(key: Key): (typeof CHOICES)[Key][number];
  /** The items of every line for the key, which commas set apart. */
  listOf(key: 'git.protected-branches' | 'git.never-commit'): readonly string[];
  readonly minPackageAgeHours: number;
  readonly writableFolders: readonly string[];
  /** As `ecosystem:name`, in the spelling of `packageKey`. */
  readonly trustedPackages: readonly string[];
  /** By squeezed rule id. */
  readonly rules: ReadonlyMap<string, TuningLine>;
  readonly lines: readonly TuningLine[];
  /** Every valid line, the user's own keys included, to show to agents. */
  readonly values: ReadonlyMap<string, string>;
  /** Whether a line that would loosen this very finding must leave it as it is. */
  isBeyond?(line: TuningLine, finding: Finding): boolean;
}

/** `Git . AutoPush`, `git_auto_push` and `git.auto-push` are one key. */
export const squeezed = (key: string): string => key.toLowerCase().replace(/[\s._-]/g, '');

/** The squeezed id of the rule that a key tunes. */
export const ruleOfKey = (key: string): string | undefined =>
  /^rule[.-]/.test(key) ? squeezed(key.slice('rule.'.length)) : undefined;

export const itemsOf = (value: string): string[] => value.split(',').map(unquoted).filter(Boolean);

function chosen<Choice extends string>(
  key: string,
  written: string,
  choices: readonly Choice[],
  complain: (message: string) => void,
): Choice | undefined {
  const value = written.toLowerCase();
  const match = choices.find((choice) => choice === value || choice === SYNONYMS.get(value));
  if (!match) {
    const advice = didYouMean(value, choices) || ` Use one of: ${choices.join(', ')}.`;
    complain(`${quote(written, 40)} is not a value of ${quote(key)}, so the default applies.${advice}`);
  }
  return match;
}

export function parseTuningLines(text: string, report: Report): TuningLine[] {
  return parseAssignments(text, 'key = value', report).flatMap(({ left, right, line }) => {
    const complain = (message: string): void => report(message, line);
    const tidy = left
      .toLowerCase()
      .split('.')
      .map((part) => part.trim().replace(/[\s_]+/g, '-'))
      .join('.');
    const key = TUNING_KEYS.find((known) => squeezed(known) === squeezed(left)) ?? tidy;
    let value: string | undefined = right;
    if (Object.hasOwn(CHOICES, key)) {
      value = chosen(key, right, CHOICES[key as ChoiceKey], complain);
    } else if (ruleOfKey(key) !== undefined) {
      value = chosen(key, right, RULE_SETTINGS, complain);
    } else if (key === 'security.trusted-packages') {
      for (const entry of itemsOf(right).filter((one) => subjectOf(one)?.kind !== 'package')) {
        complain(`${quote(entry, 60)} is ignored. Write a package as npm:name.`);
      }
    } else if (key === 'security.min-package-age') {
      value = /^(\d+(?:\.\d+)?)\s*(?:h|hours?)?$/i.exec(right)?.[1];
      if (!value) complain(`${quote(right, 40)} is not a number of hours, so ${DEFAULT_PACKAGE_AGE_HOURS} applies.`);
    } else if (!TUNING_KEYS.includes(key)) {
      // CUITE lets teams add keys of their own for agents to read, so only a near miss is a fault.
      const asRule = /^r\w*\..*\./.test(key) ? [key.replace(/^\w+/, 'rule')] : [];
      const advice = didYouMean(key, [...TUNING_KEYS, ...asRule]);
      if (advice) {
        complain(`${quote(left, 60)} is not a setting.${advice}`);
        value = undefined;
      }
    }
    return value === undefined ? [] : { key, value, line };
  });
}

/** The last line for a key counts, and lists add up. */
export function tuningOf(lines: readonly TuningLine[]): Tuning {
  const values = new Map(lines.map(({ key, value }) => [key, value]));
  const listOf = (wanted: string): string[] =>
    lines.flatMap(({ key, value }) => (key === wanted ? itemsOf(value) : []));
  return {
    choice: (key) => (values.get(key) ?? CHOICES[key][0]) as (typeof CHOICES)[typeof key][number],
    listOf,
    minPackageAgeHours: Number(values.get('security.min-package-age') ?? DEFAULT_PACKAGE_AGE_HOURS),
    writableFolders: listOf('scope.writable'),
    trustedPackages: listOf('security.trusted-packages')
      .map(subjectOf)
      .flatMap((one) => (one?.kind === 'package' ? `${one.ecosystem}:${one.name}` : [])),
    rules: new Map(lines.flatMap((one) => (ruleOfKey(one.key) === undefined ? [] : [[ruleOfKey(one.key) ?? '', one]]))),
    lines,
    values,
  };
}

export const parseTuning = (text: string, report: Report): Tuning => tuningOf(parseTuningLines(text, report));

export const hasApprovals = (tuning: Tuning): boolean => tuning.choice('security.approvals') === 'session';

export const ruleSetting = (tuning: Tuning, id: string): RuleSetting | undefined =>
  tuning.rules.get(squeezed(id))?.value as RuleSetting | undefined;
