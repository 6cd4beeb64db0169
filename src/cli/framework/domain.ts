// `cuite domain`: adds, lists and removes domains.

import { oneLine } from '../../core/text/quote.ts';
import type { Seed } from '../../expertise/learn/skeleton.ts';
import { addDomain } from '../../framework/domains/add.ts';
import { withInstructions } from '../../framework/domains/instructions.ts';
import { nameFrom } from '../../framework/domains/names.ts';
import { overviewOf, planTable } from '../../framework/domains/overview.ts';
import { removeDomain } from '../../framework/domains/remove.ts';
import { type DomainFlags, seedFrom } from '../../framework/domains/seed.ts';
import { listed, runSteps } from '../../framework/install/step.ts';
import { printJson, warnOfProblems } from '../expertise/experts.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';

const add: Verb = (parent, cli) => {
  const examples = example(
    'cuite domain add api    # as "cuite scan" proposes it',
    'cuite domain add billing --path services/pay/ --keywords refund,invoice --test "make test-pay"',
  );
  parent
    .command('add')
    .description("Write a domain's entry, map lines, tips, expertise and four agents, where they are missing")
    .argument('<name>')
    .option('--path <path>', 'a folder, file or glob; may be repeated', (path, all: string[] = []) => [...all, path])
    .option('--keywords <words>', 'comma-separated words that route a task here')
    .option('--description <text>', 'one line on what it covers')
    .option('--language <name>', 'its main language')
    .option('--build <command>', 'builds it, from the project root')
    .option('--test <command>', 'tests it, from the project root')
    .option('--commands', 'also write its question, plan, self-improve and plan-build-improve commands')
    .addHelpText('after', examples)
    .action(async (written: string, { commands, ...flags }: DomainFlags & { commands?: boolean }) => {
      const given = seedFrom(cli, nameFrom(written, 'domain'), flags);
      const others = cli
        .project()
        .domains()
        .filter(({ name }) => name !== given.name);
      const [seed = given] = withInstructions<Seed>(cli.project(), [given, ...others]);
      const hasChanged = await addDomain(cli, seed, commands);
      cli.print(hasChanged ? `Restart Claude Code to load the agents of ${seed.name}.` : `${seed.name} lacks nothing.`);
    });
};

const list: Verb = (parent, cli) => {
  parent
    .command('list')
    .description('List the domains, with their paths and the state of their expertise')
    .option('--json', 'print a JSON array')
    .addHelpText('after', example('cuite domain list'))
    .action(({ json }: { json?: boolean }) => {
      const domains = overviewOf(cli.project());
      const rows = domains.map(({ name, expertise, agents, paths }) => [
        oneLine(name),
        expertise,
        String(agents.length),
        listed(paths),
      ]);
      if (json) printJson(cli, domains);
      else if (rows.length > 0) cli.print(tabulate([['DOMAIN', 'EXPERTISE', 'AGENTS', 'PATHS'], ...rows]));
      else cli.print('This project has no domains yet. "cuite scan" proposes some.');
      warnOfProblems(cli);
    });
};

const remove: Verb = (parent, cli) => {
  parent
    .command('remove')
    .description("Take out a domain's entry, map lines, expertise and four agents, and keep a copy of each")
    .argument('<name>')
    .option('-y, --yes', 'ask nothing')
    .addHelpText('after', example('cuite domain remove billing'))
    .action((name: string, { yes }: { yes?: boolean }) => removeDomain(cli, name.trim().toLowerCase(), !yes));
};

const table: Verb = (parent, cli) => {
  parent
    .command('table')
    .description('Write the table of domains into CLAUDE.md, or bring it up to date')
    .addHelpText('after', example('cuite domain table'))
    .action(async () => {
      const steps = planTable(cli.project(), 'always');
      await runSteps(cli, steps);
      if (steps.length === 0) cli.print('The table of domains is up to date.');
      warnOfProblems(cli);
    });
};

export const domain: Verb = (parent, cli) => {
  const group = parent
    .command('domain')
    .description('Add, list and remove domains')
    .addHelpText('after', example('cuite domain list', 'cuite domain add api'));
  for (const verb of [add, list, remove, table]) verb(group, cli);
};
