// What one session has done that its experts might learn from.
import * as z from 'zod/mini';
import type { Change } from '../project/change.ts';
import { sessionFile } from '../project/layout.ts';
import type { Project } from '../project/project.ts';
import { readState } from './state.ts';

const strings = z.array(z.string());
const attempt = z.object({
  /** The build and test commands of one shell call. */
  commands: strings,
  error: z.string(),
  /** What was changed after the failure. */
  files: strings,
  domains: strings,
});
const schema = z.object({
  edits: z.array(z.object({ domain: z.string(), file: z.string() })),
  failing: z.array(attempt),
  recovered: z.array(attempt),
  /** The domains that have had their automatic entry. */
  appended: strings,
});

export type Journal = z.output<typeof schema>;
export type Attempt = z.output<typeof attempt>;

const EMPTY: Journal = { edits: [], failing: [], recovered: [], appended: [] };
const MOST_EDITS = 1000;
const MOST_ATTEMPTS = 20;

export const journalFile = (sessionId: string): string => sessionFile(sessionId, 'journal.json');

export const readJournal = (project: Project, sessionId: string): Journal =>
  readState(schema, project.readText(journalFile(sessionId))) ?? EMPTY;

/** No change where the journal would stay as it is, so that most events take no lock. */
export function reviseJournal(project: Project, sessionId: string, revise: (journal: Journal) => Journal): Change[] {
  const revised = (journal: Journal): string => {
    const { edits, failing, recovered, appended } = revise(journal);
    return JSON.stringify({
      edits: edits.slice(-MOST_EDITS),
      failing: failing.slice(-MOST_ATTEMPTS),
      recovered: recovered.slice(-MOST_ATTEMPTS),
      appended,
    });
  };
  const current = readJournal(project, sessionId);
  if (revised(current) === JSON.stringify(current)) return [];
  return [
    { kind: 'update', file: journalFile(sessionId), update: (text) => revised(readState(schema, text) ?? EMPTY) },
  ];
}
