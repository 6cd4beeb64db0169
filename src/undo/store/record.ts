// What a copy is, where copies are stored, and the caps on them.
import { digest, fileNameFor } from '../../core/layout.ts';
import type { Machine } from '../../machine/machine.ts';
import { nameOf } from '../../machine/paths.ts';
import { userState } from '../../machine/user-folders.ts';
import type { Project } from '../../project/project.ts';
import { shapedLike } from '../../project/state/stored.ts';

const MB = 2 ** 20;

export const FORMAT = 1;

export const CAPS = {
  /** For what a command is sure to destroy, and what an undo overwrites. */
  sure: { fileBytes: 100 * MB, bytes: 500 * MB, files: 20_000, milliseconds: 4000 },
  /** For a checkpoint, and what a command only may destroy. */
  maybe: { fileBytes: 20 * MB, bytes: 200 * MB, files: 10_000, milliseconds: 2000 },
  /** This much is copied however busy the machine is, and may use the disk's reserve. */
  always: { bytes: MB, files: 100 },
  storeBytes: 2048 * MB,
  /** A copy never takes the last of a disk. */
  freeBytes: 200 * MB,
  days: 14,
  checkpoints: 50,
  steps: 2000,
  /** When room is short, files and copies up to this size come first. */
  small: { fileBytes: MB, copyBytes: 10 * MB },
} as const;

/** A place that a command destroys. All paths in a copy are absolute, with links followed. */
export interface DestroyedPath {
  /** A pattern may hold globs, `**` and marks. */
  readonly path: string;
  readonly isPattern?: boolean;
  readonly recursive?: boolean;
  /** Perhaps nothing is lost here, so the copy is made in silence and never leads to a question. */
  readonly isGuess?: boolean;
  /** The command removes some of these files and changes none, so an undo brings back only what is missing. */
  readonly ifMissing?: boolean;
  /** Only the files that this folder also has are overwritten. */
  readonly from?: string;
}

export interface WorkFile extends Pick<DestroyedPath, 'path' | 'isGuess' | 'ifMissing'> {
  readonly size: number;
  readonly isIgnored?: boolean;
  readonly modifiedAt?: number;
  /** Git's id for the committed version. */
  readonly committed?: string;
}

export interface Skipped extends Pick<DestroyedPath, 'path' | 'isGuess'> {
  /** Absent for a folder that was not read to its end. */
  readonly size?: number;
  readonly cause: string;
}

/** The commit that holds the rest of a working tree, which is therefore not copied. */
export interface Base {
  readonly root: string;
  readonly gitFolder: string;
  readonly commit: string;
  /** The tracked files that differed from it. */
  readonly except: readonly string[];
}

/** A version of a file that only the index holds. */
export interface StagedVersion {
  readonly root: string;
  readonly path: string;
  readonly blob: string;
}

/** What git could not give back. */
export interface Work {
  readonly files: readonly WorkFile[];
  /** The empty ones. */
  readonly folders: readonly string[];
  readonly skipped: readonly Skipped[];
  readonly bases: readonly Base[];
  /** Where committed files are destroyed as well. */
  readonly destroyed: readonly DestroyedPath[];
  /** Git commands that bring back a branch or a stash, whose commits git keeps for a while. */
  readonly restoreCommands: readonly string[];
  readonly staged?: readonly StagedVersion[];
}

export const NO_WORK: Work = { files: [], folders: [], skipped: [], bases: [], destroyed: [], restoreCommands: [] };

export interface Heading {
  readonly id: string;
  readonly kind: 'command' | 'prompt' | 'undo';
  /** The command, or the start of the prompt. */
  readonly label: string;
  /** The working tree that the agent was in. */
  readonly root: string;
  /** Absent from the copies of an undo, and of earlier releases. */
  readonly session?: string;
  /** The same before and after the tool call. */
  readonly call?: string;
  /** The user was not told of it. */
  readonly isSilent?: boolean;
}

export interface KeptFile extends Pick<WorkFile, 'path' | 'size' | 'ifMissing' | 'isGuess' | 'committed'> {
  readonly mode: number;
  readonly isLink?: boolean;
  /** The SHA-256 of a file, or the text of a link. */
  readonly content: string;
  /** While the file still has this stamp, it need not be read again, unless a `~` says that it had only just changed. */
  readonly stamp?: string;
  /** The sessions that wrote its uncommitted changes, oldest first. An empty one stands for anyone else. */
  readonly by?: readonly string[];
}

export interface Copy extends Heading, Omit<Work, 'files' | 'folders' | 'staged'> {
  readonly format: number;
  readonly time: string;
  readonly files: readonly KeptFile[];
  readonly folders: readonly { readonly path: string; readonly mode: number; readonly isEmpty?: boolean }[];
  /** Tells the project's folder from any other, wherever it is moved on its disk. */
  readonly place?: string;
  /** Each with the id of the copy that holds it. */
  readonly staged?: readonly (StagedVersion & { readonly id: string })[];
  /** The commits that git's refs led to. */
  readonly tips?: readonly string[];
  /** What was skipped while there was nobody to tell. */
  readonly unsaid?: readonly Skipped[];
}

const MODEL: Copy = {
  format: FORMAT,
  id: '',
  kind: 'command',
  label: '',
  root: '',
  time: '',
  files: [{ path: '', size: 0, mode: 0, content: '' }],
  folders: [{ path: '', mode: 0 }],
  skipped: [{ path: '', cause: '' }],
  bases: [{ root: '', gitFolder: '', commit: '', except: [''] }],
  destroyed: [{ path: '' }],
  restoreCommands: [''],
};

export const undoFolder = (machine: Machine): string => `${userState(machine)}/undo`;

/** Each format has a folder of its own, so that no release clears away what a later one still needs. */
export const storeOf = (machine: Machine): string => `${undoFolder(machine)}/v${FORMAT}`;

export const topOf = ({ repository, root }: Project): string => repository?.gitFolder.replace(/\/\.git$/, '') ?? root;

/** All the worktrees of a repository share one list. */
export function copiesFolder(project: Project): string {
  const top = topOf(project);
  return `${storeOf(project.machine)}/copies/${fileNameFor(nameOf(top))}-${digest(top)}`;
}

/** Apart from the rest, which every call lists. */
export const stepsFolder = (project: Project): string => `${copiesFolder(project)}-steps`;

export type CopyMark =
  /** A worktree's running checkpoint, and the repository's commits. Each replaces the one before. */
  | 'running'
  | 'commits'
  /** The versions that a running checkpoint has moved on from, and those that were only staged. */
  | 'step'
  | 'staged'
  /** The command may yet run, did, or never did. */
  | 'open'
  | 'ran'
  | 'unrun'
  /** A checkpoint that has been restored. */
  | 'used';

export interface Stored extends Pick<Heading, 'id' | 'kind'> {
  readonly file: string;
  /** The time, but never before that of the project's copy before, whatever the clock says. */
  readonly at: number;
  readonly mark?: CopyMark;
  /** The digest of a running checkpoint's worktree, or a command's `call`. */
  readonly key?: string;
}

/** Earlier releases share the store. They take the mark for a part of the id, and so spare the copy's contents. */
export const fileNameOf = ({ id, kind, at, mark, key }: Omit<Stored, 'file'>): string =>
  `${at}-${kind}-${[id, mark, mark && key].filter(Boolean).join('_')}.json`;

/** Newest first. */
export const storedIn = ({ files }: Machine, folder: string): Stored[] =>
  files
    .list(folder)
    .flatMap((name) => {
      const [, at, kind, whole] = /^(\d+)-(command|prompt|undo)-(\w+)\.json$/.exec(name) ?? [];
      const [id, mark, key] = (whole?.split('_') ?? []) as [string?, CopyMark?, string?];
      return id ? [{ id, kind: kind as Heading['kind'], at: Number(at), file: `${folder}/${name}`, mark, key }] : [];
    })
    .sort((a, b) => b.at - a.at);

export const isRunningOf =
  (tree: string) =>
  ({ mark, key }: Stored): boolean =>
    mark === 'running' && key === digest(tree);

/** The first of these that `wanted` takes, unless it is damaged. */
export function firstCopy(
  machine: Machine,
  all: readonly Stored[],
  wanted: (stored: Stored) => boolean,
): Copy | undefined {
  const stored = all.find(wanted);
  return stored && readCopy(machine, stored);
}

/** On disk, two of the fields have other names. */
export const storedText = ({ destroyed, restoreCommands, ...rest }: Copy): string =>
  JSON.stringify({ ...rest, aims: destroyed, revivals: restoreCommands });

/** `undefined` if it is damaged, or was cleared away just now. */
export function readCopy({ files }: Machine, { file }: Stored): Copy | undefined {
  try {
    const { aims, revivals, ...rest } = JSON.parse(files.readText(file) ?? '');
    const copy = shapedLike(MODEL, { ...rest, destroyed: aims, restoreCommands: revivals });
    return copy?.format === FORMAT ? copy : undefined;
  } catch {
    return undefined;
  }
}
