// `cuite expertise diff`: how a domain's code has moved on from its expertise.

import { oneLine, quote } from '../../core/text/quote.ts';
import { describeStale } from '../../expertise/check/notes.ts';
import { reviewedFileOf } from '../../expertise/check/review.ts';
import { type Validation, validateExperts } from '../../expertise/check/validate.ts';
import { commitFinder, scopeFinder } from '../../expertise/learn/commits.ts';
import { changesIn, type FileChange, type History, openHistory } from '../../expertise/read/git.ts';
import { dayOf } from '../../expertise/read/yaml-text.ts';
import { paint } from '../../framework/terminal.ts';
import { recordsOf } from '../../git/reader.ts';
import { nameOf } from '../../machine/paths.ts';
import { example, type Verb } from '../verb.ts';
import { expertsNamed, NO_EXPERTS, warnOfProblems } from './experts.ts';
import { describeCommit, listing } from './listing.ts';

const VERBS: Readonly<Record<string, string>> = { A: 'added', D: 'deleted', R: 'renamed' };

const uncommittedChanges = (git: History): FileChange[] => [
  ...changesIn(git.ask(['diff', '-z', '--name-status', '-M', 'HEAD', '--'])),
  ...recordsOf(git.ask(['ls-files', '-z', '--others', '--exclude-standard'])).map((path) => ({ status: 'A', path })),
];

/** Takes changes oldest first. A file that was added and then edited is still new. */
function netChanges(changes: readonly FileChange[]): FileChange[] {
  const byPath = new Map<string, FileChange>();
  for (const change of changes) {
    const earlier = byPath.get(change.from ?? change.path);
    byPath.delete(change.from ?? change.path);
    if (earlier?.status === 'A' && change.status === 'D') continue;
    byPath.set(
      change.path,
      earlier && earlier.status !== 'M' && earlier.status !== 'D' && change.status !== 'D'
        ? { ...earlier, path: change.path }
        : change,
    );
  }
  return [...byPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}

function describeChange({ status, path, from }: FileChange, results: readonly Validation[]): string {
  const isUnmentioned = status === 'A' && !results.some(({ text }) => text.includes(nameOf(path)));
  return `${VERBS[status] ?? 'changed'} ${from ? `${quote(from)} to ` : ''}${quote(path)}${isUnmentioned ? ' (not in the expertise)' : ''}`;
}

export const diff: Verb = (parent, cli) => {
  parent
    .command('diff')
    .description("Show what has changed in a domain's code since its expertise was last reviewed")
    .argument('[domain]', 'every domain if left out')
    .addHelpText('after', example('cuite expertise diff billing'))
    .action((name: string | undefined) => {
      const project = cli.project();
      const experts = expertsNamed(cli, name);
      const validations = validateExperts(project, experts);
      const git = openHistory(project);
      const uncommitted = uncommittedChanges(git);
      const scopeOf = scopeFinder(project);
      const commitsSince = commitFinder(git);
      const reports = experts.map((expert) => {
        const { domain } = expert;
        const results = validations.filter((result) => result.domain === domain);
        const age = results.find(({ file }) => file === reviewedFileOf(project, expert))?.age;
        const isInScope = scopeOf(domain);
        const commits = age ? commitsSince(age, isInScope) : [];
        const changes = netChanges([
          ...commits.toReversed().flatMap((commit) => commit.changes),
          ...uncommitted.filter(isInScope),
        ]);
        const stale = results.flatMap(({ file, drift }) =>
          describeStale(drift).map(({ line, text }) => `${oneLine(file)}:${line}: ${text}`),
        );
        const lines = [
          ...listing('Commits since', commits.map(describeCommit), '  '),
          ...listing(
            'Files, with uncommitted changes',
            changes.map((change) => describeChange(change, results)),
            '  ',
          ),
          ...listing('Stale references', stale, '  '),
        ];
        const title = `${paint.bold(oneLine(domain))}: expertise last reviewed on ${age ? dayOf(age.at) : 'an unknown day'}`;
        return [
          title,
          ...(lines.length > 0
            ? lines
            : [git.fault() ? `  Not compared: ${git.fault()}.` : '  Its code has not changed since.']),
        ].join('\n');
      });
      cli.print(reports.join('\n\n') || NO_EXPERTS);
      warnOfProblems(cli);
    });
};
