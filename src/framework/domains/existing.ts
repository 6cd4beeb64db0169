// Expertise that a project has already is a domain: this reads its paths, tags and subjects.
import { oneLine } from '../../core/text/quote.ts';
import { seedFor } from '../../expertise/learn/seed.ts';
import type { Seed } from '../../expertise/learn/skeleton.ts';
import { expertiseFileOf, findExpert, findExperts } from '../../expertise/read/find.ts';
import { yamlOutline } from '../../expertise/read/outline.ts';
import { pathsOf, profilesOf } from '../../expertise/read/profiles.ts';
import { isVague, wordsIn } from '../../expertise/read/words.ts';
import type { Project } from '../../project/project.ts';

export interface Existing extends Seed {
  /** The words of its name, and those of its overview and paths that it uses far more than any other expertise. */
  readonly subjects: ReadonlySet<string>;
}

const FEWEST_USES = 3;

function countsOf(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of wordsIn(text)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

function overviewOf(text: string): string {
  const { sections, lines } = yamlOutline(text);
  const overviews = sections.filter(({ name }) => /^(overview|description|summary|scope)$/.test(name));
  return overviews.flatMap(({ line, end }) => lines.slice(line - 1, end)).join('\n');
}

function expertiseOf(project: Project, name: string): string {
  const expert = findExpert(project, name);
  const file = expert && expertiseFileOf(project, expert);
  return (file && project.readText(file)) || '';
}

export function existingSeed(project: Project, name: string): Seed {
  const seed = seedFor(project, name, expertiseOf(project, name));
  return { ...seed, description: oneLine(seed.description.split(/(?<=\w{3}\.)\s/)[0] ?? '', 160) };
}

/** Only those that someone has filled in. */
export function existingDomains(project: Project): Existing[] {
  const profiles = profilesOf(project).profiles.filter(({ isFilled }) => isFilled);
  const experts = findExperts(project).flatMap((expert) => {
    const profile = profiles.find(({ domain }) => domain === expert.domain);
    if (!profile) return [];
    const text = expertiseOf(project, expert.domain);
    const counts = countsOf(expert.files.map((each) => project.readText(each)).join('\n'));
    return { seed: existingSeed(project, expert.domain), paths: pathsOf(project, profile), text, counts };
  });
  return experts.map(({ seed, paths, text, counts }) => {
    const isOwn = (word: string): boolean => {
      const uses = counts.get(word) ?? 0;
      return (
        uses >= FEWEST_USES &&
        experts.every((other) => other.counts === counts || (other.counts.get(word) ?? 0) * 2 <= uses)
      );
    };
    const words = wordsIn([overviewOf(text), ...paths].join('\n'));
    return {
      ...seed,
      paths: [...new Set([...seed.paths, ...paths])],
      subjects: new Set([...wordsIn(seed.name), ...words.filter(isOwn)].filter((word) => !isVague(word))),
    };
  });
}
