// Puts the contents of files into the store, as far as time and room allow. It only reads the project.
import { lstatSync, mkdirSync, readlinkSync, rmSync, type Stats, statfsSync } from 'node:fs';
import { causeOf } from '../../core/text/quote.ts';
import { errorCode } from '../../machine/file-lock.ts';
import type { Project } from '../../project/project.ts';
import { isDatabase, logsOf, readAsOne, withoutLogEnding } from './database.ts';
import { claim, partialIn, stampOf, statsAt, storeContent } from './objects.ts';
import { CAPS, type Copy, type KeptFile, type Skipped, storeOf, type Work, type WorkFile } from './record.ts';
import { noteUsage, roomIn } from './sweep.ts';

/** A file system may keep times to two seconds, so a younger file can change again and show no sign of it. */
const SETTLED_MS = 2000;

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the disk takes no file this large',
};

export const causeIn = (error: unknown): string => CAUSES[errorCode(error) ?? ''] ?? causeOf(error);

export const modeOf = ({ mode }: Stats): number => mode & 0o7777;

export function copyFiles(
  { machine }: Project,
  work: Pick<Work, 'files' | 'skipped'>,
  previous?: Copy,
): { kept: KeptFile[]; skipped: Skipped[] } {
  const [store, start] = [storeOf(machine), machine.now()];
  const known = new Map(previous?.files.map((file) => [file.path, file]));
  const [kept, skipped] = [[] as KeptFile[], [...work.skipped]];
  const attempt = ({ path, size, isGuess }: WorkFile, step: () => void): void => {
    try {
      step();
    } catch (error) {
      skipped.push({ path, size, isGuess, cause: causeIn(error) });
    }
  };

  // A log stands for its database, which is copied with all its logs or not at all.
  const wanted = new Map<string, WorkFile>();
  const leftOut = new Set(work.skipped.map(({ path }) => path));
  for (const file of work.files) {
    const base = withoutLogEnding(file.path);
    const isLog = base !== file.path && isDatabase(base);
    if (!isLog) wanted.set(file.path, file);
    else if (!wanted.has(base) && !leftOut.has(base) && !file.path.endsWith('-shm'))
      wanted.set(base, { ...file, path: base, committed: undefined });
  }

  const unread: [WorkFile, number][] = [];
  for (const file of wanted.values()) {
    attempt(file, () => {
      const { path, ifMissing, isGuess, committed } = file;
      const stats = statsAt(path);
      if (stats?.isSymbolicLink())
        kept.push({ path, ifMissing, isGuess, size: 0, mode: 0, isLink: true, content: readlinkSync(path) });
      if (!stats?.isFile()) return;
      const set = [path, ...(stats.size % 512 === 0 ? logsOf(path) : [])].flatMap((one) => {
        const [now, before] = [one === path ? stats : statsAt(one), known.get(one)];
        const isSame = now && before?.stamp === stampOf(now) && claim(store, before.content, start);
        return now ? [{ size: now.size, same: isSame ? before : undefined }] : [];
      });
      const same = set.flatMap((member) => member.same ?? []);
      if (same.length < set.length) unread.push([file, set.reduce((sum, { size }) => sum + size, 0)]);
      else
        kept.push(
          ...same.map((one) => ({ ...one, ifMissing, isGuess, committed: one.path === path ? committed : undefined })),
        );
    });
  }

  const bytes = unread.reduce((sum, [, size]) => sum + size, 0);
  const room = roomIn(machine, store, bytes);
  const disk = bytes > CAPS.always.bytes ? statfsSync(store) : undefined;
  const free = disk ? Math.max(CAPS.always.bytes, disk.bavail * disk.bsize - CAPS.freeBytes) : room;
  let [bytesRead, added] = [0, 0];
  for (const [at, [file, size]] of unread.entries()) {
    bytesRead += size;
    const { ifMissing, isGuess } = file;
    const isSmall = at < CAPS.always.files && bytesRead <= CAPS.always.bytes;
    const caps = CAPS[isGuess ? 'maybe' : 'sure'];
    const checkTime = (): void => {
      if (!isSmall && machine.now().getTime() > start.getTime() + caps.milliseconds) throw new Error('out of time');
    };
    function read(path: string): KeptFile {
      const stats = lstatSync(path);
      checkTime();
      if (stats.size > caps.fileBytes) throw new Error(`over ${caps.fileBytes / 2 ** 20} MB in one file`);
      if (added + stats.size > room) throw new Error('the store is full');
      if (added + stats.size > free) throw new Error('the disk is nearly full');
      const stored = storeContent(store, path, checkTime);
      added += stored.isNew ? stored.size : 0;
      const stamp = `${start.getTime() - stats.ctimeMs > SETTLED_MS ? '' : '~'}${stampOf(stats)}`;
      const committed = path === file.path ? file.committed : undefined;
      return {
        path,
        ifMissing,
        isGuess,
        committed,
        size: stored.size,
        mode: modeOf(stats),
        content: stored.hash,
        stamp,
      };
    }
    attempt(file, () => kept.push(...(isDatabase(file.path) ? readAsOne(file.path, read) : [read(file.path)])));
  }
  if (added > 0) noteUsage(store, added);
  const paths = new Set(kept.map(({ path }) => path));
  return { kept, skipped: skipped.filter(({ path }) => !paths.has(path)) };
}

/** Keeps the files that `make` writes into a scratch folder. It gives each one's name there, and its real path. */
export function copyMade(
  project: Project,
  make: (scratch: string) => readonly (readonly [string, string])[],
): ReturnType<typeof copyFiles> {
  const scratch = partialIn(storeOf(project.machine));
  mkdirSync(scratch, { mode: 0o700 });
  try {
    const real = new Map(make(scratch).map(([name, path]) => [`${scratch}/${name}`, path]));
    const files = [...real.keys()].map((path) => ({ path, size: statsAt(path)?.size ?? 0 }));
    const { kept, skipped } = copyFiles(project, { files, skipped: [] });
    return {
      kept: kept.map((file) => ({ ...file, path: real.get(file.path) ?? file.path, stamp: undefined })),
      skipped: skipped.map((file) => ({ ...file, path: real.get(file.path) ?? file.path })),
    };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
