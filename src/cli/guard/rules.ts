// `cuite rules`: lists the rules, or runs their examples.

import { TEAM_PATTERNS } from '../../core/layout.ts';
import { describeProblem } from '../../core/problem.ts';
import { type Cli, EXIT } from '../../framework/terminal.ts';
import { SAMPLE_PROJECT } from '../../machine/memory.ts';
import { teamRules } from '../../own-rules/team/read.ts';
import type { TeamRule } from '../../own-rules/team/rule.ts';
import { ruleSetting } from '../../policy/tuning.ts';
import { BUILT_IN_RULES, checkConfiguration } from '../../runtime/catalogue.ts';
import { checkExamples, exampleMachine } from '../../runtime/dry/examples.ts';
import { tabulate } from '../table.ts';
import { example, paintVerdict, type Verb } from '../verb.ts';
import { rulesAdd } from './rules-add.ts';

interface RulesFlags {
  readonly check?: boolean;
  readonly builtIn?: boolean;
  readonly json?: boolean;
}

async function check(cli: Cli, team: readonly TeamRule[], faults: string[]): Promise<void> {
  for (const rule of BUILT_IN_RULES) faults.push(...(await checkExamples(rule, exampleMachine(), SAMPLE_PROJECT)));
  for (const rule of team) {
    const { machine, root, policy } = cli.project();
    if (ruleSetting(policy.tuning(), rule.id) !== 'off') faults.push(...(await checkExamples(rule, machine, root)));
  }
  for (const fault of faults) cli.warn(fault);
  const all = [...BUILT_IN_RULES, ...team];
  const count = all.flatMap(({ stops = [], passes = [] }) => [...stops, ...passes]).length;
  cli.print(`${count} examples of ${all.length} rules checked, ${faults.length} faults`);
  if (faults.length > 0) cli.exitCode = EXIT.failed;
}

export const rules: Verb = (parent, cli) => {
  const command = parent
    .command('rules')
    .description(`List every rule with its verdict here, those in ${TEAM_PATTERNS} included`)
    .option('--check', "run each rule's examples")
    .option('--built-in', "leave out the project's own rules and tuning")
    .option('--json', 'print JSON')
    .addHelpText('after', example('cuite rules --check', 'cuite rules add'))
    .action(async (flags: RulesFlags) => {
      const project = flags.builtIn ? undefined : cli.project();
      if (project) checkConfiguration(project);
      const team = project ? teamRules(project) : [];
      const problems = [...new Set(project?.problems.map(describeProblem))];
      if (flags.check) return check(cli, team, problems);

      for (const problem of problems) cli.warn(problem);
      const listed = [...BUILT_IN_RULES, ...team].map(({ id, verdict, summary }) => {
        return {
          id,
          verdict: (project && ruleSetting(project.policy.tuning(), id)) ?? verdict,
          default: verdict,
          summary,
        };
      });
      const rows = listed.map((rule) => [
        rule.id,
        paintVerdict(rule.verdict) + (rule.verdict === rule.default ? '' : ` (default ${rule.default})`),
        rule.summary,
      ]);
      cli.print(flags.json ? JSON.stringify(listed) : tabulate([['RULE', 'VERDICT', 'ABOUT'], ...rows]));
    });
  rulesAdd(command, cli);
};
