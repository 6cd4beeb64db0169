// Checks all the rules of a file.
import type { Codebase } from '../check/codebase.ts';
import type { Outline } from '../read/outline.ts';
import { type Checked, checkRule, LIMITS_MS } from './check.ts';
import { type RulePlace, writtenRules } from './read.ts';
import type { ValidationRule } from './rule.ts';

/** Without a rule if it could not be read. */
export type RuleResult = RulePlace & Checked & { readonly rule?: ValidationRule };

export function ruleResults(
  codebase: Codebase,
  outline: Outline,
  isWanted = (_: ValidationRule): boolean => true,
): RuleResult[] {
  const now = (): number => codebase.project.machine.now().getTime();
  const deadline = now() + LIMITS_MS.all;
  return writtenRules(outline)
    .filter((written) => 'fault' in written || isWanted(written.rule))
    .map((written) => {
      if ('fault' in written) return { ...written, state: 'unchecked', why: written.fault, evidence: [] };
      return { ...written, ...checkRule(codebase, written.rule, Math.min(LIMITS_MS.each, deadline - now())) };
    });
}
