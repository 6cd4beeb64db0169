// `cuite report`: what the agents did in this repository, what was refused, and how to undo what was removed.
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Option } from 'commander';
import { causeOf, quote } from '../../core/text/quote.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import { itemsOf } from '../../report/items.ts';
import type { RepositoryReport } from '../../report/model.ts';
import { lastName, some, totalsOf } from '../../report/phrases.ts';
import { recordLines } from '../../report/read.ts';
import { sessionsOf } from '../../report/sessions.ts';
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

function accountOf(cli: Cli, flags: ReportFlags): RepositoryReport {
  const [project, selection] = [cli.project(), selectionOf(cli, flags)];
  const found = sessionsOf(project, recordLines(project, selection));
  const named = found.filter(({ id }) => id === selection.session);
  const sessions = named.length > 0 ? named : found;
  // A mistyped id must not pass a pipeline's check.
  if (selection.session && sessions.length === 0) {
    const when = selection.since ? ' in that time' : '';
    throw new CliError(
      `No session ${quote(selection.session, 60)} is recorded${when}. "cuite report" lists them.`,
      EXIT.usage,
    );
  }
  const repository = lastName(project.repository?.gitFolder.replace(/\/\.git$/, '') ?? project.root);
  const items = itemsOf(project, project.paths.real(cli.cwd), sessions);
  return { repository, since: selection.since, totals: totalsOf(sessions), items, sessions };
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
      const account = accountOf(cli, flags);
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
