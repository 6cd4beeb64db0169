// Fetches from git the committed files that a copy did not need to hold. Nothing is written in the repository.

import { existsSync, lstatSync, mkdirSync, readlinkSync } from 'node:fs';
import { openGit, recordsOf } from '../../git/reader.ts';
import { statusOf } from '../../git/status.ts';
import type { Project } from '../../project/project.ts';
import { destroyedPathsOf } from '../loss/destroyed-paths.ts';
import type { Base, Copy } from '../store/record.ts';
import { counted, listOf, shownPath } from '../wording.ts';

const MILLISECONDS = 600_000;

/** One file as it should be afterwards. */
export interface FileToRestore {
  readonly path: string;
  readonly mode: number;
  readonly size: number;
  readonly ifMissing?: boolean;
  /** Git knows only whether a file may be run, so other differences of mode do not count. */
  readonly isFromGit?: boolean;
  /** The command was not sure to change it. */
  readonly isGuess?: boolean;
  readonly from: { readonly link: string } | { readonly file: string; readonly hash?: string };
}

export interface Committed {
  readonly files: readonly FileToRestore[];
  /** What will not come back, for the user to read. */
  readonly notes: readonly string[];
  /** The files that have been committed anew since, and are as committed. */
  readonly settled?: readonly string[];
}

/** `staging` is a private folder that receives the files as a checkout would write them, but for filters. */
export function committedFiles(project: Project, copy: Copy, base: Base, staging: string): Committed {
  const { machine } = project;
  const { root, gitFolder, commit } = base;
  const isThere = existsSync(`${root}/.git`);
  const gone = {
    files: [],
    notes: [
      copy.files.some(({ path }) => path === `${gitFolder}/HEAD`) && !existsSync(`${gitFolder}/HEAD`)
        ? 'The committed files that are missing follow once the repository is back.'
        : `Git no longer has commit ${commit.slice(0, 7)} of ${listOf(project, [root])}, so its committed files are not restored.`,
    ],
  };
  const git = existsSync(gitFolder)
    ? openGit(machine, isThere ? root : gitFolder, gitFolder, machine.now().getTime() + MILLISECONDS)
    : undefined;
  const listing = git?.ask(['ls-tree', '-r', '-z', '--full-tree', commit]);
  if (!git || listing === undefined) return gone;

  const status = isThere ? statusOf(git, []) : undefined;
  // What has been committed since is safe in git, and turning it back would undo a pull or a change of branch.
  const differing = status && new Set(status.changed.map(({ path }) => path));
  const hasMoved = status?.commit !== undefined && status.commit !== commit;
  const head = shownPath(project, root) === '.' ? 'HEAD' : `HEAD of ${listOf(project, [root])}`;
  const notes = hasMoved ? [`${head} has moved from ${commit.slice(0, 7)}. No commit is taken back.`] : [];
  const since = hasMoved ? git.ask(['diff-tree', '-r', '-z', '--name-only', '--diff-filter=d', commit, 'HEAD']) : '';
  const settled = recordsOf(since).flatMap((path) => (differing?.has(path) ? [] : `${root}/${path}`));
  const [destroyed, except] = [destroyedPathsOf(project, copy.destroyed), new Set(base.except)];
  const paths = recordsOf(listing)
    .filter((record) => !record.startsWith('160000'))
    .map((record) => record.slice(record.indexOf('\t') + 1))
    .filter(
      (path) =>
        (differing?.has(path) ?? true) && !except.has(`${root}/${path}`) && destroyed.at(`${root}/${path}`).length > 0,
    );
  if (paths.length === 0) return { files: [], notes, settled };

  const tree = `${staging}/tree`;
  mkdirSync(tree, { recursive: true });
  const settings = [
    '-c',
    'core.splitIndex=false',
    '-c',
    'core.sparseCheckout=false',
    `--git-dir=${gitFolder}`,
    `--work-tree=${tree}`,
  ];
  const env = { GIT_INDEX_FILE: `${staging}/index` };
  const run = (args: readonly string[], names: readonly string[] = []): string | undefined =>
    git.ask([...settings, ...args], { cwd: tree, env, input: names.join('\0') });
  if (run(['read-tree', commit]) === undefined) return gone;
  // Without its filter such a file would come back as a pointer or as ciphertext.
  const attributes = (run(['check-attr', '--cached', '-z', '--stdin', 'filter'], paths) ?? '').split('\0');
  const filtered = new Set(paths.filter((_, at) => !/^(unspecified|unset|set)$/.test(attributes[at * 3 + 2] ?? '')));
  if (filtered.size > 0)
    notes.push(
      `A filter, such as Git LFS, keeps ${counted(filtered.size, 'file')}: ${listOf(
        project,
        [...filtered].map((path) => `${root}/${path}`),
      )}. Use git restore.`,
    );
  const plain = paths.filter((path) => !filtered.has(path));
  if (run(['checkout-index', '-z', '--stdin'], plain) === undefined) return gone;

  const files = plain.map((name): FileToRestore => {
    const [path, file] = [`${root}/${name}`, `${tree}/${name}`];
    const stats = lstatSync(file);
    const from = stats.isSymbolicLink() ? { link: readlinkSync(file) } : { file };
    return {
      path,
      mode: stats.mode & 0o777,
      size: stats.size,
      isFromGit: true,
      isGuess: destroyed.at(path).every((doomed) => doomed.isGuess),
      ifMissing: destroyed.at(path).every((doomed) => doomed.ifMissing),
      from,
    };
  });
  return { files, notes, settled };
}
