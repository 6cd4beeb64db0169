// `cuite report`: what the agents did in this repository, what was refused, and how to undo what was removed.
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Option } from 'commander';
import { causeOf, quote } from '../../core/text/quote.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import type { RepositoryReport } from '../../report/model.ts';
import { some } from '../../report/phrases.ts';
import { example, type Verb } from '../verb.ts';
import { type SelectionFlags, selectionOf, withSelection } from './selection.ts';
import { describeAccount, markdown, terminal } from './text.ts';

interface ReportFlags extends SelectionFlags {
  readonly all?: boolean;
  readonly json?: boolean;
  readonly markdown?: boolean;
  readonly html?: string;
  readonly check?: boolean;
}

async function selected(cli: Cli, flags: ReportFlags): Promise<RepositoryReport> {
  const selection = selectionOf(cli, flags);
  const account = (await import('../../report/account.ts')).accountOf(cli.project(), cli.cwd, selection);
  // A mistyped id must not pass a pipeline's check.
  if (selection.session && account.sessions.length === 0) {
    const when = selection.since ? ' in that time' : '';
    throw new CliError(
      `No session ${quote(selection.session, 60)} is recorded${when}. "cuite report" lists them.`,
      EXIT.usage,
    );
  }
  return account;
}

/** A session at a time, as one text of them all would double the memory. */
function printJson(cli: Cli, { sessions, ...rest }: RepositoryReport): void {
  cli.print(`${JSON.stringify(rest).slice(0, -1)},"sessions":[`);
  for (const [at, session] of sessions.entries())
    cli.print(JSON.stringify(session) + (at < sessions.length - 1 ? ',' : ''));
  cli.print(']}');
}

async function writePage(cli: Cli, account: RepositoryReport, file: string): Promise<void> {
  const { MAKER, pageOf } = await import('../../report/page/html.ts');
  const [path, { files }] = [resolve(cli.cwd, file), cli.machine];
  const there = files.info(path);
  if (there?.kind === 'file' && there.size > 0 && files.linesWith(path, MAKER).length === 0)
    throw new CliError(`${quote(file)} exists, and is not a report. Name another file.`, EXIT.usage);
  const pieces = pageOf(cli.project(), account);
  try {
    mkdirSync(dirname(path), { recursive: true });
    // Unlike the record, it holds parts of files.
    const descriptor = openSync(path, 'w', 0o600);
    for (const piece of pieces) writeFileSync(descriptor, piece);
    closeSync(descriptor);
  } catch (error) {
    throw new CliError(`${quote(file)} could not be written (${causeOf(error)}).`);
  }
  cli.print(`Wrote ${some(account.sessions.length, 'session')} to ${quote(file, 300)}. Open it in a browser.`);
}

export const report: Verb = (parent, cli) => {
  withSelection(parent.command('report'))
    .description('Show what the agents did, what was refused, and how to undo what was removed')
    .option('--all', 'list everything, however long')
    .addOption(new Option('--json', 'print JSON').conflicts(['markdown', 'html']))
    .addOption(new Option('--markdown', 'print Markdown, for a pull request or a CI summary').conflicts('html'))
    .option('--html <file>', 'write one page that needs no server')
    .option('--check', 'exit 1 if a call was stopped')
    .addHelpText(
      'after',
      example('cuite report --since 12h', 'cuite report --html night.html', 'cuite report --markdown --check'),
    )
    .action(async (flags: ReportFlags) => {
      const account = await selected(cli, flags);
      const marking = flags.markdown ? markdown(flags.all === true) : terminal(Boolean(flags.all || flags.session));
      if (flags.html !== undefined) await writePage(cli, account, flags.html);
      else if (flags.json) printJson(cli, account);
      else cli.print(describeAccount(account, marking));
      if (flags.check && account.totals.stopped > 0) {
        cli.warn(`cuite stopped ${some(account.totals.stopped, 'call')}.`);
        cli.exitCode = EXIT.failed;
      }
    });
};
