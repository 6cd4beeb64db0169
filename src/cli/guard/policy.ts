// `cuite policy`: what is in force and where it came from, or how it differs from a commit's.
import { LOCAL_SETTINGS } from '../../core/layout.ts';
import { describeProblem } from '../../core/problem.ts';
import { oneLine } from '../../core/text/quote.ts';
import { repositoryOf } from '../../framework/git.ts';
import { policyTextsAt } from '../../framework/policy-at.ts';
import { type Cli, EXIT, paint } from '../../framework/terminal.ts';
import { policyDifferences } from '../../runtime/staying/differences.ts';
import { policyTexts } from '../../runtime/staying/kept-policy.ts';
import { type InForce, policyOverview } from '../../runtime/staying/overview.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';

function compare(cli: Cli, ref: string, json: boolean | undefined): void {
  const project = repositoryOf(cli);
  // Local settings are one person's, unless someone has committed them.
  const more = ['.npmrc', ...(project.git(['ls-files', '--', LOCAL_SETTINGS]) ? [LOCAL_SETTINGS] : [])];
  const differences = policyDifferences(policyTextsAt(project, ref, more), policyTexts(project, more));
  const looser = differences.filter(({ isLooser }) => isLooser);
  cli.exitCode = looser.length > 0 ? EXIT.failed : EXIT.ok;
  if (json) {
    const entries = differences.map(({ isLooser, ...rest }) => ({ ...rest, looser: isLooser }));
    cli.print(JSON.stringify({ against: ref, ok: looser.length === 0, differences: entries }, null, 2));
    return;
  }
  const rows = [...looser, ...differences.filter(({ isLooser }) => !isLooser)].map(({ isLooser, text }) => [
    isLooser ? paint.red('looser') : 'changed',
    oneLine(text, 300),
  ]);
  const verdict =
    looser.length > 0
      ? `${looser.length} looser than`
      : rows.length > 0
        ? 'Nothing is looser than'
        : 'The policy is the same as';
  cli.print(`${rows.length > 0 ? `${tabulate(rows)}\n\n` : ''}${verdict} at ${oneLine(ref)}.`);
}

const sourceOf = ({ layer, file, line }: InForce): string[] => [
  layer,
  file ? oneLine(`${file}${line ? `:${line}` : ''}`, 300) : '',
];

function show(cli: Cli, json: boolean | undefined): void {
  const overview = policyOverview(cli.project());
  if (json) {
    cli.print(JSON.stringify(overview, null, 2));
    return;
  }
  const { settings, rules, hosts, blocked, problems } = overview;
  const sections: [string, string[][]][] = [
    ['Settings', settings.map((one) => [oneLine(one.key), oneLine(one.value, 200), ...sourceOf(one)])],
    ['Rules', rules.map((one) => [oneLine(one.id), one.verdict, ...sourceOf(one)])],
    ['Hosts', hosts.map((one) => [oneLine(one.host), one.verdict, ...sourceOf(one)])],
    ['Block list', blocked.map((one) => [oneLine(one.entry), ...sourceOf(one)])],
    ['Not in force', problems.map((problem) => [oneLine(describeProblem(problem), 400)])],
  ];
  cli.print(
    sections
      .flatMap(([title, rows]) => (rows.length > 0 ? `${paint.bold(title)}\n${tabulate(rows)}` : []))
      .join('\n\n'),
  );
}

export const policy: Verb = (parent, cli) => {
  parent
    .command('policy')
    .description('Show every setting and rule in force, with its source')
    .option('--against <git-ref>', "list how the project's policy differs from there; exit 1 if anything is looser")
    .option('--json', 'print JSON')
    .addHelpText('after', example('cuite policy', 'cuite policy --against origin/main'))
    .action(({ against, json }: { against?: string; json?: boolean }) =>
      against === undefined ? show(cli, json) : compare(cli, against, json),
    );
};
