// Says in one line which expertise has fallen behind its code.
import { cut, oneLine } from '../../core/text/quote.ts';
import { hurriedHistory } from '../../expertise/check/recheck.ts';
import { survey } from '../../expertise/check/survey.ts';
import { pendingIn } from '../../expertise/learn/pending.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';

const MOST_NAMED = 3;

function named(title: string, domains: readonly string[]): string[] {
  const names = [...new Set(domains)].map((domain) => oneLine(domain, 24));
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.length > 0 ? [`${title} in ${cut(names.slice(0, MOST_NAMED).join(', '), 60)}${more}`] : [];
}

export function upkeepOf(project: Project): { lines: string[]; changes: readonly Change[] } {
  const { checked, changes } = survey(project);
  const parts = [
    ...named(
      'stale references',
      checked.flatMap(({ domain, notes }) => (notes.marks.length > 0 ? domain : [])),
    ),
    ...named(
      'a backlog of unreviewed work',
      pendingIn(project, hurriedHistory(project)).flatMap(({ domain }) => domain ?? []),
    ),
  ];
  return {
    lines: parts.length > 0 ? [`The expertise has ${parts.join(', and ')}. The user can run /improve.`] : [],
    changes,
  };
}
