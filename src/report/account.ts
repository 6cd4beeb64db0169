// Makes the report of a repository.

import type { Project } from '../project/project.ts';
import { topOf } from '../undo/store/record.ts';
import { itemsOf } from './items.ts';
import type { RepositoryReport } from './model.ts';
import { lastName, totalsOf } from './phrases.ts';
import { recordLines, type Selection } from './read.ts';
import { sessionsOf } from './sessions.ts';

/** Its commands are written for `cwd`. */
export function accountOf(project: Project, cwd: string, selection: Selection): RepositoryReport {
  const found = sessionsOf(project, recordLines(project, selection));
  const named = found.filter(({ id }) => id === selection.session);
  const sessions = named.length > 0 ? named : found;
  const repository = lastName(topOf(project));
  const items = itemsOf(project, project.paths.real(cwd), sessions);
  return { repository, since: selection.since, totals: totalsOf(sessions), items, sessions };
}
