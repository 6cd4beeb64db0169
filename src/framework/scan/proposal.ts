// Turns what the scan found into at most seven domains.

import { oneLine } from '../../core/text/quote.ts';
import type { Seed } from '../../expertise/learn/skeleton.ts';
import { isVague, wordsIn } from '../../expertise/read/words.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import type { Existing } from '../domains/existing.ts';
import { isListablePath } from '../domains/listing.ts';
import { slugOf } from '../domains/names.ts';
import { listed } from '../install/step.ts';
import { type Area, findAreas, WRAPPER } from './areas.ts';
import { atMost } from './grouping.ts';
import { findOperations } from './operations.ts';
import { byCount, languagesOf, lastPart, openTree } from './tree.ts';
import { findUnits } from './units.ts';
import { weighed } from './weights.ts';

const MOST_DOMAINS = 7;
const MOST_KEYWORDS = 10;
export const MOST_PATHS = 20;
const MAX_COMMAND = 200;

export interface Proposal {
  readonly languages: readonly string[];
  readonly workspaces: readonly string[];
  readonly ci: readonly string[];
  readonly infrastructure: readonly string[];
  readonly domains: readonly Seed[];
  /** The files that the scan looked at. */
  readonly files: readonly string[];
}

/** `isOurs` knows the project's own packages, which say nothing of those that depend on them. */
function wordsOf(area: Area, isOurs: (name: string) => boolean): string[] {
  const inside = (file: string): string => file.slice(area.folders.find((folder) => file.startsWith(folder))?.length);
  const parts = area.files.flatMap((file) =>
    inside(file)
      .replace(/\.[^/]*$/, '')
      .split('/'),
  );
  const libraries = area.units.flatMap(({ dependencies }) =>
    dependencies.filter((name) => !name.startsWith('@') && !isOurs(name)).slice(0, 3),
  );
  const spaced = (name: string): string => slugOf(name.replace(/(?<=[a-z])(?=[A-Z])/g, '-')).replaceAll('-', ' ');
  const telling = (names: readonly string[]): string[] =>
    [...new Set(names.map(spaced))].filter((word) => !isVague(word) && !WRAPPER.test(word) && !/^\d/.test(word));
  const own = telling([...(area.members ?? []), ...byCount(parts).slice(0, 100)]).slice(0, MOST_KEYWORDS - 2);
  return telling([...area.folders.map(lastPart), ...own, ...libraries]);
}

function pathsOf(area: Area): string[] {
  // The root as a folder would claim everything, so its loose files are named by their endings.
  const loose = area.files.filter((file) => !file.includes('/')).map((file) => file.replace(/^.*\./, '*.'));
  const isRooted = area.folders.includes('');
  return [...new Set([...area.folders.filter(Boolean), ...(isRooted ? loose : [])])];
}

function seedsOf(
  areas: readonly Area[],
  taken: readonly string[],
  isTaken: (word: string) => boolean,
  isOurs: (name: string) => boolean,
): Seed[] {
  const words = areas.map((area) => wordsOf(area, isOurs));
  const names = [...taken];
  return areas.map((area, index) => {
    const plain = slugOf(area.name) || 'app';
    const isShared = areas.some((other) => other !== area && slugOf(other.name) === plain) || names.includes(plain);
    const longer = slugOf((area.folders[0] ?? '').split('/').slice(-3).join('-'));
    const name =
      [...(isShared ? [longer] : []), plain].find((free) => free && !names.includes(free)) ?? `${plain}-${index + 1}`;
    names.push(name);
    // A word that two domains share routes nothing.
    const own = (words[index] ?? []).filter((word) => words.every((list, at) => at === index || !list.includes(word)));
    const [language = ''] = languagesOf(area.files);
    const paths = pathsOf(area);
    return {
      name,
      description: oneLine(area.description.trim() || `${language} code in ${listed(paths)}`, 160),
      keywords: [...new Set([name.replaceAll('-', ' '), ...own])]
        .filter((word) => !isTaken(word) && !WRAPPER.test(word))
        .slice(0, MOST_KEYWORDS),
      paths,
      language,
      build: area.build,
      test: area.test,
    };
  });
}

/** CI joins the infrastructure where there is no room for both. */
function fitted(seeds: readonly Seed[], room: number): Seed[] {
  const [first, second] = seeds;
  if (seeds.length <= room || first?.name !== 'infra' || second?.name !== 'ci') return seeds.slice(0, room);
  const both = {
    ...first,
    description: `${first.description}. ${second.description}`,
    keywords: [...first.keywords, 'ci', ...second.keywords],
    paths: [...first.paths, ...second.paths],
  };
  return [both, ...seeds.slice(2)].slice(0, room);
}

const short = (command: string): string => (command.length <= MAX_COMMAND ? command : '');

/** The words that route a task to `existing` expertise stay its own. */
export function proposeDomains(project: Project, existing: readonly Existing[]): Proposal {
  const tree = openTree(project);
  const units = findUnits(tree);
  const found = weighed(project, findAreas(tree, units, nameOf(project.root)));
  const { ci, infrastructure, seeds } = findOperations(
    tree,
    found.flatMap(({ folders }) => folders),
  );
  const operations = fitted(seeds, Math.max(1, MOST_DOMAINS - found.length));
  const areas = atMost(MOST_DOMAINS - operations.length, found).sort((a, b) =>
    (a.folders[0] ?? '') < (b.folders[0] ?? '') ? -1 : 1,
  );
  const taken = new Set(
    existing.flatMap(({ keywords, subjects }) => [...keywords, ...subjects]).map((word) => wordsIn(word).join(' ')),
  );
  const packages = new Set(units.map(({ folder }) => slugOf(lastPart(folder))));
  const isTaken = (word: string): boolean => taken.has(wordsIn(word).join(' '));
  const domains = [
    ...seedsOf(
      areas,
      operations.map(({ name }) => name),
      isTaken,
      (name) => packages.has(slugOf(name)),
    ),
    ...operations,
  ]
    .map((seed) => ({
      ...seed,
      paths: seed.paths.filter(isListablePath).slice(0, MOST_PATHS),
      build: short(seed.build),
      test: short(seed.test),
    }))
    .filter(({ paths }) => paths.length > 0);
  const workspaces = byCount(units.flatMap(({ workspace }) => workspace?.tool ?? []));
  return { languages: languagesOf(tree.files), workspaces, ci, infrastructure, domains, files: tree.files };
}
