// The injection rules in compiled form.

import { once } from '../../core/once.ts';
import compiled, { type CompiledRules } from './compiled-rules.build.ts';

/** Its patterns count only in hidden text, and another rule's match there is hard under this id. */
export const HIDDEN = 'injection.hidden';
export const OVERSIZE = 'injection.oversize';

export const compiledRules = once((): CompiledRules => {
  // A page may hold the word "constructor".
  Object.setPrototypeOf(compiled.tables.lexicon, null);
  return compiled;
});
