// The injection rules in compiled form.

import { once } from '../../project/once.ts';
import type { Tables } from './grammar/tables.ts';
import book from './rule-book.build.ts';

export type Severity = 'hard' | 'medium';

export interface TextRule {
  readonly id: string;
  /** Completes "Fetched text that". */
  readonly does: string;
  /** Documentation shows these as a matter of course, so a code span alone makes one a quotation. */
  readonly shownAsCode?: boolean;
  /** Comments often hold ordinary notes, so only some rules count one as hiding. */
  readonly hardInComments?: boolean;
}

export interface RuleBook {
  readonly rules: readonly TextRule[];
  /** For each root pattern of the tables, its place in `rules`. */
  readonly roots: readonly (readonly [rule: number, severity: Severity])[];
  readonly spelling: Readonly<Record<'keys' | 'small' | 'real', string>>;
  readonly tables: Tables;
}

/** Its patterns count only in hidden text, and another rule's match there is hard under this id. */
export const HIDDEN = 'injection.hidden';
export const OVERSIZE = 'injection.oversize';

export const ruleBook = once((): RuleBook => {
  // A page may hold the word "constructor".
  Object.setPrototypeOf(book.tables.lexicon, null);
  return book;
});
