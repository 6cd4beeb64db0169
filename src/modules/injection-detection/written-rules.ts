// The injection rules as patterns/ holds them.
import rules from '../../../patterns/injection.yaml';
import type { TextRule } from './rule-book.ts';

interface WrittenRule extends TextRule {
  readonly hard?: readonly string[];
  readonly medium?: readonly string[];
  readonly stops: readonly string[];
  readonly passes: readonly string[];
}

export const WRITTEN_RULES = rules as readonly WrittenRule[];
