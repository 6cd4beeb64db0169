// Finds a repository and its worktrees from git's own files, since starting git would cost more than the whole hook.
import type { Files } from '../machine/machine.ts';
import { type Paths, parentOf } from '../machine/paths.ts';

export interface Repository {
  /** The top of the working tree. */
  readonly root: string;
  /** The `.git` folder that all its worktrees share. */
  readonly gitFolder: string;
}

const firstLine = (files: Files, path: string): string | undefined =>
  files.info(path)?.kind === 'file' ? files.readText(path)?.split('\n')[0]?.trim() : undefined;

export function findRepository(files: Files, paths: Paths, start: string): Repository | undefined {
  for (let root = start; ; root = parentOf(root)) {
    const dotGit = paths.resolve(root, '.git');
    const kind = files.info(dotGit)?.kind;
    if (kind === 'folder') return { root, gitFolder: dotGit };
    if (kind === 'file') {
      const own = paths.real(root, firstLine(files, dotGit)?.replace(/^gitdir:\s*/, ''));
      return { root, gitFolder: paths.real(own, firstLine(files, `${own}/commondir`)) };
    }
    if (parentOf(root) === root) return undefined;
  }
}

/** The main working tree and every linked one. */
export function worktreesOf(files: Files, paths: Paths, { root, gitFolder }: Repository): string[] {
  const linked = files.list(`${gitFolder}/worktrees`).flatMap((name) => {
    const record = `${gitFolder}/worktrees/${name}`;
    const dotGit = firstLine(files, `${record}/gitdir`);
    if (!dotGit) return [];
    const tree = parentOf(paths.real(record, dotGit));
    // Only a folder that points back counts, or one written line could put any folder inside the project.
    return firstLine(files, `${tree}/.git`)?.endsWith(`worktrees/${name}`) ? [tree] : [];
  });
  const main = gitFolder.endsWith('/.git') ? [parentOf(gitFolder)] : [];
  return [...new Set([root, ...main, ...linked])];
}

/** The URLs of each configured remote, by its name. */
export function remotesOf(files: Files, { gitFolder }: Repository): Map<string, string[]> {
  const remotes = new Map<string, string[]>();
  let remote: string | undefined;
  for (const line of (files.readText(`${gitFolder}/config`) ?? '').split('\n')) {
    if (/^\s*\[/.test(line)) remote = /^\s*\[remote\s+"(.*)"\]/i.exec(line)?.[1];
    const url = /^\s*(?:push)?url\s*=\s*"?([^"\s]+)/i.exec(line)?.[1];
    if (remote !== undefined && url) remotes.set(remote, [...(remotes.get(remote) ?? []), url]);
  }
  return remotes;
}
