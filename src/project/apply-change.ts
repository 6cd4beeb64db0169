// Writes state safely: whole or not at all, in turn with other hooks, and never through a link out of the project.
import {
  appendFileSync,
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { Change } from './change.ts';
import { type Decoded, decode, encode } from './encoding.ts';
import { withLock } from './file-lock.ts';
import { CACHE, digest, SESSION_DOMAINS, SESSION_EDITS, STATE } from './layout.ts';
import { nameOf, parentOf } from './paths.ts';
import type { Project } from './project.ts';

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

function update(scratch: string, path: string, change: (text: string) => string): void {
  const current = existsSync(path) ? decode(readFileSync(path)) : NEW_FILE;
  const text = change(current.text);
  if (text !== current.text) replace(scratch, path, encode({ ...current, text }));
}

/** False where a kill cut the last line short. */
function endsWithLine(path: string, size: number): boolean {
  const [descriptor, last] = [openSync(path, 'r'), new Uint8Array(1)];
  readSync(descriptor, last, 0, 1, size - 1);
  closeSync(descriptor);
  return last[0] === LINE_END;
}

function append(scratch: string, path: string, line: string, maxBytes: number): void {
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  const start = size === 0 || endsWithLine(path, size) ? '' : '\n';
  if (size > maxBytes) {
    const bytes = readFileSync(path);
    replace(scratch, path, bytes.subarray(bytes.indexOf(LINE_END, size - Math.floor(maxBytes / 2)) + 1));
  }
  appendFileSync(path, `${start}${line.replace(/[\r\n]+/g, ' ')}\n`);
}

function prune(folder: string, keep: number): void {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  if (names.length <= keep) return;
  const newestFirst = names
    .map((name) => ({ name, at: statSync(`${folder}/${name}`, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.at - a.at);
  for (const { name } of newestFirst.slice(keep)) rmSync(`${folder}/${name}`, { recursive: true, force: true });
}

/** Throws with the cause if the change cannot be made; the file is then as it was. */
export function applyChange(project: Project, change: Change): void {
  const path = destination(project, change.file);
  if (change.kind === 'remove') rmSync(path, { recursive: true, force: true });
  else if (change.kind === 'prune') prune(path, change.keep);
  else {
    const scratch = prepare(project);
    if (!existsSync(parentOf(path))) mkdirSync(parentOf(path), { recursive: true });
    const lock = `${scratch}/${digest(path)}.lock`;
    if (change.kind === 'write') replace(scratch, path, change.text);
    else if (change.kind === 'update') withLock(lock, () => update(scratch, path, change.update));
    else withLock(lock, () => append(scratch, path, change.line, change.maxBytes));
  }
}
