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
}

export const NO_WORK: Work = { files: [], folders: [], skipped: [], bases: [], destroyed: [], restoreCommands: [] };

export interface Heading {
  readonly id: string;
  readonly kind: 'command' | 'prompt' | 'undo';
  /** The command, or the start of the prompt. */
  readonly label: string;
  /** The working tree that the agent was in. */
  readonly root: string;
}

export interface KeptFile extends Pick<WorkFile, 'path' | 'size' | 'ifMissing'> {
  readonly mode: number;
  readonly isLink?: boolean;
  /** The SHA-256 of a file, or the text of a link. */
  readonly content: string;
  /** While the file still has this stamp, it need not be read again. */
  readonly stamp?: string;
}

export interface Copy extends Heading, Omit<Work, 'files' | 'folders'> {
  readonly format: number;
  readonly time: string;
  readonly files: readonly KeptFile[];
  readonly folders: readonly { readonly path: string; readonly mode: number; readonly isEmpty?: boolean }[];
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

/** All the worktrees of a repository share one list. */
export function copiesFolder({ machine, repository, root }: Project): string {
  const top = repository?.gitFolder.replace(/\/\.git$/, '') ?? root;
  return `${storeOf(machine)}/copies/${fileNameFor(nameOf(top))}-${digest(top)}`;
}

export interface Stored extends Pick<Heading, 'id' | 'kind'> {
  readonly file: string;
  readonly at: number;
}

export const fileNameOf = ({ id, kind }: Heading, at: number): string => `${at}-${kind}-${id}.json`;

/** Newest first. */
export const storedIn = ({ files }: Machine, folder: string): Stored[] =>
  files
    .list(folder)
    .flatMap((name) => {
      const [, at, kind, id] = /^(\d+)-(command|prompt|undo)-(\w+)\.json$/.exec(name) ?? [];
      return id ? [{ id, kind: kind as Heading['kind'], at: Number(at), file: `${folder}/${name}` }] : [];
    })
    .sort((a, b) => b.at - a.at);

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
