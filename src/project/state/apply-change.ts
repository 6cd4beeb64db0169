// Writes state safely: whole or not at all, in turn with other hooks, and never through a link out of the project.

import {
  chmodSync,
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { CACHE, digest, SESSION_DOMAINS, SESSION_EDITS, STATE } from '../../core/layout.ts';
import { type Decoded, decode, encode } from '../../machine/encoding.ts';
import { withLock } from '../../machine/file-lock.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { checkNotLink } from '../committed-links.ts';
import type { Project } from '../project.ts';
import type { Change } from './change.ts';

const SCRATCH = `${STATE}/tmp`;
const LINE_END = 10;
const NEW_FILE: Decoded = { text: '', encoding: 'utf8', bom: false };

/** State must be exactly where its name says. A user's file may be a link to elsewhere in the project. */
function destination({ paths, root }: Project, file: string): string {
  const [named, real] = [paths.resolve(root, file), paths.real(root, file)];
  if (!paths.contains(root, named)) throw new Error('it is outside the project');
  const isSafe = file.startsWith(`${CACHE}/`) ? real === named : paths.contains(root, real);
  if (!isSafe) throw new Error('a symbolic link leads somewhere else');
  return real;
}

/** Makes the folder for locks and partial files, and keeps all state out of `git status`. */
function prepare(project: Project): string {
  const scratch = destination(project, SCRATCH);
  if (!existsSync(scratch)) mkdirSync(scratch, { recursive: true });
  const ignores: [string, string[]][] = [
    [STATE, ['*']],
    [CACHE, ['.gitignore', nameOf(SESSION_DOMAINS), nameOf(SESSION_EDITS)]],
  ];
  for (const [folder, lines] of ignores) {
    const file = `${folder}/.gitignore`;
    if (!existsSync(`${project.root}/${file}`)) replace(scratch, destination(project, file), `${lines.join('\n')}\n`);
  }
  return scratch;
}

function replace(scratch: string, path: string, content: string | Buffer): void {
  const partial = `${scratch}/${process.pid}.partial`;
  try {
    rmSync(partial, { force: true });
    writeFileSync(partial, content, { flag: 'wx' });
    const mode = statSync(path, { throwIfNoEntry: false })?.mode;
    if (mode !== undefined) chmodSync(partial, mode);
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

function update(scratch: string, path: string, change: (text: string) => string): boolean {
  const current = existsSync(path) ? decode(readFileSync(path)) : NEW_FILE;
  const text = change(current.text);
  if (text !== current.text) replace(scratch, path, encode({ ...current, text }));
  return text !== current.text;
}

/** The system keeps appends from mixing, so this needs no lock. Past `maxBytes` it adds nothing and says so. */
function appendWithin(path: string, line: string, maxBytes: number): boolean {
  const descriptor = openSync(path, 'a+');
  try {
    const { size } = fstatSync(descriptor);
    if (size > maxBytes) return false;
    // A kill may have cut the last line short.
    const last = Uint8Array.of(LINE_END);
    if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
    const text = `${last[0] === LINE_END ? '' : '\n'}${line.replace(/[\r\n]+/g, ' ')}\n`;
    if (writeSync(descriptor, text) < Buffer.byteLength(text)) throw new Error('the disk is full');
    return true;
  } finally {
    closeSync(descriptor);
  }
}

function trimAndAppend(scratch: string, path: string, line: string, maxBytes: number): void {
  if (appendWithin(path, line, maxBytes)) return;
  const bytes = readFileSync(path);
  replace(scratch, path, bytes.subarray(bytes.indexOf(LINE_END, bytes.length - Math.floor(maxBytes / 2)) + 1));
  appendWithin(path, line, maxBytes);
}

function prune(folder: string, keep: number): void {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  if (names.length <= keep) return;
  const newestFirst = names
    .map((name) => ({ name, at: statSync(`${folder}/${name}`, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.at - a.at);
  for (const { name } of newestFirst.slice(keep)) rmSync(`${folder}/${name}`, { recursive: true, force: true });
}

/** False if an update left the text as it was. Throws with the cause, and the file is then untouched. */
export function applyChange(project: Project, change: Change): boolean {
  const path = destination(project, change.file);
  if (change.kind === 'remove') rmSync(path, { recursive: true, force: true });
  else if (change.kind === 'prune') prune(path, change.keep);
  else {
    // The sandbox may keep our state read-only, and nothing can be renamed across its edge.
    const scratch =
      project.machine.env.SANDBOX_RUNTIME && !change.file.startsWith(STATE) ? parentOf(path) : prepare(project);
    if (!existsSync(parentOf(path))) mkdirSync(parentOf(path), { recursive: true });
    const lock = `${scratch}/${digest(path)}.lock`;
    if (change.kind === 'update') {
      const checked = (text: string): string => {
        const changed = change.update(text);
        if (changed !== text && !change.file.startsWith(`${CACHE}/`)) checkNotLink(project, change.file, text);
        return changed;
      };
      return withLock(lock, () => update(scratch, path, checked));
    }
    if (change.kind === 'write') replace(scratch, path, change.text);
    // Near the cap every hook takes the lock, so that none appends to a file that is being trimmed.
    else if (!appendWithin(path, change.line, change.maxBytes * 0.8)) {
      withLock(lock, () => trimAndAppend(scratch, path, change.line, change.maxBytes));
    }
  }
  return true;
}
