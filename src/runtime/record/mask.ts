// Masks names for the record. Looking for the project's secrets costs more than all else that a call's line takes.
import { logMask } from '../../project/known-secrets.ts';
import type { Project } from '../../project/project.ts';

/** More than short words: a value after a sign or a flag, a number in a long word, or a very long word. */
const MAY_HOLD_SECRET = /[^\w ./-]| -|(?=[\w-]*\d)[\w-]{6}|\w{13}/;

export function recordMask(project: Project, cwd: string): (text: string) => string {
  const mask = logMask(project, cwd);
  return (text) => (MAY_HOLD_SECRET.test(text) ? mask(text) : text);
}
