// Says when nobody needs the resident process any more.
import { errorCode } from '../../machine/file-lock.ts';

export const IDLE_MS = 30 * 60_000;
/** Where the client did not name itself, the shim's parent may have been a passing shell. */
const DOUBT_MS = 60_000;

export interface ClientProcess {
  readonly pid: number;
  readonly isNamed: boolean;
}

export interface Lifetime {
  noteCall(client: ClientProcess, now: number): void;
  isOver(now: number): boolean;
}

export const clientOf = (named: string | undefined, parent: number): ClientProcess =>
  Number(named) > 0 ? { pid: Number(named), isNamed: true } : { pid: parent, isNamed: false };

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

export function openLifetime(): Lifetime {
  const clients = new Set<number>();
  let [lastCall, doubtUntil] = [0, 0];
  return {
    noteCall({ pid, isNamed }, now) {
      clients.add(pid);
      lastCall = now;
      if (!isNamed) doubtUntil = now + DOUBT_MS;
    },
    isOver(now) {
      for (const pid of clients) if (!isRunning(pid)) clients.delete(pid);
      return now - lastCall >= IDLE_MS || (clients.size === 0 && now >= doubtUntil);
    },
  };
}
