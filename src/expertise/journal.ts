// What one session has done that its experts might learn from.
import type { Change } from '../project/change.ts';
import { sessionFile } from '../project/layout.ts';
import type { Project } from '../project/project.ts';
import { readState } from './state.ts';

export interface Attempt {
  /** The build and test commands of one shell call. */
  readonly commands: string[];
  readonly error: string;
  /** What was changed after the failure. */
  readonly files: string[];
  readonly domains: string[];
}

export interface Journal {
  readonly edits: { readonly domain: string; readonly file: string }[];
  readonly failing: Attempt[];
  readonly recovered: Attempt[];
  /** The domains that have had their automatic entry. */
  readonly appended: string[];
}

const ATTEMPTS: Attempt[] = [{ commands: [''], error: '', files: [''], domains: [''] }];
const MODEL: Journal = { edits: [{ domain: '', file: '' }], failing: ATTEMPTS, recovered: ATTEMPTS, appended: [''] };
const EMPTY: Journal = { edits: [], failing: [], recovered: [], appended: [] };
const MOST_EDITS = 1000;
const MOST_ATTEMPTS = 20;

export const journalFile = (sessionId: string): string => sessionFile(sessionId, 'journal.json');

export const readJournal = (project: Project, sessionId: string): Journal =>
  readState(MODEL, project.readText(journalFile(sessionId))) ?? EMPTY;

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
  return [{ kind: 'update', file: journalFile(sessionId), update: (text) => revised(readState(MODEL, text) ?? EMPTY) }];
}
