// Keeps compiled code between hook runs. It is executable, so it lives only in a folder private to the user.
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';

export interface CodeCache {
  compile(filename: string, source: string): Script;
  /** V8 caches only functions that have run, so each new kind of work adds to the cache once. */
  save(workload: string): void;
}

interface Entry {
  readonly file: string;
  readonly script: Script;
  readonly workloads: readonly string[];
}

const KEPT_FILES = 60;

function privateFolder(env: NodeJS.ProcessEnv): string | undefined {
  const base = env.XDG_CACHE_HOME || env.LOCALAPPDATA || (env.HOME && join(env.HOME, '.cache'));
  if (!base || !isAbsolute(base) || env.CUITE_CODE_CACHE === '0') return undefined;
  const folder = join(base, 'cuite');
  try {
    if (!lstatSync(folder, { throwIfNoEntry: false })) mkdirSync(folder, { recursive: true, mode: 0o700 });
    const stats = lstatSync(folder);
    const isPrivate = !process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o077) === 0);
    return stats.isDirectory() && isPrivate ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** A cache file is one line, `<bytes> <workload>...`, then V8's data. V8 does not notice a cut-off file. */
function readEntry(file: string): { workloads: string[]; data?: Buffer } {
  try {
    const bytes = readFileSync(file);
    const headerEnd = bytes.indexOf(10);
    const [length, ...workloads] = bytes.toString('latin1', 0, headerEnd).split(' ');
    const data = bytes.subarray(headerEnd + 1);
    return Number(length) === data.length ? { workloads, data } : { workloads: [] };
  } catch {
    return { workloads: [] };
  }
}

function writeEntry({ file, script, workloads }: Entry): void {
  const data = script.createCachedData();
  const partial = `${file}.${process.pid}`;
  const header = Buffer.from(`${data.length} ${workloads.join(' ')}\n`);
  writeFileSync(partial, Buffer.concat([header, data]), { mode: 0o600 });
  renameSync(partial, file);
}

function dropOldest(folder: string): void {
  const files = readdirSync(folder).map((name) => join(folder, name));
  const newestFirst = files.map((file) => ({ file, at: statSync(file).mtimeMs })).sort((a, b) => b.at - a.at);
  for (const { file } of newestFirst.slice(KEPT_FILES)) rmSync(file, { force: true });
}

export function openCodeCache(build: string, env: NodeJS.ProcessEnv): CodeCache | undefined {
  const folder = privateFolder(env);
  if (!folder) return undefined;
  const entries: Entry[] = [];
  return {
    compile(filename, source) {
      // Size, time and inode tie the cache to this very file: V8 itself compares only the length.
      const { size, mtimeMs, ino } = statSync(filename);
      const key = [basename(filename), build, process.version, process.arch, ino, size, Math.round(mtimeMs)];
      const file = join(folder, key.join('-'));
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
