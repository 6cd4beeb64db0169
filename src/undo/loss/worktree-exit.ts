// The git commands that do what the client does when it removes the worktree that it is in.
import { findRepository } from '../../git/repository.ts';
import type { Project } from '../../project/project.ts';
import { asWord } from '../wording.ts';

/** `undefined` outside a linked worktree, where the client has nothing to remove. */
export function worktreeRemoval({ machine, paths }: Project, cwd: string, isForced: boolean): string | undefined {
  const { files } = machine;
  const tree = findRepository(files, paths, paths.real(cwd))?.root;
  if (!tree || files.info(`${tree}/.git`)?.kind !== 'file') return undefined;
  const record = paths.real(tree, /^gitdir:\s*(.*\S)/.exec(files.readText(`${tree}/.git`) ?? '')?.[1]);
  if (!files.exists(`${record}/commondir`)) return undefined;
  if (!isForced) return `git worktree remove ${asWord(tree)}`;
  const branch = /^ref: refs\/heads\/(\S+)/.exec(files.readText(`${record}/HEAD`) ?? '')?.[1];
  return `git worktree remove --force ${asWord(tree)}${branch ? `; git branch -D ${asWord(branch)}` : ''}`;
}
