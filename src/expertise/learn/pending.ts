// What awaits /improve, gathered from the sessions' journals and from git, and how to clear it.

import { fileNameFor, SESSION_EDITS, SESSIONS, STATE } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { agesOf } from '../check/age.ts';
import { reviewedFileOf } from '../check/review.ts';
import { findExperts } from '../read/find.ts';
import { type Commit, type History, openHistory } from '../read/git.ts';
import { linesOf } from '../read/yaml-text.ts';
import { commitFinder, scopeFinder } from './commits.ts';
import { type Attempt, readJournal, reviseJournal, reviseSessionDomains, sessionDomains } from './journal.ts';

export interface PendingLearning {
  /** `undefined` for the recoveries that belong to no domain. */
  readonly domain?: string;
  readonly sessions: readonly string[];
  readonly files: readonly string[];
  readonly recoveries: readonly Attempt[];
  readonly commits: readonly Commit[];
}

const HANDLED = `${STATE}/handled`;

/** Holds the commit at which the domain was last cleared. */
const handledFile = (domain: string): string => `${HANDLED}/${fileNameFor(domain)}`;

const sessionsOf = ({ machine, root }: Project): string[] => machine.files.list(`${root}/${SESSIONS}`);

function commitsByDomain(project: Project, git: History, only: string | undefined): Map<string, Commit[]> {
  const experts = findExperts(project, (domain) => domain === (only ?? domain));
  const mainFiles = experts.map((expert) => reviewedFileOf(project, expert));
  const ages = agesOf(project, git, mainFiles);
  const scopeOf = scopeFinder(project);
  const commitsSince = commitFinder(git);
  return new Map(
    experts.map(({ domain }, index) => {
      const age = ages.get(mainFiles[index] ?? '');
      const handled = project.readText(handledFile(domain))?.match(/^[\da-f]{40,64}/)?.[0];
      return [domain, age ? commitsSince(age, scopeOf(domain), handled) : []];
    }),
  );
}

export function pendingIn(project: Project, git: History, only?: string): PendingLearning[] {
  const journals = sessionsOf(project).map((session) => ({ session, ...readJournal(project, session) }));
  const commits = commitsByDomain(project, git, only);
  const flagged = sessionDomains(project);
  const noted = journals.flatMap(({ edits, recovered }) => [
    ...edits.map(({ domain }) => domain),
    ...recovered.flatMap(({ domains }) => domains),
  ]);
  const domains = only ? [only] : [...[...new Set([...flagged, ...noted, ...commits.keys()])].sort(), undefined];
  return domains.flatMap((domain) => {
    const work = journals
      .map(({ session, edits, recovered }) => ({
        session,
        files: edits.flatMap((edit) => (edit.domain === domain ? edit.file : [])),
        recoveries: recovered.filter(({ domains }) => (domain ? domains.includes(domain) : domains.length === 0)),
      }))
      .filter(({ files, recoveries }) => files.length + recoveries.length > 0);
    const since = commits.get(domain ?? '') ?? [];
    if (work.length + since.length === 0 && !flagged.includes(domain ?? '')) return [];
    return {
      domain,
      sessions: work.map(({ session }) => session),
      files: [...new Set(work.flatMap(({ files }) => files))].sort(),
      recoveries: work.flatMap(({ recoveries }) => recoveries),
      commits: since,
    };
  });
}

/** Takes the domain's work out of the sessions' records. Without a domain, all of it. */
export function forgetPending(project: Project, only?: string): Change[] {
  const stays = (domain: string): boolean => only !== undefined && domain !== only;
  const journals = sessionsOf(project).flatMap((session) =>
    reviseJournal(project, session, (journal) => ({
      ...journal,
      edits: journal.edits.filter(({ domain }) => stays(domain)),
      recovered: journal.recovered.flatMap((attempt) => {
        const domains = attempt.domains.filter(stays);
        return domains.length > 0 || (only !== undefined && attempt.domains.length === 0)
          ? { ...attempt, domains }
          : [];
      }),
    })),
  );
  const keepsLine = (line: string): boolean =>
    only !== undefined && !line.toLowerCase().startsWith(`${only} `, '00:00:00 '.length);
  return [
    ...journals,
    reviseSessionDomains((domains) => domains.filter(stays)),
    { kind: 'update', file: SESSION_EDITS, update: (text) => linesOf(text).filter(keepsLine).join('') },
  ];
}

/** Marks the domain as reviewed up to now. Without a domain, all of them. */
export function clearPending(project: Project, only?: string): Change[] {
  const head = openHistory(project).ask(['rev-parse', '--verify', '--quiet', 'HEAD']);
  const experts = head ? findExperts(project, (domain) => domain === (only ?? domain)) : [];
  return [
    ...forgetPending(project, only),
    ...experts.map(({ domain }): Change => ({ kind: 'write', file: handledFile(domain), text: head })),
    { kind: 'prune', file: HANDLED, keep: 1000 },
  ];
}
