// Appends one automatic entry to the expertise of each domain that the session has changed.

import { maskSecrets } from '../../core/text/secrets.ts';
import { type Learning, lineSaying, withLearning } from '../../expertise/learn/append.ts';
import { type Journal, readJournal, reviseJournal } from '../../expertise/learn/journal.ts';
import { mergingByUnion } from '../../expertise/learn/merge.ts';
import { expertiseFileOf, findExperts } from '../../expertise/read/find.ts';
import { dayOf } from '../../expertise/read/yaml-text.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';

const MOST_FILES = 10;

/** A command's output stays out: it is outside text, and this entry reaches every later agent unreviewed. */
function learningFor({ edits, recovered }: Journal, domain: string, now: Date): Learning {
  const all = edits.flatMap((edit) => (edit.domain === domain ? maskSecrets(edit.file) : []));
  const files = all.slice(0, MOST_FILES);
  const commands = new Set(
    recovered.flatMap(({ domains, commands }) => (domains.includes(domain) ? commands.join(' && ') : [])),
  );
  const insight = [
    `A session changed ${files.join(', ')}${all.length > files.length ? ` and ${all.length - files.length} more` : ''}.`,
    ...[...commands].slice(0, 3).map((command) => `\`${command}\` failed and then passed.`),
  ].join(' ');
  return { day: dayOf(now), insight, files, isAutomatic: true };
}

/** Stop fires after every turn, so the journal notes which domains have had their entry. */
export function autoAppend(project: Project, sessionId: string): Change[] {
  const journal = readJournal(project, sessionId);
  const due = new Set(journal.edits.map(({ domain }) => domain).filter((domain) => !journal.appended.includes(domain)));
  if (due.size === 0) return [];
  const entries = findExperts(project, (domain) => due.has(domain)).flatMap((expert): Change[] => {
    const file = expertiseFileOf(project, expert);
    const learning = {
      ...learningFor(journal, expert.domain, project.machine.now()),
      isMarked: project.repository !== undefined,
    };
    const update = (text: string): string => (lineSaying(text, learning.insight) ? text : withLearning(text, learning));
    return file ? [{ kind: 'update', file, update }, ...mergingByUnion(project, file)] : [];
  });
  return [
    ...entries,
    ...reviseJournal(project, sessionId, (current) => ({
      ...current,
      appended: [...new Set([...current.appended, ...due])],
    })),
  ];
}
