// `cuite rules add`: checks a preset or a draft, shows how often it would have fired, and writes it.
import { FRAMEWORK, TEAM_PATTERNS } from '../../core/layout.ts';
import { describeProblem } from '../../core/problem.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { confirmed, creating, runSteps } from '../../framework/install/step.ts';
import { fittedPresets, PRESETS } from '../../framework/rule-presets.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import { decode } from '../../machine/encoding.ts';
import { readStdin } from '../../machine/streams.ts';
import { deadParts } from '../../own-rules/team/dead.ts';
import { parseTeamRules, teamRules } from '../../own-rules/team/read.ts';
import type { TeamRule } from '../../own-rules/team/rule.ts';
import { BUILT_IN_RULES } from '../../runtime/catalogue.ts';
import { inMemory } from '../../runtime/dry/dry-run.ts';
import { checkExamples } from '../../runtime/dry/examples.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';
import { findHistory } from './replay-sources.ts';
import { pastFirings } from './replay-transcripts.ts';
import { counted } from './summary.ts';

interface AddFlags {
  readonly from?: string;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
}

interface RuleDraft {
  readonly file: string;
  readonly text: string;
  readonly rules: readonly TeamRule[];
}

const SCHEMA_LINE = `# yaml-language-server: $schema=../${FRAMEWORK.replace('.claude/', '')}/schemas/team-rules.json\n`;
const MOST_SHOWN = 5;

async function checked(cli: Cli, label: string, given: string): Promise<RuleDraft> {
  const project = cli.project();
  const faults: string[] = [];
  const rules = parseTeamRules(given, (message, line) => faults.push(describeProblem({ file: label, line, message })));
  const file = `${TEAM_PATTERNS}/${rules[0]?.id.replace(/^team\./, '')}.yaml`;
  const text = given.includes('yaml-language-server:') ? given : SCHEMA_LINE + given;
  const taken = [...BUILT_IN_RULES, ...teamRules(project)].map(({ id }) => id);
  const { machine } = inMemory(project.machine, new Map([[`${project.root}/${file}`, text]]));
  if (rules.length + faults.length === 0) faults.push(`${label} holds no rule.`);
  if (project.exists(file)) faults.push(`${file} exists already. Edit it, or give the rule another id.`);
  for (const rule of faults.length === 0 ? rules : []) {
    if (taken.includes(rule.id)) faults.push(`There is a rule ${quote(rule.id)} already. Give this one another id.`);
    if (rule.stops.length === 0)
      faults.push(`${quote(rule.id)} needs an example under "stops", to show that it fires.`);
    faults.push(...deadParts(rule), ...(await checkExamples(rule, machine, project.root)));
  }
  if (faults.length > 0) throw new CliError(`${faults.join('\n')}\nNothing was written.`);
  return { file, text, rules };
}

function draftAt(from: string, cli: Cli): string {
  const text =
    from === '-'
      ? decode(readStdin().bytes).text
      : cli.machine.files.readText(cli.project().paths.resolve(cli.cwd, from));
  if (text === undefined) throw new CliError(`${quote(from)} does not exist. Give a file, or - for stdin.`, EXIT.usage);
  return text.replace(/\r\n?/g, '\n');
}

async function chosenPresets(given: readonly string[], flags: AddFlags, cli: Cli): Promise<[string, string][]> {
  const fitted = fittedPresets(cli.project(), cli.framework);
  const added = teamRules(cli.project()).map(({ id }) => id);
  const open = [...fitted.keys()].filter((name) => !added.includes(`team.${name}`));
  let names = [...new Set(given.map((name) => name.toLowerCase()))];
  if (names.length === 0 && open.length === 0)
    cli.print('No further preset fits this repository. /cuite-rule drafts a rule from a sentence.');
  else if (names.length === 0 && cli.isInteractive && !flags.yes && !flags.dryRun) {
    const options = open.map((value) => ({ value, label: `${value}: ${PRESETS[value]?.[0]}` }));
    const picked = await (await import('@clack/prompts')).multiselect({
      message: 'Which rules?',
      options,
      required: false,
    });
    names = Array.isArray(picked) ? picked : [];
  } else if (names.length === 0) {
    cli.print(tabulate([['PRESET', 'RULE'], ...open.map((name) => [name, PRESETS[name]?.[0] ?? ''])]));
    cli.print('\nAdd one with "cuite rules add <preset>".');
  }
  return names.map((name) => {
    const text = fitted.get(name);
    if (text) return [name, text];
    if (Object.hasOwn(PRESETS, name))
      throw new CliError(`The preset ${quote(name)} finds nothing to guard among the files that git tracks here.`);
    const advice = didYouMean(name, Object.keys(PRESETS)) || ` There are: ${Object.keys(PRESETS).join(', ')}.`;
    throw new CliError(`${quote(name)} is not a preset.${advice}`, EXIT.usage);
  });
}

async function add(names: string[], flags: AddFlags, cli: Cli): Promise<void> {
  if (flags.from && names.length > 0) throw new CliError('Give either presets or --from.', EXIT.usage);
  const given = flags.from
    ? [[flags.from === '-' ? 'stdin' : flags.from, draftAt(flags.from, cli)]]
    : await chosenPresets(names, flags, cli);
  const drafts: RuleDraft[] = [];
  for (const [label = '', text = ''] of given) drafts.push(await checked(cli, label, text));
  if (drafts.length === 0) return;
  const { calls, sessions, entries } = await pastFirings(
    findHistory(cli),
    cli,
    new Map(drafts.map(({ file, text }) => [file, text])),
  );
  for (const { file, text, rules } of drafts) {
    cli.print(`${file}\n\n${text.replace(/^(?=.)/gm, '  ')}`);
    for (const { id } of rules) {
      const fired = entries.filter(({ rule }) => rule === id);
      const past = `would have fired ${counted(fired.length, 'time')} in ${counted(calls, 'call')} of ${counted(sessions, 'past session')}`;
      cli.print(
        `${id}: its examples hold. ${calls > 0 ? `It ${past}.` : 'This project has no past session to try it on.'}`,
      );
      for (const subject of [...new Set(fired.map(({ subject }) => oneLine(subject ?? '', 100)))].slice(0, MOST_SHOWN))
        cli.print(`  ${subject}`);
    }
    cli.print();
  }
  const isWanted = !flags.dryRun && (flags.yes || (cli.isInteractive && (await confirmed('Write it?'))));
  if (isWanted)
    await runSteps(
      cli,
      drafts.flatMap(({ file, text }) => creating(cli.project(), file, () => text)),
    );
  else cli.print(`Nothing was written.${flags.dryRun || cli.isInteractive ? '' : ' Add --yes to write it.'}`);
}

export const rulesAdd: Verb = (parent, cli) => {
  parent
    .command('add')
    .description('Add a team rule from a preset that fits this repository, or from a draft')
    .argument('[presets...]', `of ${Object.keys(PRESETS).join(', ')}`)
    .option('--from <file>', 'a rule of your own, or - for stdin')
    .option('--dry-run', 'check and show it, and write nothing')
    .option('-y, --yes', 'write it without asking')
    .addHelpText('after', example('cuite rules add', 'cuite rules add migrations --yes'))
    .action((names: string[], flags: AddFlags) => add(names, flags, cli));
};
