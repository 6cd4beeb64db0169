// Finds the git commands that must write what the sandbox keeps read-only. Inside, a checkout would stop half way.
import type { GitEffect } from '../../core/effect.ts';
import { openGit, recordsOf } from '../../git/reader.ts';
import { findRepository } from '../../git/repository.ts';
import type { Project } from '../../project/project.ts';

const WORD = String.raw`(?:[\w@%+=:,./^~-]|'[^']*'|"[^"$\x60\\]*")+`;
const VERBS =
  'checkout|switch|worktree|reset|restore|stash|merge|revert|cherry-pick|rebase|pull|add|commit|status|branch';
const STEP = String.raw`(?:cd +${WORD}|git +(?:-C +${WORD} +)?(?:${VERBS})(?: +${WORD})*(?: +2>&1)?(?: *\| *(?:head|tail)(?: +-n)?(?: +-?\d+)?)?)`;
const ONLY_GIT = new RegExp(String.raw`^\s*${STEP}(?: *&& *${STEP})*\s*$`);

/** Judged by its text, since effects leave out variables and settings that would have git start another program. */
export const isOnlyGit = (command: string): boolean => command.length < 4000 && ONLY_GIT.test(command);

/** A confined program can make a repository of its own, with any hook in it. */
export function isOwnTree({ machine, paths, repository, root, worktrees }: Project, folder?: string): boolean {
  if (folder === undefined) return false;
  const around = findRepository(machine.files, paths, folder);
  if (!repository)
    return around?.root === findRepository(machine.files, paths, root)?.root && paths.contains(root, folder);
  return around?.gitFolder === repository.gitFolder && worktrees().includes(around.root);
}

/** For each verb, the arguments of a `git diff` that lists the files it would write. */
function diffFor({ verb, call }: GitEffect, commitOf: (name: string) => string | undefined): string[] | undefined {
  const { operands = [], afterDashes = [] } = call ?? {};
  const [first = '', second] = operands;
  if (verb === 'stash') {
    if (/^(pop|apply)$/.test(first)) return [`${commitOf(second ?? 'stash')}^!`];
    return /^(|push|save)$/.test(first) || afterDashes.length > 0 ? ['HEAD', '--', ...afterDashes] : undefined;
  }
  if (verb === 'restore') {
    const source = commitOf(call?.last('-s --source') ?? '') ?? [];
    return call?.has('-S --staged') && !call.has('-W --worktree') ? undefined : [source, '--', operands].flat();
  }
  // Only what has been fetched already can be foreseen.
  if (verb === 'pull') return ['HEAD...@{upstream}'];
  if (!/^(checkout|switch|merge|revert|cherry-pick|rebase)$/.test(verb) && !(verb === 'reset' && call?.has('--hard')))
    return undefined;
  const commit = afterDashes.includes(first) ? undefined : commitOf(first);
  const paths = operands.slice(commit ? 1 : 0);
  if (verb === 'reset') return [commit ?? 'HEAD'];
  if (verb === 'checkout' && paths.length + afterDashes.length > 0)
    return [commit ?? [], '--', paths, afterDashes].flat();
  if (!commit) return undefined;
  if (verb === 'merge') return [`HEAD...${commit}`];
  return /^(checkout|switch|rebase)$/.test(verb) ? ['HEAD', commit] : [`${commit}^!`];
}

/** Those of the read-only places that it would write. */
export function readOnlyTargets(project: Project, effect: GitEffect, readOnly: readonly string[]): string[] {
  const { machine, repository } = project;
  const { verb, call } = effect;
  if (!call?.folder || !isOwnTree(project, call.folder)) return [];
  if (verb === 'worktree') return /^(list|)$/.test(call.operands[0] ?? '') ? [] : ['.git/worktrees'];
  const git = openGit(machine, call.folder, repository?.gitFolder, machine.now().getTime() + 3000);
  const resolved = (name: string): string | undefined =>
    git?.ask(['rev-parse', '--quiet', '--verify', '--end-of-options', `${name}^{commit}`])?.trim();
  const commitOf = (name: string): string | undefined =>
    name ? (resolved(name === '-' ? '@{-1}' : name) ?? resolved(`origin/${name}`)) : undefined;
  const diff = diffFor(effect, commitOf);
  const files = diff
    ? recordsOf(git?.ask(['diff', '--name-only', '--no-renames', '--no-relative', '-z', ...diff]))
    : [];
  return readOnly.filter((name) => files.some((file) => `${file}/`.startsWith(`${name}/`)));
}

/** Whether git cannot record anything there: from a subfolder, or in a worktree that the client did not make itself. */
export function isCutOff(project: Project, { verb, call }: GitEffect, writable: readonly string[]): boolean {
  const { machine, paths, root, start } = project;
  if (!call?.folder || verb === 'status' || (verb === 'branch' && call.operands.length === 0)) return false;
  const tree = findRepository(machine.files, paths, call.folder)?.root ?? root;
  if (tree === root) return ![start, ...writable].some((folder) => paths.contains(folder, root));
  const isLinked = machine.files.info(`${tree}/.git`)?.kind === 'file';
  const record =
    isLinked &&
    project
      .readText(`${tree}/.git`)
      ?.replace(/^gitdir:|\n/g, '')
      .trim();
  return Boolean(record) && !project.exists(paths.resolve(tree, `${record}/CLAUDE_BASE`));
}
