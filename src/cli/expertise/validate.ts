// `cuite expertise validate`: checks each file, and can follow renames.

import { causeOf, oneLine, quote } from '../../core/text/quote.ts';
import { openCodebase } from '../../expertise/check/codebase.ts';
import { bandOf } from '../../expertise/check/drift.ts';
import { type Fix, withRenamesFollowed } from '../../expertise/check/fix.ts';
import { describeStale, notesFrom, saveNotes } from '../../expertise/check/notes.ts';
import {
  counted,
  type FaultLevel,
  type Validation,
  validateExperts,
  validateInstructions,
} from '../../expertise/check/validate.ts';
import { withMergeMended } from '../../expertise/learn/merge.ts';
import { openHistory } from '../../expertise/read/git.ts';
import { type Cli, EXIT, paint } from '../../framework/terminal.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';
import { annotationsOf } from './annotations.ts';
import { expertsNamed, NO_EXPERTS, printJson, save } from './experts.ts';

interface ValidateFlags {
  readonly json?: boolean;
  readonly fix?: boolean;
  readonly strict?: boolean;
  readonly instructions?: boolean;
}

const painted = (level: FaultLevel): string =>
  ({ PASS: paint.green, WARN: paint.yellow, FAIL: paint.red })[level](level);

/** Gives whether any file changed. */
function mendMerges(cli: Cli, validations: readonly Validation[]): boolean {
  const mendable = validations.filter(({ fault, text }) => fault && withMergeMended(text) !== text);
  for (const { file } of mendable) {
    save(cli, { kind: 'update', file, update: withMergeMended });
    cli.warn(`Mended the merge in ${oneLine(file)}, keeping the entries of both sides.`);
  }
  return mendable.length > 0;
}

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
    .option('--fix', 'rewrite the paths that git saw renamed, and mend a merge of learnings')
    .option('--instructions', 'also check CLAUDE.md, AGENTS.md, rules and skills, at any depth')
    .option('--strict', 'exit 1 on a warning too')
    .addHelpText(
      'after',
      example('cuite expertise validate billing --fix', 'cuite expertise validate --instructions --strict'),
    )
    .action((domain: string | undefined, flags: ValidateFlags) => {
      const experts = expertsNamed(cli, domain);
      const check = (): Validation[] => [
        ...validateExperts(cli.project(), experts),
        ...(flags.instructions ? validateInstructions(cli.project()) : []),
      ];
      const first = check();
      const found = flags.fix && mendMerges(cli, first) ? check() : first;
      const fixes = flags.fix ? fixAll(cli, found) : new Map<string, Fix>();
      const validations = fixes.size > 0 ? check() : found;
      remember(
        cli,
        validations.filter(({ dialect }) => dialect !== 'instructions'),
      );
      // The runner reads both streams, and stdout may be JSON.
      if (cli.machine.env.GITHUB_ACTIONS === 'true')
        for (const line of validations.flatMap(annotationsOf)) (flags.json ? cli.warn : cli.print)(line);
      if (flags.json)
        printJson(
          cli,
          validations.map((result) => asJson(result, fixes.get(result.file))),
        );
      else if (validations.length === 0)
        cli.print(flags.instructions ? 'This project has no expertise and no instruction files.' : NO_EXPERTS);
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
