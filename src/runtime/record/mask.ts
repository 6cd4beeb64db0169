// Masks what goes into the record and the audit log.
import { once } from '../../core/once.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import { knownSecrets } from '../../project/known-secrets.ts';
import type { Project } from '../../project/project.ts';

/** More than short words: a value after a sign or a flag, a number in a long word, or letters that make no word. */
const MAY_HOLD_SECRET = /[^\w ./-]| -|(?=[\w-]*\d)[\w-]{6}|[a-z]{12}|(?:[A-Z][a-z]?){5}/;

export function textMask(project: Project, cwd: string): (text: string) => string {
  // A secret that is sent in a host's name comes back in lower case.
  const known = once(() =>
    knownSecrets(project, cwd).flatMap((one) => [one, { ...one, value: one.value.toLowerCase() }]),
  );
  return (text) => maskSecrets(text, known());
}

/** Spares plain names the search for the project's secrets, which costs more than all else that a call's line takes. */
export function nameMask(mask: (text: string) => string): (text: string) => string {
  return (text) => (MAY_HOLD_SECRET.test(text) ? mask(text) : text);
}
