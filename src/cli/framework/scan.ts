// `cuite scan`: proposes domains from what the repository holds.

import { describeProblem } from '../../core/problem.ts';
import { oneLine } from '../../core/text/quote.ts';
import { addDomain } from '../../framework/domains/add.ts';
import { existingDomains } from '../../framework/domains/existing.ts';
import { withInstructions } from '../../framework/domains/instructions.ts';
import { repositoryOf } from '../../framework/git.ts';
import { type Proposed, withCoverage } from '../../framework/scan/coverage.ts';
import { type Proposal, proposeDomains } from '../../framework/scan/proposal.ts';
import { paint } from '../../framework/terminal.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';

const table = (fields: Readonly<Record<string, string | readonly string[]>>, indent = ''): string =>
  tabulate(
    Object.entries(fields)
      .map(([label, value]) => [label, oneLine([value].flat().join(', '), 2000)])
      .filter(([, value]) => value),
    indent,
  );

function described(
  { languages, workspaces, ci, infrastructure }: Omit<Proposal, 'files'>,
  domains: readonly Proposed[],
): string {
  const parts = domains.map(({ name, coveredBy, description, paths, keywords, build, test, instructions = [] }) => {
    const note =
      coveredBy === name ? ' (a domain already)' : coveredBy ? ` (already covered by ${oneLine(coveredBy)})` : '';
    return `${paint.bold(oneLine(name))}${note}\n${table({ about: description, paths, keywords, build, test, instructions }, '  ')}`;
  });
  const found = table({ Languages: languages, Workspaces: workspaces, CI: ci, Infrastructure: infrastructure });
  return [found, ...parts].filter(Boolean).join('\n\n') || 'The repository holds no source code to make domains from.';
}

export const scan: Verb = (parent, cli) => {
  parent
    .command('scan')
    .description('Find languages, workspaces, CI and infrastructure, and propose domains')
    .option('--json', 'print JSON')
    .option('--apply', 'add the proposed domains that are not covered yet')
    .addHelpText('after', example('cuite scan', 'cuite scan --apply'))
    .action(async ({ json, apply }: { json?: boolean; apply?: boolean }) => {
      const project = repositoryOf(cli);
      const existing = existingDomains(project);
      const { files, ...proposal } = proposeDomains(project, existing);
      const domains = withInstructions(project, withCoverage(project, existing, proposal.domains, files));
      for (const problem of project.problems) cli.warn(oneLine(describeProblem(problem), 400));
      cli.print(json ? JSON.stringify({ ...proposal, domains }, null, 2) : described(proposal, domains));
      const fresh = domains.filter((domain) => domain.coveredBy === null);
      if (apply) for (const seed of fresh) await addDomain(json ? { ...cli, print: cli.warn } : cli, seed);
      else if (!json && fresh.length > 0)
        cli.print('\nAdd one with "cuite domain add <name>", or all with "cuite scan --apply".');
    });
};
