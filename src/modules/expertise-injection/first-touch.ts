// Briefs any agent on a domain the first time that it reads or writes a file there, and later on what was left out.

import type { Origin } from '../../core/event.ts';
import { domainFinder, isCoverable, isSpellingOf } from '../../expertise/read/coverage.ts';
import { formerNameOf, knownMoves, type MovedPath } from '../../expertise/read/moves.ts';
import { domainsRuling, type Profile, profilesOf } from '../../expertise/read/profiles.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import type { Outcome } from '../module.ts';
import { type Briefed, briefedOf } from './briefed.ts';

const MOST_FILES = 100;
const MOST_SUBJECTS = 5;

/** The touched files, by the filled domain that has something to say about them. */
function dueDomains(
  project: Project,
  profiles: readonly Profile[],
  moves: readonly MovedPath[],
  briefed: Briefed,
  files: readonly string[],
): Map<string, string[]> {
  const domainsOf = domainFinder(project, profiles, () => moves);
  const filled = profiles.filter(({ isFilled }) => isFilled);
  const due = new Map<string, string[]>();
  for (const file of files) {
    const [covering, written] = [domainsOf(file), formerNameOf(moves, file) ?? file];
    for (const { domain, named } of filled) {
      const isCovered = covering.includes(domain);
      if (
        !isCovered &&
        !named.some((path) => path.includes('/') && (isSpellingOf(file, path) || isSpellingOf(written, path)))
      )
        continue;
      const isDue = briefed.has(domain) ? briefed.mayLack(domain, file) : isCovered;
      if (isDue) due.set(domain, [...(due.get(domain) ?? []), file].slice(0, MOST_SUBJECTS));
    }
  }
  return due;
}

/** `changing` are the paths that the call is about to write or remove. */
export async function firstTouch(
  origin: Origin,
  project: Project,
  touched: readonly string[],
  changing: readonly string[],
): Promise<Outcome> {
  const { profiles, changes: renewals } = profilesOf(project);
  if (profiles.length === 0) return {};
  const changes: Change[] = [...renewals];
  const ruling = domainsRuling(profiles, changing);
  if (ruling.length > 0) {
    const { rulesAround } = await import('../../expertise/rules/watch.ts');
    changes.push(...rulesAround(project, origin, ruling, changing).map(({ note }) => note));
  }

  const files = [...new Set(touched.slice(0, MOST_FILES))].filter(isCoverable);
  const briefed = briefedOf(project, origin);
  let moves: readonly MovedPath[] | undefined = knownMoves(project);
  let due = dueDomains(project, profiles, moves ?? [], briefed, files);
  // A session's start looks for renames, but hooks may have been switched on after it.
  if (!moves && due.size === 0 && files.length > 0) {
    const surveyed = (await import('../../expertise/check/survey.ts')).survey(project);
    moves = surveyed.checked.flatMap(({ notes }) => notes.moves);
    changes.push(...surveyed.changes);
    due = dueDomains(project, profiles, moves, briefed, files);
  }
  const given =
    due.size > 0 ? await (await import('./give.ts')).give('expertise.first-touch', origin, project, briefed, due) : {};
  return { ...given, changes: [...changes, ...(given.changes ?? []), ...briefed.noteChecked()] };
}
