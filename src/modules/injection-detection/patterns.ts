// The injection rules as patterns/ holds them. A test checks their shape, so that no hook run pays for a schema.
import rules from '../../../patterns/injection.yaml';
import words from '../../../patterns/injection-words.yaml';
import type { Vocabulary } from './text/grammar.ts';

export interface TextRule {
  readonly id: string;
  /** Completes "Fetched text that". */
  readonly does: string;
  readonly hard?: readonly string[];
  readonly medium?: readonly string[];
  /** Documentation shows these as a matter of course, so a code span alone makes one a quotation. */
  readonly shownAsCode?: boolean;
  /** Comments often hold ordinary notes, so only some rules count one as hiding. */
  readonly hardInComments?: boolean;
  readonly stops: readonly string[];
  readonly passes: readonly string[];
}

export const TEXT_RULES = rules as readonly TextRule[];

export const VOCABULARY = words as Vocabulary & {
  readonly spelling: Readonly<Record<'keys' | 'small' | 'real', string>>;
};

/** Its patterns count only in hidden text, and another rule's match there is hard under this id. */
export const HIDDEN = 'injection.hidden';
export const OVERSIZE = 'injection.oversize';
