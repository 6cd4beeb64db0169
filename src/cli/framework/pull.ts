// `cuite pull`: merges the newest build of the team's fork.
import { rmSync } from 'node:fs';
import { FRAMEWORK } from '../../project/layout.ts';
import type { Project } from '../../project/project.ts';
import { CliError, example, type Verb } from '../verb.ts';
import { runBuild } from './fork/other-build.ts';
import { checkCanCommit, requireSquash } from './fork/subtree.ts';
import { describeUpstream, fetchBuild, remember, upstreamOf } from './fork/upstream.ts';
import { git, objectOf, repositoryOf, tryGit } from './git.ts';
import { standIns } from './install/link-facts.ts';
import { listed } from './install/step.ts';

function merge(project: Project, build: string): void {
  if (git(project, ['status', '--porcelain', '--untracked-files=no']) !== '') {
    throw new CliError('git subtree needs a clean working tree. Commit or stash your changes and try again.');
  }
  checkCanCommit(project);
  const args = ['subtree', 'merge', '--squash', `--prefix=${FRAMEWORK}`, build];
  const { status, stdout, stderr } = tryGit(project, [...args, '-m', `Update ${FRAMEWORK} from the fork`]);
  if (status === 0) return;
  const conflicts = git(project, ['diff', '--name-only', '--diff-filter=U']).split('\n').filter(Boolean);
  // Conflict markers in the framework would break every hook.
  if (objectOf(project, 'MERGE_HEAD')) git(project, ['merge', '--abort']);
  throw new CliError(
    conflicts.length > 0
      ? `Your changes conflict with the fork's in ${listed(conflicts)}, so nothing was changed. To merge by hand: git ${args.join(' ')}`
      : `git subtree failed: ${(stderr || stdout).trim()}`,
  );
}

export const pull: Verb = (parent, cli) => {
  parent
    .command('pull')
    .description(`Merge the newest build of your team's fork into ${FRAMEWORK}`)
    .addHelpText('after', example('cuite pull', 'CUITE_BRANCH=next cuite pull'))
    .action(() => {
      const project = repositoryOf(cli);
      const upstream = upstreamOf(project);
      const build = fetchBuild(project, upstream);
      const { split } = requireSquash(project);
      remember(project, upstream, build);
      if (split === build) return cli.print(`${FRAMEWORK} is up to date with ${describeUpstream(upstream)}.`);

      // After the merge, a copy of the old version could not be told from the user's own file.
      const copies = standIns(project);
      merge(project, build);
      for (const file of copies) rmSync(`${project.root}/.claude/${file}`);
      cli.print(`Merged ${build.slice(0, 7)} from ${describeUpstream(upstream)}.`);
      const framework = `${project.root}/${FRAMEWORK}`;
      cli.exitCode = runBuild(project, framework, ['link']) || runBuild(project, framework, ['settings', '--quiet']);
    });
};
