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

/** Older checkpoints go first: each prompt brings another, while a command's copy is the only one. */
function byWorth(machine: Machine, store: string): Stored[] {
  const lists = machine.files.list(`${store}/copies`).map((name) => storedIn(machine, `${store}/copies/${name}`));
  const spare = new Set(lists.flatMap((list) => list.filter(({ kind }) => kind === 'prompt').slice(1)));
  return lists.flat().sort((a, b) => Number(spare.has(a)) - Number(spare.has(b)) || b.at - a.at);
}

/** Gives the bytes that are left. */
function sweep(machine: Machine, store: string, mostBytes: number): number {
  const now = machine.now().getTime();
  const inFolder = (folder: string): string[] => machine.files.list(folder).map((name) => `${folder}/${name}`);
  const needed = new Set<string>();
  let bytes = 0;
  for (const stored of byWorth(machine, store)) {
    const isYoung = now - stored.at < CAPS.days * DAY_MS;
    const files = (isYoung && readCopy(machine, stored)?.files) || [];
    const added = new Map(
      files
        .filter(({ content, isLink }) => !isLink && !needed.has(content))
        .map(({ content, size }) => [content, size]),
    );
    const cost = [...added.values()].reduce((sum, size) => sum + size, statOf(stored.file)?.size ?? 0);
    if (isYoung && (bytes + cost <= mostBytes || now - stored.at < GRACE_MS)) {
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
    if ((statOf(path)?.mtimeMs ?? now) < now - GRACE_MS) rmSync(path, { force: true });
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
  const isFresh = first.startsWith('@') && Math.abs(machine.now().getTime() - Number(first.slice(1))) < DAY_MS;
  if (isFresh && used + wanted <= CAPS.storeBytes) return CAPS.storeBytes - used;
  return CAPS.storeBytes - sweep(machine, store, Math.max(CAPS.storeBytes / 2, CAPS.storeBytes * SWEEP_TO - wanted));
}
