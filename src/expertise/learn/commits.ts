// Finds the commits to a domain's code that its expertise has not caught up with.
import type { Project } from '../../project/project.ts';
import type { Age } from '../check/age.ts';
import { domainFinder, isCoverable } from '../read/coverage.ts';
import { type Commit, type FileChange, type History, logOf } from '../read/git.ts';
import { profilesOf } from '../read/profiles.ts';

const MOST_COMMITS = 1000;

/** Gives the test of whether a change is to a domain's code. */
export function scopeFinder(project: Project): (domain: string) => (change: FileChange) => boolean {
  const { profiles } = profilesOf(project);
  const find = domainFinder(project, profiles);
  const known = new Map<string, string[]>();
  const domainsOf = (path: string): string[] => (known.has(path) ? known : known.set(path, find(path))).get(path) ?? [];
  return (domain) => {
    // Several experts may list one file, and each has to catch up with it.
    const listed = new Set(profiles.find((profile) => profile.domain === domain)?.listed.map(({ path }) => path));
    const belongs = (path: string): boolean =>
      domainsOf(path).includes(domain) || (listed.has(path) && isCoverable(path));
    return ({ path, from }) => belongs(path) || (from !== undefined && belongs(from));
  };
}

type CommitFinder = (age: Age, isInScope: (change: FileChange) => boolean, handled?: string) => Commit[];

/**
 * Gives commits newest first, each with only the changes in scope, and none up to `handled`. An uncommitted edit of
 * the expertise hides none. Domains that last changed together share one question to git.
 */
export function commitFinder(git: History): CommitFinder {
  const logs = new Map<string, Commit[]>();
  return (age, isInScope, handled) => {
    const since = age.commit ? [] : [`--since=${age.at.toISOString()}`];
    const seen = [age.commit, handled].flatMap((hash) => (hash ? `^${hash}` : []));
    const args = [`-${MOST_COMMITS}`, '--no-merges', '-M', '--ignore-missing', ...since, 'HEAD', ...seen, '--'];
    const log = logs.get(args.join(' ')) ?? logOf(git, args);
    logs.set(args.join(' '), log);
    return log
      .map((commit) => ({ ...commit, changes: commit.changes.filter(isInScope) }))
      .filter(({ changes }) => changes.length > 0);
  };
}
