// What a working tree has checked out, from git's own files.
import type { Files } from '../machine/machine.ts';
import type { Paths } from '../machine/paths.ts';

/** The folder with a tree's own HEAD, index and reflog. */
export function ownGitFolder(files: Files, paths: Paths, tree: string): string {
  const dotGit = `${tree}/.git`;
  if (files.exists(`${dotGit}/HEAD`) || !files.exists(dotGit)) return dotGit;
  const pointer = files.info(dotGit)?.kind === 'file' ? files.readText(dotGit) : undefined;
  return pointer ? paths.resolve(tree, pointer.replace(/^gitdir:/, '').trim()) : dotGit;
}

/** `undefined` on a detached HEAD, and in a reftable repository, whose file names the branch `.invalid`. */
export const branchAt = (files: Files, paths: Paths, tree: string): string | undefined =>
  /^ref: refs\/heads\/([^.].*)/.exec(files.readText(`${ownGitFolder(files, paths, tree)}/HEAD`) ?? '')?.[1];
