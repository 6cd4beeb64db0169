// What a user's yes covers for the rest of a session.

import { crypto } from './libraries.ts';
import { quote } from './text/quote.ts';

export type Grant =
  | { readonly kind: 'host' | 'file' | 'folder' | 'repository'; readonly name: string }
  /** The private network that `host` is in. */
  | { readonly kind: 'subnet'; readonly name: string; readonly host: string }
  /** One particular act. `name` is compared and stored, so it holds no secret; `words` are shown. */
  | { readonly kind: 'act'; readonly name: string; readonly words: string };

export function describeGrant(grant: Grant): string {
  const what = grant.kind === 'act' ? grant.words : `the ${grant.kind} ${quote(grant.name)}`;
  return `A yes covers ${what} for the rest of this session.`;
}

/** Hides what it is made of, and nobody can find another text that gives the same. */
export const sealed = (...parts: readonly string[]): string =>
  crypto().createHash('sha256').update(parts.join('\0')).digest('hex');
