// Finds the agents that serve a domain.
import { oneLine } from '../../core/text/quote.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { filesIn } from '../install/disk.ts';

export const DOMAIN_ROLES = ['plan', 'build', 'improve', 'question'] as const;
export type DomainRole = (typeof DOMAIN_ROLES)[number];

export const agentName = (domain: string, role: DomainRole): string => `${domain}-${role}-agent`;

/** By file name, anywhere under .claude/agents, as the client searches it. */
export const projectAgents = ({ root }: Project): Set<string> =>
  new Set(
    filesIn(`${root}/.claude/agents`)
      .filter((file) => file.endsWith('.md'))
      .map((file) => nameOf(file).slice(0, -'.md'.length).toLowerCase()),
  );

export const missingRoles = (agents: ReadonlySet<string>, domain: string): DomainRole[] =>
  DOMAIN_ROLES.filter((role) => !agents.has(agentName(domain, role)));

/** For `uninstall`: the domains' agents are the user's files, but their steps call the CLI. Empty if none does. */
export function agentsLeftNotice(project: Project): string {
  const left = filesIn(`${project.root}/.claude/agents`)
    .map((file) => `.claude/agents/${file}`)
    .filter((file) => file.endsWith('-agent.md') && project.readText(file)?.includes('`cuite '));
  const title = 'These agents stay, and still call cuite. Edit or delete them:';
  return left.length > 0 ? [title, ...left.map((file) => `  ${oneLine(file)}`)].join('\n') : '';
}
