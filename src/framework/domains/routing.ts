// Finds the domains that a task is about: by domains.md, the map and what the expertise itself names.
import { listedMappings } from '../../expertise/read/claims.ts';
import { domainFinder } from '../../expertise/read/coverage.ts';
import { mentions, namesDomain, pathsIn, spacedWords } from '../../expertise/read/words.ts';
import { domainOf } from '../../project/config/domain-map.ts';
import type { Project } from '../../project/project.ts';
import { existingDomains } from './existing.ts';
import { knownDomains } from './names.ts';

export interface DomainMatch {
  readonly domain: string;
  readonly source: 'domains.md' | 'domain-map.conf' | 'experts';
  /** The paths and words of the task that point here. */
  readonly because: readonly string[];
  readonly score: number;
}

const WEIGHT = { path: 10, name: 3, keyword: 2, subject: 1.25 };
/** A domain that has nothing to tell yet wins only with much the better evidence. */
const UNFILLED = 0.4;

export function matchDomains(project: Project, task: string): DomainMatch[] {
  const [words, files] = [spacedWords(task), pathsIn(task, project)];
  const isFolder = (file: string): boolean =>
    (project.machine.files.info(`${project.root}/${file}`)?.kind ?? (/\.[^/]*$/.test(file) ? 'file' : 'folder')) ===
    'folder';
  // The deepest path is tried first, as domains.md promises no order.
  const listedPaths = listedMappings(project).sort((a, b) => b.pattern.lastIndexOf('/') - a.pattern.lastIndexOf('/'));
  const domainsOf = domainFinder(project);
  const existing = existingDomains(project);
  const owned = files.map((file) => {
    const inside = isFolder(file) ? `${file}/x` : file;
    const [listed, covering] = [domainOf(listedPaths, inside, project.root), domainsOf(inside)];
    const filled = covering.find((domain) => existing.some(({ name }) => name === domain));
    const isListedFilled = existing.some(({ name }) => name === listed);
    return { file, owner: isListedFilled ? listed : (filled ?? listed ?? covering[0]) };
  });

  const matches = knownDomains(project).flatMap((name): DomainMatch[] => {
    const [entry, expert] = [project.domains(), existing].map((all) => all.find((domain) => domain.name === name));
    const paths = owned.filter(({ owner }) => owner === name).map(({ file }) => file);
    const named = namesDomain(words, name) ? [name] : [];
    const keywords = new Map(
      [...(expert?.keywords ?? []), ...(entry?.keywords ?? [])].map((word) => [spacedWords(word), word]),
    );
    const said = [...keywords.values()].filter(
      (word) => spacedWords(word) !== spacedWords(name) && mentions(words, word),
    );
    const counted = spacedWords([...paths, ...named, ...said].join(' '));
    const subjects = [...(existing.find((domain) => domain.name === name)?.subjects ?? [])].filter(
      (word) => words.includes(` ${word} `) && !counted.includes(` ${word} `),
    );
    const weight =
      paths.length * WEIGHT.path +
      named.length * WEIGHT.name +
      said.length * WEIGHT.keyword +
      subjects.length * WEIGHT.subject;
    const isMapped = project.domainMap().some(({ domain }) => domain === name);
    const source = entry ? 'domains.md' : isMapped ? 'domain-map.conf' : 'experts';
    const because = [...paths, ...named, ...said, ...subjects];
    return weight > 0 ? [{ domain: name, source, because, score: weight * (expert ? 1 : UNFILLED) }] : [];
  });
  return matches.sort((a, b) => b.score - a.score);
}
