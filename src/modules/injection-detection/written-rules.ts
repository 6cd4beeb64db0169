// The injection rules as patterns/ holds them.
import rules from '../../../patterns/injection.yaml';

export type InjectionSeverity = 'hard' | 'medium';

export interface TextRule {
  readonly id: string;
  /** Completes "Fetched text that". */
  readonly does: string;
  /** Documentation shows these as a matter of course, so a code span alone makes one a quotation. */
  readonly shownAsCode?: boolean;
  /** Comments often hold ordinary notes, so only some rules count one as hiding. */
  readonly hardInComments?: boolean;
}

interface WrittenRule extends TextRule {
  readonly hard?: readonly string[];
  readonly medium?: readonly string[];
  readonly templates?: readonly string[];
  readonly stops: readonly string[];
  readonly passes: readonly string[];
}

export const WRITTEN_RULES = rules as readonly WrittenRule[];
