// Which branch is checked out once the earlier steps of a call have run.
import type { Effect, GitCall } from '../../core/effect.ts';
import { isKnown } from '../../core/marks.ts';
import { findRepository } from '../../git/repository.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../project.ts';

export const branchIn = (text = ''): string | undefined =>
  /^ref: refs\/(?:heads|remotes\/[^/]+)\/(.+)/.exec(text)?.[1]?.trim();

/** Each worktree has its own. */
export function headFile({ machine: { files }, paths }: Project, root: string): string {
  const dotGit = `${root}/.git`;
  const pointer = files.info(dotGit)?.kind === 'file' ? files.readText(dotGit) : undefined;
  return `${pointer ? paths.real(root, pointer.replace(/^gitdir:/, '').trim()) : dotGit}/HEAD`;
}

/** `git checkout name` restores a file unless a branch has that name. */
function restoresFiles({ operands, afterDashes, folder }: GitCall, project: Project): boolean {
  const [name = '.', ...more] = operands;
  if (afterDashes?.length || more.length > 0 || name.includes('*')) return true;
  const isBranch = (): boolean => project.git(['show-ref', '-q', '--', `refs/heads/${name}`]) !== undefined;
  return project.exists(project.paths.resolve(folder ?? project.root, name)) && !isBranch();
}

/** `undefined` on a detached head, and where it cannot be known. */
export function branchAfter(before: readonly Effect[], folder: string, project: Project): string | undefined {
  const { machine, paths } = project;
  const rootOf = (path: string): string | undefined => findRepository(machine.files, paths, path)?.root;
  const root = rootOf(folder);
  let current = root && branchIn(machine.files.readText(headFile(project, root)));
  let previous: string | undefined;
  for (const effect of before) {
    if (effect.kind === 'run' && /^(gh|glab)$/.test(effect.program) && effect.args[1] === 'checkout')
      current = undefined;
    if (effect.kind !== 'git' || !effect.call) continue;
    const { verb, call } = effect;
    const [first, second = '', third] = call.operands;
    const made = call.last('-b -B -c -C --create --force-create --orphan');
    if (verb === 'worktree' && first === 'add') {
      const isThere = !isKnown(folder) || paths.contains(paths.resolve(call.folder ?? folder, second), folder);
      if (isThere) current = made ?? third ?? nameOf(second);
    }
    if (call.folder !== undefined && rootOf(call.folder) !== root) continue;
    if (verb === 'branch' && call.has('-m -M --move') && (!second || first === current)) current = second || first;
    if (verb !== 'switch' && !(verb === 'checkout' && (made || !restoresFiles(call, project)))) continue;
    if (first === '-' && !made) previous ??= project.git(['-C', folder, 'rev-parse', '--abbrev-ref', '@{-1}'])?.trim();
    const named = call.has('-t --track') ? first?.replace(/^[^/]+\//, '') : first;
    [previous, current] = [current, made ?? (call.has('-d --detach') ? undefined : named === '-' ? previous : named)];
  }
  return current;
}
