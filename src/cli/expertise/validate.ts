// `cuite expertise validate`: checks each file, and can follow renames.

import { causeOf, oneLine, quote } from '../../core/text/quote.ts';
import { openCodebase } from '../../expertise/check/codebase.ts';
import { bandOf } from '../../expertise/check/drift.ts';
import { type Fix, withRenamesFollowed } from '../../expertise/check/fix.ts';
import { describeStale, notesFrom, saveNotes } from '../../expertise/check/notes.ts';
import { counted, type FaultLevel, type Validation, validateExperts } from '../../expertise/check/validate.ts';
import { openHistory } from '../../expertise/read/git.ts';
import { type Cli, EXIT, paint } from '../../framework/terminal.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';
import { expertsNamed, NO_EXPERTS, printJson, save } from './experts.ts';

interface ValidateFlags {
  readonly json?: boolean;
  readonly fix?: boolean;
  readonly strict?: boolean;
}

const painted = (level: FaultLevel): string =>
  ({ PASS: paint.green, WARN: paint.yellow, FAIL: paint.red })[level](level);

function fixAll(cli: Cli, validations: readonly Validation[]): Map<string, Fix> {
  const codebase = openCodebase(cli.project(), openHistory(cli.project()));
  const fixes = new Map<string, Fix>();
  for (const { file } of validations.filter(({ drift }) => drift.stale.some(({ renamedTo }) => renamedTo))) {
    const update = (text: string): string => {
      const fix = withRenamesFollowed(codebase, file, text);
      fixes.set(file, fix);
      return fix.text;
    };
    save(cli, { kind: 'update', file, update });
  }
  return fixes;
}

/** Spares the next hook the same check. */
function remember(cli: Cli, validations: readonly Validation[]): void {
  try {
    for (const { file, text, fault, drift } of validations) {
      for (const change of saveNotes(file, notesFrom(cli.project(), text, fault, drift))) save(cli, change);
    }
  } catch (error) {
    cli.warn(`The result is not cached. ${causeOf(error)}`);
  }
}

function asJson({ domain, file, dialect, status, checks, drift }: Validation, fix: Fix | undefined): object {
  return {
    domain,
    file,
    dialect,
    status,
    checks,
    score: drift.score,
    drift: drift.fault ? 'unchecked' : bandOf(drift.score),
    stale: drift.stale.map(({ reference: { text, line }, renamedTo }) => ({ path: text, line, renamedTo })),
    staleSymbols: drift.staleSymbols,
    rules: drift.rules.map((result) => ({
      line: result.from,
      type: result.rule?.type,
      target: result.rule?.target,
      state: result.state,
      why: result.state === 'holds' ? undefined : result.why,
    })),
    unverified: drift.unverified.map(({ text, line }) => ({ path: text, line })),
    fixed: fix?.edits.map(({ line, from, to }) => ({ line, from, to })),
  };
}

function asText({ domain, file, status, checks, drift }: Validation, fix: Fix | undefined): string {
  const details = [
    ...describeStale(drift).map(({ line, text }) => `line ${line}: ${text}`),
    ...drift.rules.flatMap((result) =>
      result.state === 'unchecked' ? `line ${result.from}: not checked: ${oneLine(result.why, 300)}` : [],
    ),
    ...drift.unverified.map(({ line, text }) => `line ${line}: ${quote(text)} is unverified: git never had it`),
    ...(fix?.edits ?? []).map(({ line, from, to }) => `line ${line}: fixed ${quote(from)} to ${quote(to)}`),
    ...(fix?.rolledBack ?? []).map(
      ({ line, to }) => `line ${line}: rolled back, because ${quote(to)} made the file worse`,
    ),
  ];
  return [
    `${painted(status)} ${paint.bold(oneLine(domain))} ${oneLine(file)}`,
    tabulate(
      checks.map((check) => [painted(check.status), check.name, check.message]),
      '  ',
    ),
    ...details.map((detail) => `    ${detail}`),
  ].join('\n');
}

function summaryOf(validations: readonly Validation[], flags: ValidateFlags): string {
  const count = (level: FaultLevel): number => validations.filter(({ status }) => status === level).length;
  const canFix = !flags.fix && validations.some(({ drift }) => drift.stale.some(({ renamedTo }) => renamedTo));
  const advice = canFix ? ' Add --fix to follow the renames.' : '';
  return `${counted(validations.length, 'file')}: ${count('PASS')} passed, ${count('WARN')} with warnings, ${count('FAIL')} failed.${advice}`;
}

export const validate: Verb = (parent, cli) => {
  parent
    .command('validate')
    .description('Check syntax, fields, age, size, learnings, rules and drift from the code')
    .argument('[domain]', 'every domain if left out')
    .option('--json', 'print a JSON array with one object for each file')
    .option('--fix', 'rewrite the paths that git saw renamed')
    .option('--strict', 'exit 1 on a warning too')
    .addHelpText('after', example('cuite expertise validate billing --fix', 'cuite expertise validate --strict'))
    .action((domain: string | undefined, flags: ValidateFlags) => {
      const experts = expertsNamed(cli, domain);
      const found = validateExperts(cli.project(), experts);
      const fixes = flags.fix ? fixAll(cli, found) : new Map<string, Fix>();
      const validations = fixes.size > 0 ? validateExperts(cli.project(), experts) : found;
      remember(cli, validations);
      if (flags.json)
        printJson(
          cli,
          validations.map((result) => asJson(result, fixes.get(result.file))),
        );
      else if (validations.length === 0) cli.print(NO_EXPERTS);
      else
        cli.print(
          [...validations.map((result) => asText(result, fixes.get(result.file))), summaryOf(validations, flags)].join(
            '\n\n',
          ),
        );
      if (validations.some(({ status }) => status === 'FAIL' || (flags.strict && status === 'WARN')))
        cli.exitCode = EXIT.failed;
    });
};
