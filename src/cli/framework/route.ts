// `cuite route`: says which domain and agents a task goes to.
import type { Project } from '../../project/project.ts';
import { oneLine, quote } from '../../protocol/quote.ts';
import { tabulate } from '../table.ts';
import { CliError, EXIT, example, type Verb } from '../verb.ts';
import { agentName, type DomainRole, projectAgents } from './domains/agents.ts';
import { GENERAL } from './domains/names.ts';
import { matchDomains } from './domains/routing.ts';
import { kindOf } from './domains/task-kind.ts';

function agentsFor(project: Project, domain: string | undefined): Record<string, string | null> {
  const agents = projectAgents(project);
  // Where the project has no such agent, the plugin's is meant, and the client puts its name in front.
  const general = (name: string): string => (agents.has(name) ? name : `cuite:${name}`);
  const own = (role: DomainRole): string | undefined =>
    domain !== undefined && agents.has(agentName(domain, role)) ? agentName(domain, role) : undefined;
  return {
    plan: own('plan') ?? general('scout-agent'),
    build: own('build') ?? general('build-agent'),
    security: general('security-agent'),
    review: general('review-agent'),
    improve: own('improve') ?? null,
    question: own('question') ?? general('scout-agent'),
  };
}

export const route: Verb = (parent, cli) => {
  parent
    .command('route')
    .description('Say what kind of work a task is, and which domain and agents it goes to')
    .argument('<task...>')
    .option('--json', 'print JSON')
    .addHelpText('after', example('cuite route "add partial refunds to services/pay"'))
    .action((words: string[], { json }: { json?: boolean }) => {
      const task = words.join(' ').trim().slice(0, 20_000);
      if (task === '') throw new CliError('The task is empty. Describe it in a sentence.', EXIT.usage);
      const project = cli.project();
      const matches = matchDomains(project, task);
      const [best, second] = matches;
      const [kind, agents] = [kindOf(task), agentsFor(project, best?.domain)];
      const isTied = second !== undefined && second.score === best?.score;
      if (json) {
        const found = matches.map(({ domain, source, because }) => ({ domain, source, because }));
        return cli.print(JSON.stringify({ kind, domain: best?.domain ?? null, tied: isTied, matches: found, agents }));
      }
      const described = matches.map(
        ({ domain, because }) => `${oneLine(domain)} (${because.map((word) => quote(word)).join(', ')})`,
      );
      const rows = [
        ['kind', kind],
        ['domain', described[0] ?? `${GENERAL} (no domain matched)`],
        ...described.slice(1).map((text, index) => [matches[index + 1]?.score === best?.score ? 'tied' : 'also', text]),
        ...Object.entries(agents).map(([role, name]) => [role, oneLine(name ?? 'none')]),
      ];
      cli.print(tabulate(rows));
    });
};
