// Briefs the main thread on the domains that the user's prompt clearly names.

import type { EventOf } from '../../core/event.ts';
import { domainFinder } from '../../expertise/read/coverage.ts';
import { profilesOf } from '../../expertise/read/profiles.ts';
import { isVague, mentions, namesDomain, pathsIn, spacedWords } from '../../expertise/read/words.ts';
import type { Project } from '../../project/project.ts';
import type { Outcome } from '../module.ts';
import { briefedOf } from './briefed.ts';

/** What follows is most often pasted. */
const MOST_CHARACTERS = 2000;
/** A prompt that names more is about none of them. */
const MOST_NAMED = 3;
const FEWEST_KEYWORDS = 2;
/** These hand the work to agents who get the expertise as they start, or print it. */
const OWN_COMMAND = /^\/(cuite:)?(do|do-\w+|improve|expertise-\w+|cuite-\w+)(\s|$)/;

export async function promptBriefing(event: EventOf<'UserPromptSubmit'>, project: Project): Promise<Outcome> {
  if (event.isRelayed || OWN_COMMAND.test(event.prompt)) return {};
  const { profiles, changes } = profilesOf(project);
  if (profiles.length === 0) return {};
  const prompt = event.prompt.slice(0, MOST_CHARACTERS);
  // A word within an address or a path names no domain by itself.
  const words = spacedWords(prompt.replace(/(?<!\S)(?!\/experts:)\S*\/\S*/g, ' '));
  const domainsOf = domainFinder(project, profiles);
  const owned = pathsIn(prompt, project).map((file) => ({
    file,
    domains: [...domainsOf(file), ...domainsOf(`${file}/x`)],
  }));
  const named = profiles.flatMap(({ domain, isFilled, keywords: own }): [string, string[]][] => {
    const files = owned.flatMap(({ file, domains }) => (domains.includes(domain) ? file : [])).slice(0, 5);
    const keywords = [...own, ...(project.domains().find(({ name }) => name === domain)?.keywords ?? [])];
    const said = new Set(keywords.filter((word) => !isVague(word) && mentions(words, word)).map(spacedWords));
    const isNamed = files.length > 0 || namesDomain(words, domain, true) || said.size >= FEWEST_KEYWORDS;
    return isFilled && isNamed ? [[domain, files]] : [];
  });
  const briefed = briefedOf(project, event, true);
  const due = new Map(named.length > MOST_NAMED ? [] : named.filter(([domain]) => !briefed.has(domain)));
  if (due.size === 0) return { changes };
  const given = await (await import('./give.ts')).give('expertise.prompt', event, project, briefed, due);
  return { ...given, changes: [...changes, ...(given.changes ?? [])] };
}
