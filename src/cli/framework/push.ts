// `cuite push`: sends the project's commits in .claude/cuite to the team's fork.

import { FRAMEWORK } from '../../core/layout.ts';
import { checkCanCommit, requireSquash } from '../../framework/fork/subtree.ts';
import { replay, unsentCommits } from '../../framework/fork/unsent.ts';
import { describeUpstream, fetchBuild, isBuild, remember, upstreamOf, urlOf } from '../../framework/fork/upstream.ts';
import { git, repositoryOf } from '../../framework/git.ts';
import { planLinks } from '../../framework/install/links.ts';
import { listed } from '../../framework/install/step.ts';
import { CliError } from '../../framework/terminal.ts';
import { example, type Verb } from '../verb.ts';

export const push: Verb = (parent, cli) => {
  parent
    .command('push')
    .description(`Send your commits in ${FRAMEWORK} to your team's fork`)
    .addHelpText('after', example('cuite push'))
    .action(() => {
      const project = repositoryOf(cli);
      const { own } = planLinks(project, `${project.root}/${FRAMEWORK}`);
      if (own.length > 0) cli.print(`Not sent: ${listed(own)}. The fork gets only what is changed in ${FRAMEWORK}.`);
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
