// `cuite learnings`: what awaits /improve.

import { oneLine, quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { counted } from '../../expertise/check/validate.ts';
import type { Attempt } from '../../expertise/learn/journal.ts';
import { sessionDomains } from '../../expertise/learn/journal.ts';
import { clearPending, type PendingLearning, pendingIn } from '../../expertise/learn/pending.ts';
import { mappingsOf } from '../../expertise/read/claims.ts';
import { findExperts } from '../../expertise/read/find.ts';
import { openHistory } from '../../expertise/read/git.ts';
import { type Cli, CliError, EXIT, paint } from '../../framework/terminal.ts';
import { example, type Verb } from '../verb.ts';
import { printJson, save, warnOfProblems } from './experts.ts';
import { describeCommit, listing } from './listing.ts';

/** A domain can await /improve before it has any expertise. */
function domainNamed(cli: Cli, written: string | undefined): string | undefined {
  const project = cli.project();
  const domain = written?.trim().toLowerCase();
  const known = [
    ...[...findExperts(project), ...mappingsOf(project)].map((entry) => entry.domain),
    ...project.domains().map(({ name }) => name),
    ...sessionDomains(project),
  ];
  if (domain === undefined || known.includes(domain)) return domain;
  if (domain === 'all') return undefined;
  throw new CliError(`${quote(domain)} is not a domain of this project.${didYouMean(domain, known)}`, EXIT.usage);
}

const describeRecovery = ({ commands, error, files }: Attempt): string =>
  `${quote(commands.join(' && '), 200)} failed with ${quote(error, 200)}, and passed ${files.length > 0 ? `after changes to ${files.map((file) => quote(file)).join(', ')}` : 'with no file changed'}`;

const asText = ({ domain, sessions, files, recoveries, commits }: PendingLearning): string =>
  [
    paint.bold(domain === undefined ? 'In no domain' : oneLine(domain)),
    ...listing(
      `Files changed in ${counted(sessions.length, 'session')}`,
      files.map((file) => quote(file, 200)),
      '  ',
    ),
    ...listing('Failed, then passed', recoveries.map(describeRecovery), '  '),
    ...listing('Commits since its last review', commits.map(describeCommit), '  '),
    ...(sessions.length + commits.length === 0 ? ['  Changed in an earlier session.'] : []),
  ].join('\n');

const asJson = ({ domain, sessions, files, recoveries, commits }: PendingLearning): object => ({
  domain: domain ?? null,
  sessions,
  files,
  recoveries: recoveries.map(({ commands, error, files }) => ({ command: commands.join(' && '), error, files })),
  commits: commits.map(({ hash, subject }) => ({ hash, subject })),
});

export const learnings: Verb = (parent, cli) => {
  parent
    .command('learnings')
    .description('Show what awaits /improve: changed files, failures that were overcome, and commits')
    .argument('[domain]', 'every domain if left out')
    .option('--clear', 'mark it as handled')
    .option('--json', 'print a JSON array')
    .addHelpText('after', example('cuite learnings', 'cuite learnings billing --clear'))
    .action((name: string | undefined, { clear, json }: { clear?: boolean; json?: boolean }) => {
      const domain = domainNamed(cli, name);
      const git = openHistory(cli.project());
      const pending = pendingIn(cli.project(), git, domain);
      if (clear) for (const change of clearPending(cli.project(), domain)) save(cli, change);
      if (json) printJson(cli, pending.map(asJson));
      else if (pending.length === 0) cli.print('Nothing awaits /improve.');
      else if (clear)
        cli.print(`Cleared ${pending.map((entry) => oneLine(entry.domain ?? 'what is in no domain')).join(', ')}.`);
      else cli.print(pending.map(asText).join('\n\n'));
      if (git.fault()) cli.warn(`Commits are not listed: ${git.fault()}.`);
      warnOfProblems(cli);
    });
};
