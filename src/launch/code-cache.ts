// Keeps compiled code between hook runs. It is executable, so it lives only in a folder private to the user.

import { readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { makePrivateFolder } from '../machine/private-folder.ts';

export interface CodeCache {
  compile(filename: string, source: string): Script;
  /** V8 caches only functions that have run, so each new kind of work adds to the cache once. */
  save(workload: string): void;
}

interface CachedScript {
  readonly file: string;
  readonly script: Script;
  readonly workloads: readonly string[];
}

const KEPT_FILES = 200;
const TRAILER_BYTES = 8192;

function privateFolder(env: NodeJS.ProcessEnv): string | undefined {
  const base = env.XDG_CACHE_HOME || env.LOCALAPPDATA || (env.HOME && `${env.HOME}/.cache`);
  const isAbsolute = base?.[0] === '/' || base?.[1] === ':';
  if (!isAbsolute || env.CUITE_CODE_CACHE === '0') return undefined;
  const folder = `${base}/cuite`;
  try {
    makePrivateFolder(folder);
    return folder;
  } catch {
    return undefined;
  }
}

/** A cache file is V8's data, which must come first to stay aligned, then one line: `<bytes> <workload>...`. */
function readEntry(file: string): { workloads: string[]; data?: Buffer } {
  try {
    const bytes = readFileSync(file);
    const tail = bytes.toString('latin1', Math.max(0, bytes.length - TRAILER_BYTES));
    const trailer = tail.slice(tail.lastIndexOf('\n'));
    const [length, ...workloads] = trailer.split(' ');
    // V8 does not notice a file that was cut off.
    if (Number(length) + trailer.length === bytes.length) return { workloads, data: bytes.subarray(0, Number(length)) };
  } catch {
    // There is none yet.
  }
  return { workloads: [] };
}

function writeEntry({ file, script, workloads }: CachedScript): void {
  const data = script.createCachedData();
  const partial = `${file}.${process.pid}`;
  writeFileSync(partial, Buffer.concat([data, Buffer.from(`\n${data.length} ${workloads.join(' ')}`)]), {
    mode: 0o600,
  });
  renameSync(partial, file);
}

function dropOldest(folder: string): void {
  // The folder also holds what is not this cache's.
  const files = readdirSync(folder).flatMap((name) => (/-v\d+\./.test(name) ? `${folder}/${name}` : []));
  const newestFirst = files.map((file) => ({ file, at: statSync(file).mtimeMs })).sort((a, b) => b.at - a.at);
  for (const { file } of newestFirst.slice(KEPT_FILES)) rmSync(file, { force: true });
}

export function openCodeCache(build: string, env: NodeJS.ProcessEnv): CodeCache | undefined {
  const folder = privateFolder(env);
  if (!folder) return undefined;
  const entries: CachedScript[] = [];
  return {
    compile(filename, source) {
      // Size, time and inode tie the cache to this very file: V8 itself compares only the length.
      const { size, mtimeMs, ino } = statSync(filename);
      // V8 refuses a cache that was made under other flags.
      const flags = process.execArgv.length;
      const key = [
        filename.slice(filename.lastIndexOf('/') + 1),
        build,
        process.version,
        process.arch,
        flags,
        ino,
        size,
        Math.round(mtimeMs),
      ];
      const file = `${folder}/${key.join('-')}`;
      const { workloads, data } = readEntry(file);
      const script = new Script(source, { filename, cachedData: data });
      entries.push({ file, script, workloads: script.cachedDataRejected ? [] : workloads });
      return script;
    },
    save(workload) {
      const outdated = entries.filter((entry) => !entry.workloads.includes(workload));
      if (outdated.length === 0) return;
      try {
        for (const entry of outdated) writeEntry({ ...entry, workloads: [...entry.workloads, workload] });
        dropOldest(folder);
      } catch {
        // Without the cache the hook is slower and answers the same.
      }
    },
  };
}
