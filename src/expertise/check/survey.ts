// Brings the checks of all expertise up to date, as far as a hook's time allows.
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { isFilled } from '../read/filled.ts';
import { findExperts } from '../read/find.ts';
import { noteMoves } from '../read/moves.ts';
import { currentNotes, type Notes, saveNotes } from './notes.ts';
import { GIT_LIMIT_MS, hurriedHistory, rechecker } from './recheck.ts';

/** What is left out is checked when its domain is next given, or by the next survey. */
export function survey(project: Project): { checked: { domain: string; notes: Notes }[]; changes: Change[] } {
  const now = (): number => project.machine.now().getTime();
  const [git, deadline] = [hurriedHistory(project), now() + GIT_LIMIT_MS];
  const recheck = rechecker(project, git);
  const changes = [noteMoves('', [])];
  const checked = findExperts(project).flatMap(({ domain, files }) =>
    files.flatMap((file) => {
      const text = project.readText(file) ?? '';
      const kept = currentNotes(project, file, text);
      if (kept) return { domain, notes: kept };
      const notes = isFilled(file, text) && now() < deadline ? recheck(file, text) : undefined;
      if (notes && !git.fault()) changes.push(...saveNotes(file, notes));
      return notes ? { domain, notes } : [];
    }),
  );
  return { checked, changes };
}
