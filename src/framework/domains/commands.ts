// A domain's own slash commands, which the client calls /experts:<domain>:<name>.
import { COMMAND_EXPERTS } from '../../expertise/read/find.ts';
import type { Project } from '../../project/project.ts';
import { starterText } from '../install/starters.ts';
import { creating, type Step } from '../install/step.ts';

const NAMES = ['question', 'plan', 'self-improve', 'plan-build-improve'];

const fileOf = (domain: string, name: string): string => `${COMMAND_EXPERTS}/${domain}/${name}.md`;

export const planCommands = (project: Project, framework: string, domain: string): Step[] =>
  NAMES.flatMap((name) =>
    creating(project, fileOf(domain, name), () =>
      starterText(framework, `domain/${name}.md.tmpl`).replaceAll('{domain}', domain),
    ),
  );

/** Those that call cuite, and so would fail without the domain. */
export const commandsOf = (project: Project, domain: string): string[] =>
  NAMES.map((name) => fileOf(domain, name)).filter((file) => project.readText(file)?.includes('`cuite '));
