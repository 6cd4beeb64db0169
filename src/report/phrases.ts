// The words that the terminal, Markdown and the page share. A browser runs this file too.
import type { RepositoryReport, SessionCheck, SessionGit, SessionReport } from './model.ts';

export const some = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

export const lastName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** The first part of a UUID tells sessions apart. */
export const shortId = (id: string): string => (/^[\da-f]{8}-[\da-f]{4}-4[\da-f-]{21}$/.test(id) ? id.slice(0, 8) : id);

export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.indexOf('/', 1); end > 0; end = path.indexOf('/', end + 1)) folders.push(path.slice(0, end));
  return folders;
}

/** A folder stands for what it held. */
export function topmost(paths: readonly string[]): string[] {
  const all = new Set(paths);
  return paths.filter((path) => !foldersAbove(path).some((folder) => all.has(folder)));
}

export const describeCheck = ({ passed, afterLastEdit }: SessionCheck): string =>
  `${passed ? 'passed' : 'failed'}${afterLastEdit ? '' : ' before the last edit'}`;

export const describeGit = ({ verb, args, commit, message, failed }: SessionGit): string =>
  [verb, ...args, commit?.slice(0, 7), message, failed && !commit && '(the call failed)'].filter(Boolean).join(' ');

export const totalsOf = (sessions: readonly SessionReport[]): RepositoryReport['totals'] => {
  const sum = (count: (session: SessionReport) => number): number => sessions.reduce((all, one) => all + count(one), 0);
  const calls = (outcome: string): number =>
    sum(({ stops }) => new Set(stops.filter((stop) => stop.outcome === outcome).map(({ call }) => call)).size);
  return {
    changed: sum(({ changed }) => changed.length),
    removed: sum(({ removed }) => topmost(removed).length),
    commits: sum(
      ({ git }) => git.filter(({ verb, commit, failed }) => verb === 'commit' && (commit || !failed)).length,
    ),
    pushes: sum(({ git }) => git.filter(({ verb, failed }) => verb === 'push' && !failed).length),
    stopped: calls('stopped'),
    approved: calls('ran'),
    copies: sum(({ copies }) => copies.length),
  };
};

export const describeTotals = ({
  changed,
  removed,
  commits,
  pushes,
  stopped,
  approved,
  copies,
}: RepositoryReport['totals']): string =>
  [
    `${some(changed, 'file')} changed`,
    removed > 0 && `${removed.toLocaleString('en-US')} removed`,
    commits > 0 && some(commits, 'commit'),
    pushes > 0 && some(pushes, 'push', 'pushes'),
    stopped > 0 && `${some(stopped, 'call')} stopped`,
    approved > 0 && `${approved.toLocaleString('en-US')} approved`,
    copies > 0 && some(copies, 'copy', 'copies'),
  ]
    .filter(Boolean)
    .join(', ');

/** In the reader's own time zone. */
export const clockTime = (time: string | number, withDay = true): string =>
  new Date(time).toLocaleString('en-GB', {
    hour: '2-digit',
    minute: '2-digit',
    ...(withDay && { day: 'numeric', month: 'short' }),
  });

export const describeSpan = (started: string, ended: string): string =>
  `${clockTime(started)} to ${clockTime(ended, new Date(started).toDateString() !== new Date(ended).toDateString())}`;

/** Takes them in the order in which they began. */
export function describeSessions(sessions: readonly SessionReport[]): string {
  const ends = sessions.map(({ ended }) => ended).sort();
  return `${some(sessions.length, 'session')}, ${describeSpan(sessions[0]?.started ?? '', ends.at(-1) ?? '')}`;
}

export const howToAllow = (allow: string): string =>
  allow.startsWith('cuite ') ? 'To allow it from now on:' : 'To allow it from now on, in tuning.conf:';
