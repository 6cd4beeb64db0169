// A lock between hook processes that outlives neither a crash nor a kill.
import { readFileSync, rmSync, statSync, unlinkSync, writeFileSync } from 'node:fs';

const WAIT_MS = 8000;
/** A holder needs milliseconds. An older lock is left over, even if its process id is in use again. */
const STALE_MS = 6000;

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

export const pause = (ms: number): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

function tryLock(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

function isAbandoned(lock: string): boolean {
  try {
    if (Date.now() - statSync(lock).mtimeMs > STALE_MS) return true;
    const holder = Number(readFileSync(lock, 'utf8'));
    if (holder > 0) process.kill(holder, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

/** Takes a second lock to do it, or two waiters could each remove the lock that the other had just taken. */
function breakLock(lock: string): void {
  const breaker = `${lock}.break`;
  if (!tryLock(breaker)) {
    if (isAbandoned(breaker)) rmSync(breaker, { force: true });
    return;
  }
  // The holder may have let go and exited just now, so the same file must be there before and after the check.
  const identity = (): string => {
    const stats = statSync(lock, { throwIfNoEntry: false });
    return `${stats?.ino} ${stats?.mtimeMs}`;
  };
  const before = identity();
  if (isAbandoned(lock) && identity() === before) rmSync(lock, { force: true });
  unlinkSync(breaker);
}

export function withLock<T>(lock: string, work: () => T): T {
  const deadline = Date.now() + WAIT_MS;
  while (!tryLock(lock)) {
    if (Date.now() > deadline) throw new Error('another process holds its lock');
    if (isAbandoned(lock)) breakLock(lock);
    pause(2 + Math.random() * 10);
  }
  try {
    return work();
  } finally {
    try {
      unlinkSync(lock);
    } catch {
      // Another process took this one for dead and removed the lock.
    }
  }
}
