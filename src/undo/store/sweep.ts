// Keeps the store within its caps on age and size. It takes no lock, and is safe beside other hooks and sweeps.
import { appendFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { errorCode } from '../../machine/file-lock.ts';
import type { Machine } from '../../machine/machine.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { partialIn, writeWhole } from './objects.ts';
import { CAPS, readCopy, type Stored, storedIn } from './record.ts';

const DAY_MS = 86_400_000;
/** A hook claims a content and then writes the copy that names it. That never takes this long. */
const GRACE_MS = 60_000;
/** Sweeping down to the cap itself would bring another sweep with the next copy. */
const SWEEP_TO = 0.8;
/** A clock that has jumped further than this since the last sweep may be wrong. */
const BELIEVED_MS = 7 * DAY_MS;

/** The time of the last sweep, then the bytes that it left and those that each copy has added since. */
const ledgerOf = (store: string): string => `${store}/usage`;

export const noteUsage = (store: string, bytes: number): void =>
  appendFileSync(ledgerOf(store), `${bytes}\n`, { mode: 0o600 });

const statOf = (path: string): { size: number; mtimeMs: number } | undefined =>
  statSync(path, { throwIfNoEntry: false });

/** False if a hook has just claimed it. */
function removeUnclaimed(store: string, path: string, before: number): boolean {
  if ((statOf(path)?.mtimeMs ?? 0) > before) return false;
  // A claim comes either before the rename, and shows in the time, or after it, and fails.
  const aside = partialIn(store);
  try {
    renameSync(path, aside);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return true;
    throw error;
  }
  const isClaimed = (statOf(aside)?.mtimeMs ?? 0) > before;
  if (isClaimed) renameSync(aside, path);
  else rmSync(aside, { force: true });
  return !isClaimed;
}

interface RankedCopy extends Stored {
  readonly contents: ReadonlyMap<string, number>;
  readonly time: number;
  readonly rank: number;
}

/** Large copies go first. Among the like, older checkpoints and steps go before a command's copy, which is the only one. */
function byWorth(machine: Machine, store: string, now: number): RankedCopy[] {
  const weighed = machine.files.list(`${store}/copies`).flatMap((name) => {
    const list = storedIn(machine, `${store}/copies/${name}`);
    const newestCheckpoint = list.find(({ kind }) => kind === 'prompt');
    return list.map((stored): RankedCopy => {
      const copy = readCopy(machine, stored);
      const contents = new Map(copy?.files.flatMap(({ content, size, isLink }) => (isLink ? [] : [[content, size]])));
      const bytes = [...contents.values()].reduce((sum, size) => sum + size, statOf(stored.file)?.size ?? 0);
      const isCurrent = stored === newestCheckpoint || stored.mark === 'running' || stored.mark === 'commits';
      const isSpare = !isCurrent && (stored.kind === 'prompt' || stored.mark === 'step' || stored.mark === 'unrun');
      const isLarge = bytes > CAPS.small.copyBytes && stored.mark !== 'running';
      // After a clock has been ahead, the names stay ahead.
      const time = stored.at > now && copy ? Date.parse(copy.time) : stored.at;
      return { ...stored, contents, time, rank: (isLarge ? 2 : 0) + Number(isSpare) };
    });
  });
  return weighed.sort((a, b) => a.rank - b.rank || b.at - a.at);
}

/** Gives the bytes that are left. */
function sweep(machine: Machine, store: string, mostBytes: number, lastSweep: number): number {
  const now = machine.now().getTime();
  const inFolder = (folder: string): string[] => machine.files.list(folder).map((name) => `${folder}/${name}`);
  const needed = new Set<string>();
  let bytes = 0;
  const today = lastSweep ? Math.min(now, lastSweep + BELIEVED_MS) : now;
  for (const stored of byWorth(machine, store, now)) {
    const isYoung = today - stored.time < CAPS.days * DAY_MS;
    const added = new Map([...stored.contents].filter(([content]) => !needed.has(content)));
    const cost = [...added.values()].reduce((sum, size) => sum + size, statOf(stored.file)?.size ?? 0);
    if (isYoung && (bytes + cost <= mostBytes || Math.abs(now - stored.time) < GRACE_MS)) {
      bytes += cost;
      for (const hash of added.keys()) needed.add(hash);
    } else {
      rmSync(stored.file, { force: true });
    }
  }
  for (const path of inFolder(`${store}/objects`).flatMap(inFolder)) {
    const isNeeded = needed.has(`${nameOf(parentOf(path))}${nameOf(path)}`);
    if (!isNeeded && !removeUnclaimed(store, path, now - GRACE_MS)) bytes += statOf(path)?.size ?? 0;
  }
  for (const path of inFolder(`${store}/tmp`))
    if ((statOf(path)?.mtimeMs ?? now) < now - GRACE_MS) rmSync(path, { recursive: true, force: true });
  writeWhole(store, (write) => {
    write(`@${now}\n${bytes}\n`);
    return ledgerOf(store);
  });
  return bytes;
}

/** Gives the bytes that the store can take, after a sweep if one is due or `wanted` would not fit. */
export function roomIn(machine: Machine, store: string, wanted: number): number {
  const [first = '', ...lines] = (machine.files.readText(ledgerOf(store)) ?? '').split('\n');
  const used = lines.reduce((sum, line) => sum + Number(line), 0);
  const lastSweep = (first.startsWith('@') && Number(first.slice(1))) || 0;
  const isFresh = Math.abs(machine.now().getTime() - lastSweep) < DAY_MS;
  if (isFresh && used + wanted <= CAPS.storeBytes) return CAPS.storeBytes - used;
  const mostBytes = Math.max(CAPS.storeBytes / 2, CAPS.storeBytes * SWEEP_TO - wanted);
  return CAPS.storeBytes - sweep(machine, store, mostBytes, lastSweep);
}
