// Plans whatever a domain still lacks. Nothing that exists is overwritten.

import { DOMAIN_MAP, DOMAINS, EXPERTS } from '../../core/layout.ts';
import { pointedAtBy } from '../../expertise/instructions/pointed.ts';
import { mergingByUnion } from '../../expertise/learn/merge.ts';
import { expertiseSkeleton, type Seed, tipsSkeleton } from '../../expertise/learn/skeleton.ts';
import { findExpert, isTips } from '../../expertise/read/find.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Mapping } from '../../project/config/domain-map.ts';
import { openProject, type Project } from '../../project/project.ts';
import { installedVersion } from '../install/framework-copy.ts';
import { planSharing } from '../install/sharing.ts';
import { starterText } from '../install/starters.ts';
import { creating, editing, readOrRefuse, runSteps, type Step } from '../install/step.ts';
import type { Cli } from '../terminal.ts';
import { AGENT_REGISTRY, withAgents } from './agent-registry.ts';
import { agentName, missingRoles, projectAgents } from './agents.ts';
import { planCommands } from './commands.ts';
import { existingSeed } from './existing.ts';
import { isListablePath, patternFor, withDomainEntry, withMappings } from './listing.ts';
import { planTable } from './overview.ts';

/** What the project already says about a domain. */
export function seedOf(project: Project, name: string): Seed {
  const mapped = project.domainMap().flatMap(({ pattern, domain }) => (domain === name ? [pattern] : []));
  const listed = project.domains().find((domain) => domain.name === name);
  // Paths that the expertise names stay there: in the map they would lock other domains' specialists out.
  const seed = listed ?? { ...existingSeed(project, name), paths: [] };
  return seed.paths.length > 0 ? seed : { ...seed, paths: mapped.map((pattern) => pattern.replace(/\/\*+$/, '/')) };
}

function mappingsDue(project: Project, seed: Seed): Mapping[] {
  const map = project.domainMap();
  if (map.some(({ domain }) => domain === seed.name) || seed.paths.length === 0) return [];
  // The Paths of domains.md count only while the map is empty, so the first lines must not leave the others out.
  const others = map.length === 0 ? project.domains().filter(({ name }) => name !== seed.name) : [];
  return [...others, seed].flatMap(({ name, paths }) =>
    paths.filter(isListablePath).map((path) => ({ pattern: patternFor(path), domain: name })),
  );
}

function planExpertFiles(project: Project, framework: string, seed: Seed): Step[] {
  const files = findExpert(project, seed.name)?.files ?? [];
  const own = files.find((file) => file.startsWith(`${EXPERTS}/`));
  const folder = own ? parentOf(own) : `${EXPERTS}/${seed.name}`;
  const [hasTips, hasExpertise] = [files.some(isTips), files.some((file) => !isTips(file))];
  return [
    // The team's own instructions stand in for the tips.
    ...(hasTips ||
    seed.instructions ||
    files.some((file) => pointedAtBy(project, project.readText(file) ?? '').length > 0)
      ? []
      : creating(project, `${folder}/tips.md`, () => tipsSkeleton(seed))),
    ...(hasExpertise
      ? []
      : creating(project, `${folder}/expertise.yaml`, () => expertiseSkeleton(seed, project.machine.now()))),
    ...(hasExpertise ? [] : mergingByUnion(project, `${folder}/expertise.yaml`)).flatMap(({ file, update }) =>
      editing(project, file, `let the learnings of two branches merge, in ${file}`, update),
    ),
    ...missingRoles(projectAgents(project), seed.name).flatMap((role) =>
      creating(project, `${folder}/${agentName(seed.name, role)}.md`, () =>
        starterText(framework, `domain/${role}-agent.md.tmpl`).replaceAll('{domain}', seed.name),
      ),
    ),
  ];
}

export const planRegistry = (project: Project, framework: string): Step[] =>
  editing(project, AGENT_REGISTRY, `list the agents in ${AGENT_REGISTRY}`, (text) =>
    withAgents(text, project, framework),
  );

/** Gives whether anything was missing. */
export async function addDomain(cli: Cli, seed: Seed, hasCommands = false): Promise<boolean> {
  const project = openProject(cli.project().machine, cli.project().root);
  const mappings = mappingsDue(project, seed);
  // A broken registry is refused before the first file is written.
  withAgents(readOrRefuse(project, AGENT_REGISTRY), project, cli.framework);
  const steps = [
    ...editing(project, DOMAINS, `list ${seed.name} in ${DOMAINS}`, (text) => withDomainEntry(text, seed)),
    ...editing(project, DOMAIN_MAP, `map its paths in ${DOMAIN_MAP}`, (text) =>
      withMappings(text, mappings, project.root),
    ),
    ...planExpertFiles(project, cli.framework, seed),
    ...(hasCommands ? planCommands(project, cli.framework, seed.name) : []),
  ];
  await runSteps(cli, steps);
  const registry = planRegistry(project, cli.framework);
  await runSteps(cli, [...registry, ...planTable(openProject(project.machine, project.root), 'if present')]);
  // A domain named `build` or `lib` is often ignored by git.
  if (installedVersion(project)) await runSteps(cli, planSharing(project, cli.framework).steps);
  return steps.length + registry.length > 0;
}
