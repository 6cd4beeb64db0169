// What a push overwrites or deletes on the remote.
import type { GitLoss } from '../../../core/effect.ts';
import { remotesOf } from '../../../git/repository.ts';
import type { Options } from '../../options.ts';
import type { Scope } from '../../scope.ts';
import { repositoryAt } from './remote.ts';

const branchIn = (text = ''): string | undefined => /^ref: refs\/(?:heads|remotes\/[^/]+)\/(.+)/.exec(text)?.[1];

/** The branch that is checked out when the push runs, as far as an earlier step says. */
function currentBranch({ analysis }: Scope, root: string): string | undefined {
  const { machine, paths } = analysis.project;
  const last = analysis.effects.findLast(
    (effect) => effect.kind === 'git' && /^(checkout|switch)$/.test(effect.verb) && !effect.loses,
  );
  if (last?.kind === 'git') return last.call?.last('-b -B -c -C --create') ?? last.call?.operands[0];
  const dotGit = `${root}/.git`;
  const pointer = machine.files.info(dotGit)?.kind === 'file' ? machine.files.readText(dotGit) : undefined;
  const own = pointer ? paths.real(root, pointer.replace(/^gitdir:/, '').trim()) : dotGit;
  return branchIn(machine.files.readText(`${own}/HEAD`));
}

function reachesDefaultBranch(scope: Scope, options: Options, refspecs: readonly string[]): boolean {
  const { files } = scope.analysis.project.machine;
  const repository = repositoryAt(scope);
  const remote = options.operands[0] ?? 'origin';
  if (!repository || !remotesOf(files, repository).has(remote)) return false;
  if (options.means('--all --branches --mirror')) return true;
  const named = branchIn(files.readText(`${repository.gitFolder}/refs/remotes/${remote}/HEAD`));
  const isDefault = (branch = ''): boolean => (named ? branch === named : /^(main|master)$/.test(branch));
  const current = currentBranch(scope, repository.root);
  return (options.operands.length < 2 ? ['HEAD'] : refspecs)
    .map((refspec) => refspec.replace(/^\+?(.*:)?((refs\/)?heads\/)?/, ''))
    .some((branch) => branch === '*' || isDefault(/^(HEAD|@)$/.test(branch) ? current : branch));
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
  return deletes || rewritten.some((refspec) => refspec.startsWith(':')) ? 'remote branch' : undefined;
}
