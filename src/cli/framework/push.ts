// `cuite push`: sends the project's commits in .claude/cuite to the team's fork.
import { FRAMEWORK } from '../../project/layout.ts';
import type { Project } from '../../project/project.ts';
import { CliError, example, type Verb } from '../verb.ts';
import { checkCanCommit, isAncestor, requireSquash, type Squash } from './fork/subtree.ts';
import { describeUpstream, fetchBuild, isBuild, remember, upstreamOf, urlOf } from './fork/upstream.ts';
import { git, objectOf, repositoryOf } from './git.ts';

// `git subtree split` walks the folder's whole past, and would publish an earlier CUITE subtree or plain copy with it.
function unsentCommits(project: Project, squash: Squash, tip: string): string[] {
  const sent = objectOf(project, `${tip}^{tree}`);
  const unsent: string[] = [];
  for (const commit of git(project, ['rev-list', '--first-parent', 'HEAD', '--', FRAMEWORK]).split('\n')) {
    if (!isAncestor(project, squash.commit, commit)) break;
    const tree = objectOf(project, `${commit}:${FRAMEWORK}`);
    if (tree === sent) return unsent;
    if (tree) unsent.unshift(commit);
  }
  if (squash.split !== tip) throw new CliError('The fork has changes that this project lacks. Run "cuite pull" first.');
  return unsent;
}

/** The same author and message, with the framework folder as the whole tree. */
function replay(project: Project, commit: string, parent: string): string {
  const format = '--format=%an%n%ae%n%aI%n%B';
  const [name, email, date, ...message] = git(project, ['log', '-1', '--no-show-signature', format, commit]).split(
    '\n',
  );
  const env = { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: date };
  return git(project, ['commit-tree', `${commit}:${FRAMEWORK}`, '-p', parent], { env, input: message.join('\n') });
}

export const push: Verb = (parent, cli) => {
  parent
    .command('push')
    .description(`Send your commits in ${FRAMEWORK} to your team's fork`)
    .addHelpText('after', example('cuite push'))
    .action(() => {
      const project = repositoryOf(cli);
      const upstream = upstreamOf(project);
      const tip = fetchBuild(project, upstream);
      const commits = unsentCommits(project, requireSquash(project), tip);
      if (git(project, ['status', '--porcelain', '--', FRAMEWORK]) !== '') {
        cli.warn(`${FRAMEWORK} has uncommitted changes, which are not sent.`);
      }
      if (commits.length === 0) return cli.print('The fork has all your commits.');
      checkCanCommit(project);
      const head = commits.reduce((parent, commit) => replay(project, commit, parent), tip);
      if (!isBuild(project, head))
        throw new CliError(`${FRAMEWORK} as committed is not a whole build. Nothing was sent.`);
      git(project, ['push', '--quiet', '--', urlOf(upstream), `${head}:refs/heads/${upstream.branch}`]);
      remember(project, upstream, head);
      cli.print(`Sent ${commits.length} commit${commits.length === 1 ? '' : 's'} to ${describeUpstream(upstream)}.`);
    });
};
