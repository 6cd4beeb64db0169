// Checks files again from within a hook, where git gets little time.
import type { Project } from '../../project/project.ts';
import { isTips } from '../read/find.ts';
import { type History, openHistory } from '../read/git.ts';
import { outlineOf } from '../read/outline.ts';
import { openCodebase } from './codebase.ts';
import { driftOf } from './drift.ts';
import { type Notes, notesFrom } from './notes.ts';
import { syntaxFault } from './syntax.ts';

export const GIT_LIMIT_MS = 1000;
/** Far beyond the size that validation allows. A larger file is sent unchecked. */
const MAX_CHARACTERS = 300_000;

export const hurriedHistory = (project: Project): History => openHistory(project, GIT_LIMIT_MS);

export function rechecker(project: Project, git = hurriedHistory(project)): (file: string, text: string) => Notes {
  const codebase = openCodebase(project, git);
  return (file, text) => {
    const checked = text.length <= MAX_CHARACTERS ? text : '';
    const fault = isTips(file) ? undefined : syntaxFault(checked);
    return notesFrom(project, text, fault, driftOf(codebase, outlineOf(file, checked), file));
  };
}
