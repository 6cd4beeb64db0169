// What a push overwrites or deletes on the remote.

import type { Effect, GitLoss } from '../../../core/effect.ts';
import { isKnown } from '../../../core/marks.ts';
import { remotesOf } from '../../../git/repository.ts';
import { branchAfter, branchIn } from '../../../project/git-acts/branch.ts';
import { type Options, parseOptions } from '../../options.ts';
import type { Scope } from '../../scope.ts';
import { askGit, repositoryAt } from './remote.ts';

function reachesDefaultBranch(scope: Scope, options: Options, refspecs: readonly string[]): boolean {
  const { files } = scope.analysis.project.machine;
  const repository = repositoryAt(scope);
  const remote = options.operands[0] ?? 'origin';
  if (!repository || !remotesOf(files, repository).has(remote)) return false;
  if (options.means('--all --branches --mirror')) return true;
  const named = branchIn(files.readText(`${repository.gitFolder}/refs/remotes/${remote}/HEAD`));
  const isDefault = (branch = ''): boolean => (named ? branch === named : /^(main|master)$/.test(branch));
  const current = branchAfter(scope.analysis.effects, repository.root, scope.analysis.project);
  return (options.operands.length < 2 ? ['HEAD'] : refspecs)
    .map((refspec) => refspec.replace(/^\+?(.*:)?((refs\/)?heads\/)?/, ''))
    .some((branch) => branch === '*' || isDefault(/^(HEAD|@)$/.test(branch) ? current : branch));
}

/** Others build on these, merged or not. */
const LONG_LIVED =
  /^(main|master|trunk|dev|develop(ment)?|next|stag(e|ing)|prod(uction)?|stable|gh-pages|releases?([/-].*)?|v?\d[\d.x]*)$/;

/** A step before the `&&` merges it on the forge, or merges it here and pushes. */
function isMergedByCommand(scope: Scope, branch: string): boolean {
  const steps = scope.succeeded?.() ?? [];
  const root = repositoryAt(scope)?.root;
  return steps.some((step, at) => {
    if (
      step.kind === 'git' &&
      step.verb === 'merge' &&
      step.call?.operands.some((name) => name.replace(/^origin\//, '') === branch)
    )
      return steps.slice(at).some((later) => later.kind === 'git' && later.verb === 'push' && !later.loses);
    if (step.kind !== 'run' || step.program !== 'gh') return false;
    const options = parseOptions(step.args, '-R -b -t -F -A --repo --body --subject --body-file --match-head-commit');
    const [noun, verb, named = ''] = options.operands;
    // A number names no branch. If this one is checked out, its commits stay here in any case.
    const isCurrent =
      /^\d*$/.test(named) &&
      root !== undefined &&
      branchAfter(scope.analysis.effects, root, scope.analysis.project) === branch;
    return (
      noun === 'pr' &&
      verb === 'merge' &&
      !options.has('--auto --disable-auto -R --repo') &&
      (named === branch || isCurrent)
    );
  });
}

/** As of the last fetch, the default branch holds its commits, or once held just its files, as after a squash. */
function isMergedOnRemote(scope: Scope, remote: string, branch: string): boolean {
  const tip = `refs/remotes/${remote}/${branch}`;
  const tree = askGit(scope, ['rev-parse', '-q', '--verify', `${tip}^{tree}`])?.trim();
  const movesIt = (step: Effect): boolean =>
    step.kind === 'git' && step.verb === 'push' && Boolean(step.call?.operands.some((word) => word.endsWith(branch)));
  if (!tree || scope.analysis.effects.some(movesIt)) return false;
  const base = ['HEAD', 'main', 'master']
    .map((name) => `refs/remotes/${remote}/${name}`)
    .find((ref) => askGit(scope, ['rev-parse', '-q', '--verify', ref]));
  if (!base) return false;
  if (askGit(scope, ['merge-base', '--is-ancestor', tip, base]) !== undefined) return true;
  return askGit(scope, ['log', '-500', '--format=%T', `${tip}..${base}`])?.includes(tree) ?? false;
}

function deletesOnlyMerged(scope: Scope, options: Options, refspecs: readonly string[]): boolean {
  const [remote = ''] = options.operands;
  const branches = refspecs.map((refspec) => refspec.replace(/^:?(refs\/heads\/)?/, ''));
  const isMerged = (branch: string): boolean =>
    isKnown(branch) &&
    !LONG_LIVED.test(branch) &&
    (isMergedByCommand(scope, branch) || isMergedOnRemote(scope, remote, branch));
  return !options.means('--prune') && branches.length > 0 && branches.length <= 20 && branches.every(isMerged);
}

export function pushLoses(scope: Scope, options: Options): GitLoss | undefined {
  const refspecs = options.operands.slice(1);
  const forces = options.means('-f --force --mirror');
  const deletes = options.means('-d --delete --prune');
  // A lease protects others' commits only until the next fetch, and never the history that they have built on.
  const hasLease = options.flags.some(({ name }) => name.startsWith('--force-w'));
  const rewritesAll = forces || hasLease || options.means('-d --delete');
  const rewritten = rewritesAll ? refspecs : refspecs.filter((refspec) => /^(\+|:.)/.test(refspec));
  if ((rewritesAll || rewritten.length > 0) && reachesDefaultBranch(scope, options, rewritten)) return 'default branch';
  if (forces || refspecs.some((refspec) => refspec.startsWith('+'))) return 'remote commits';
  const deleted = deletes ? refspecs : rewritten.filter((refspec) => refspec.startsWith(':'));
  return (deletes || deleted.length > 0) && !deletesOnlyMerged(scope, options, deleted) ? 'remote branch' : undefined;
}
