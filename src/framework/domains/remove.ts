// Takes a domain out of the project. Every file that changes or goes is copied first.

import { readdirSync, rmdirSync, rmSync } from 'node:fs';
import { DOMAIN_MAP, DOMAINS } from '../../core/layout.ts';
import { quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { forgetPending } from '../../expertise/learn/pending.ts';
import { findExpert, isExpertisePath } from '../../expertise/read/find.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { openProject, type Project } from '../../project/project.ts';
import { applyChange } from '../../project/state/apply-change.ts';
import { filesIn } from '../install/disk.ts';
import { editing, runSteps, type Step } from '../install/step.ts';
import { type Cli, CliError, EXIT } from '../terminal.ts';
import { AGENT_REGISTRY, withoutAgents } from './agent-registry.ts';
import { agentName, DOMAIN_ROLES } from './agents.ts';
import { commandsOf } from './commands.ts';
import { withoutDomainEntry, withoutMappings } from './listing.ts';
import { knownDomains } from './names.ts';
import { planTable } from './overview.ts';

function deleting({ root, paths }: Project, file: string): Step {
  const folder = parentOf(file);
  if (!paths.contains(root, paths.real(root, folder)))
    throw new CliError(`${quote(file)} cannot be removed: a symbolic link leads out of the project.`);
  function apply(): void {
    rmSync(`${root}/${file}`);
    if (isExpertisePath(folder) && readdirSync(`${root}/${folder}`).length === 0) rmdirSync(`${root}/${folder}`);
  }
  return { summary: `remove ${file}`, files: [file], replaces: [file], apply };
}

export async function removeDomain(cli: Cli, name: string, asks: boolean): Promise<void> {
  const project = cli.project();
  const known = knownDomains(project);
  if (!known.includes(name))
    throw new CliError(`${quote(name)} is not a domain of this project.${didYouMean(name, known)}`, EXIT.usage);
  const agents = DOMAIN_ROLES.map((role) => agentName(name, role));
  const definitions = filesIn(`${project.root}/.claude/agents`)
    .filter((file) => agents.includes(nameOf(file).toLowerCase().replace(/\.md$/, '')))
    .map((file) => `.claude/agents/${file}`);
  const edits = [
    ...editing(project, DOMAINS, `take ${name} out of ${DOMAINS}`, (text) => withoutDomainEntry(text, name)),
    ...editing(project, DOMAIN_MAP, `take its paths out of ${DOMAIN_MAP}`, (text) => withoutMappings(text, name)),
    ...editing(project, AGENT_REGISTRY, `take its agents out of ${AGENT_REGISTRY}`, (text) =>
      withoutAgents(text, name, agents),
    ),
  ];
  const files = [...(findExpert(project, name)?.files ?? []), ...definitions, ...commandsOf(project, name)];
  const steps = [
    ...edits.map((step) => ({ ...step, replaces: step.files })),
    ...files.map((file) => deleting(project, file)),
  ];
  await runSteps(cli, steps, asks ? `Remove the domain ${name}?` : undefined);
  for (const change of forgetPending(project, name)) applyChange(project, change);
  await runSteps(cli, planTable(openProject(project.machine, project.root), 'if present'));
  const left = [...new Set(files.map(parentOf))].filter((folder) => isExpertisePath(folder) && project.exists(folder));
  for (const folder of left) cli.print(`${folder} holds other files of yours, and stays.`);
}
