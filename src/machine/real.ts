// The real machine.

import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { VARIABLES } from '../core/layout.ts';
import { childProcess, os } from '../core/libraries.ts';
import { withUnixLineEnds } from '../core/text/lines.ts';
import { decode } from './encoding.ts';
import { linesWith } from './line-reader.ts';
import type { Environment, FileInfo, Files, Machine, RunOptions, RunResult } from './machine.ts';
import { findProgram } from './programs.ts';

const MAX_FILE_BYTES = 32 * 1024 * 1024;

function orUndefined<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

function info(path: string): FileInfo | undefined {
  const stats = orUndefined(() => statSync(path, { throwIfNoEntry: false }));
  if (!stats) return undefined;
  const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
  return { kind, size: stats.size, modifiedAt: stats.mtimeMs };
}

const anyFiles: Files = {
  info,
  exists: existsSync,
  linesWith: (path, text) => (info(path)?.kind === 'file' && orUndefined(() => linesWith(path, text))) || [],
  readText(path) {
    const found = info(path);
    if (!found) return undefined;
    // Reading a pipe or a device could wait for ever.
    if (found.kind !== 'file') throw new Error('it is not a regular file');
    if (found.size > MAX_FILE_BYTES) throw new Error('it is larger than 32 MB');
    // Nearly every file is plain UTF-8, which Node reads fastest by itself.
    const text = readFileSync(path, 'utf8');
    const isPlain = !text.startsWith('\ufeff') && !text.includes('\ufffd') && !text.includes('\0');
    return withUnixLineEnds(isPlain ? text : decode(readFileSync(path)).text);
  },
  list: (folder) => (info(folder)?.kind === 'folder' ? (orUndefined(() => readdirSync(folder).sort()) ?? []) : []),
  linkTarget: (path) =>
    orUndefined(() => (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined)),
  // Linux gives the path back as it was written, even on a disk that ignores case.
  spelling:
    process.platform === 'linux'
      ? undefined
      : (path) => (path === '' ? undefined : orUndefined(() => realpathSync.native(path))),
};

const serverOf = (path = ''): string | undefined => /^[\\/]{2}([^\\/]+)/.exec(path)?.[1]?.toLowerCase();

/** Looking at a share logs in to its server, which a path in a command that is yet to be judged must not bring about. */
function withoutStrangeShares(env: Environment): Files {
  const known = [process.cwd(), process.argv[1], env[VARIABLES.start], env.USERPROFILE, env.APPDATA].map(serverOf);
  const local = (path: string): string => (serverOf(path) && !known.includes(serverOf(path)) ? '' : path);
  const guarded = Object.entries(anyFiles).map(([name, read]) => [
    name,
    (path: string, text: string) => read(local(path), text),
  ]);
  return Object.fromEntries(guarded);
}

function run(machine: Machine, name: string, args: readonly string[], options: RunOptions): RunResult | undefined {
  const { env } = machine;
  const program = findProgram(machine, name, options.cwd);
  if (!program) return undefined;
  const { status, stdout, stderr, error } = childProcess().spawnSync(program, args, {
    windowsHide: true,
    cwd: options.cwd,
    input: options.input,
    timeout: options.timeoutMs ?? 3000,
    env: { ...env, ...options.env, LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0' },
    encoding: 'utf8',
    maxBuffer: 256 * 1024 * 1024,
  });
  // The time can run out after the program has ended well but before all its output is read.
  return status === null || error?.message.includes('ETIMEDOUT') ? undefined : { status, stdout, stderr };
}

export function realMachine(env: Environment = process.env): Machine {
  const machine: Machine = {
    env,
    home: (process.platform === 'win32' ? env.USERPROFILE : env.HOME) || os().homedir(),
    platform: process.platform,
    files: process.platform === 'win32' ? withoutStrangeShares(env) : anyFiles,
    now: () => new Date(),
    pause: (ms) => new Promise((resume) => setTimeout(resume, ms)),
    setAlarm(ms, ring) {
      const timer = setTimeout(ring, ms);
      return () => clearTimeout(timer);
    },
    run: (program, args, options = {}) => run(machine, program, args, options),
    http: async (request) => (await import('./http.ts')).createHttp(env)(request),
  };
  return machine;
}
