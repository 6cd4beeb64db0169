// Rules about git commands that lose work.
import type { FileEffect, GitLoss } from '../../core/effect.ts';
import type { Project } from '../../project/project.ts';
import { named, type Rule, rule } from './rule.ts';

const SAFER: Partial<Record<GitLoss, { readonly lost: string; readonly instead: string }>> = {
  changes: { lost: 'uncommitted changes', instead: 'Name only the files that you changed, or let the user confirm.' },
  'untracked files': { lost: 'untracked files', instead: 'List them with git clean -n, and remove only your own.' },
  stash: { lost: 'stashed work', instead: 'Leave it: all worktrees share the stashes.' },
  branch: { lost: 'a branch that may not be merged', instead: 'Use git branch -d, which checks that.' },
  history: { lost: 'history that git could otherwise restore', instead: 'Leave this to the user.' },
};

const ON_THE_REMOTE: Partial<Record<GitLoss, { readonly reason: string; readonly instead: string }>> = {
  'remote commits': {
    reason: 'A forced push can erase commits that others have pushed.',
    instead: 'Use --force-with-lease.',
  },
  'remote branch': {
    reason: 'This deletes work on the remote, where others may rely on it.',
    instead: 'Leave this to the user.',
  },
  'default branch': {
    reason: 'This rewrites or deletes the default branch on the remote, which others build on.',
    instead: 'Use git revert, or push to another branch.',
  },
};

/** What only git should change. Locks, leftovers and what a fetch brings back are not among it. */
const STORE = /^(objects|refs|reftable|logs|HEAD|packed-refs|index|worktrees|modules|lfs)(\/|$)/;
const DISPOSABLE =
  /\.lock$|\/tmp_[^/]*$|^(logs\/)?refs\/(remotes|original)(\/|$)|\/(hooks|info)\/|\/config(\.worktree)?$/;
/** Removing one of these is `scope.root`. */
const HISTORY = /^(objects(\/.*)?|refs(\/heads)?|HEAD|packed-refs|logs)$/;

function damagesStore(effect: FileEffect, { paths, repository }: Project): boolean {
  const part = repository && paths.relative(repository.gitFolder, effect.target.path);
  if (!part || effect.keepsContent || effect.makesFolder || !STORE.test(part) || DISPOSABLE.test(part)) return false;
  return effect.kind === 'write' || !HISTORY.test(part);
}

export const GIT_RULES: readonly Rule[] = [
  rule({
    id: 'git.discard',
    verdict: 'ask',
    summary: 'Discarding uncommitted work, stashes, branches or history',
    on: ['git'],
    when: ({ loses }) => loses !== undefined && loses in SAFER,
    reason: ({ verb, loses, lost }) => `This git ${verb} throws away ${lost ?? (loses && SAFER[loses]?.lost)}.`,
    instead: ({ loses }) => (loses && SAFER[loses]?.instead) ?? '',
    advised: ['git clean -n', 'git branch -d topic'],
    stops: ['git reset --hard', 'git checkout -- .', 'git clean -fd', 'git stash drop', 'git branch -D topic'],
    passes: ['git reset HEAD a.ts', 'git restore --staged .', 'git checkout main'],
  }),
  rule({
    id: 'git.force-push',
    verdict: 'ask',
    summary: 'Overwriting or deleting work on a remote',
    on: ['git'],
    when: ({ loses }) => loses !== undefined && loses in ON_THE_REMOTE,
    reason: ({ loses }) => (loses && ON_THE_REMOTE[loses]?.reason) ?? '',
    instead: ({ loses }) => (loses && ON_THE_REMOTE[loses]?.instead) ?? '',
    advised: ['git push --force-with-lease', 'git revert HEAD', 'git push origin HEAD:topic'],
    stops: ['git push -f', 'git push origin +main', 'git push origin --delete topic'],
    passes: ['git push origin main', 'git push -f --dry-run'],
  }),
  rule({
    id: 'git.store',
    verdict: 'ask',
    summary: "Changing git's own store by hand",
    on: ['write', 'delete'],
    when: (effect, { project }) => damagesStore(effect, project),
    reason: ({ target }, facts) =>
      `Changing ${named(target, facts)} by hand can lose branches, staged work or history.`,
    instead: 'Use a git command, such as git worktree prune, git update-ref or git reset.',
    advised: ['git worktree prune', 'git update-ref refs/heads/topic HEAD', 'git reset'],
    stops: [': > .git/packed-refs', 'rm -r .git/worktrees', 'echo x > .git/HEAD', 'rm .git/refs/heads/topic'],
    passes: ['rm -f .git/index.lock', 'echo dist >> .git/info/exclude', 'rm -rf .git/refs/remotes/origin'],
  }),
];
