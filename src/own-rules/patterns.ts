// How the paths and branches in a user's own rules are matched.
import { matchesWildcard } from '../core/text/wildcard.ts';
import { domainOf } from '../project/config/domain-map.ts';
import type { Project } from '../project/project.ts';

/** Gives the pattern that a path from the worktree's top matches. On a disk that ignores case, so does this. */
export const pathPatternFor = (
  patterns: readonly string[],
  file: string,
  { paths, root }: Project,
): string | undefined =>
  domainOf(
    patterns.map((pattern) => ({ pattern: paths.key(pattern), domain: pattern })),
    paths.key(file),
    paths.key(root),
  );

export const isBranchAmong = (patterns: readonly string[], branch: string): boolean =>
  patterns.some((pattern) =>
    matchesWildcard(
      pattern
        .replace(/^(refs\/heads|origin)\//, '')
        .replace(/\/$/, '/*')
        .toLowerCase(),
      branch.toLowerCase(),
    ),
  );
