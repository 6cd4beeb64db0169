// Finds the domains whose knowledge covers a file: by the map, and by the paths that the expertise itself names.

import { CACHE } from '../../core/layout.ts';
import { once } from '../../core/once.ts';
import { type Mapping, mapReader } from '../../project/config/domain-map.ts';
import type { Project } from '../../project/project.ts';
import { listedMappings } from './claims.ts';
import { isExpertisePath } from './find.ts';
import { formerNameOf, knownMoves, type MovedPath } from './moves.ts';
import { type Profile, profilesOf } from './profiles.ts';

type Finder = (file: string) => string | undefined;

export const isCoverable = (file: string): boolean =>
  !isExpertisePath(file) && !file.startsWith(`${CACHE}/`) && !/(^|\/)(\.git|node_modules)(\/|$)/.test(file);

/** Writers shorten a path from the left. */
export const isSpellingOf = (file: string, path: string): boolean => file === path || file.endsWith(`/${path}`);

const takesEverything = (pattern: string): boolean => /^[*/.]+$/.test(pattern);

/** Nobody chose an order between these files, so the most specific claim goes first. */
function claimed(profiles: readonly Profile[], patternsOf: (profile: Profile) => readonly string[]): Mapping[] {
  const fixedStart = ({ pattern }: Mapping): number => pattern.search(/[*?{]|$/);
  return profiles
    .flatMap((profile) => patternsOf(profile).map((pattern) => ({ pattern, domain: profile.domain })))
    .sort((a, b) => fixedStart(b) - fixedStart(a));
}

/** The longest path wins, and of two experts that list it, the one that has more to say. */
function byListing(profiles: readonly Profile[]): Finder {
  const entries = profiles.flatMap(({ domain, listed }) => listed.map((entry) => ({ ...entry, domain })));
  return (file) => {
    const inner = `/${file}/`;
    const reaches = entries.flatMap(({ path, count, domain }) => {
      const at = inner.indexOf(path);
      const isWhole = inner[at - 1] === '/' && inner[at + path.length] === '/';
      // One name alone counts only from the root.
      return isWhole && (at === 1 || path.includes('/')) ? { end: at + path.length, count, domain } : [];
    });
    return reaches.sort((a, b) => b.end - a.end || b.count - a.count)[0]?.domain;
  };
}

/** Takes a project-relative file. Gives two domains where the map and the expertise differ, a filled one first. */
export function domainFinder(
  project: Project,
  profiles: readonly Profile[] = profilesOf(project).profiles,
  moves: () => readonly MovedPath[] = once(() => knownMoves(project) ?? []),
): (file: string) => string[] {
  const filled = profiles.filter(({ isFilled }) => isFilled);
  const reader = (mappings: readonly Mapping[]): Finder => mapReader(mappings, project.root);
  const first = (finders: readonly Finder[], file: string): string | undefined =>
    finders.reduce<string | undefined>((found, find) => found ?? find(file), undefined);
  const declared = [reader(project.domainMap()), reader(listedMappings(project))];
  const known = [
    reader(claimed(filled, ({ patterns }) => patterns.filter((pattern) => !takesEverything(pattern)))),
    reader(claimed(filled, ({ keyPaths }) => keyPaths)),
    byListing(filled),
  ];
  const lastResort = reader(claimed(profiles, ({ patterns, keyPaths }) => [...patterns, ...keyPaths]));
  const isFilled = (domain: string | undefined): boolean => filled.some((profile) => profile.domain === domain);
  return (file) => {
    if (!isCoverable(file)) return [];
    const owner = first(declared, file);
    const byFormerName = (former = formerNameOf(moves(), file)): string | undefined => former && first(known, former);
    const expert = first(known, file) ?? (isFilled(owner) ? undefined : (byFormerName() ?? lastResort(file)));
    const domains = isFilled(owner) ? [owner, expert] : [isFilled(expert) || !owner ? expert : undefined, owner];
    return [...new Set(domains)].filter((domain) => domain !== undefined);
  };
}
