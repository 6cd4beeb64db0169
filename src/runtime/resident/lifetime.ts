// Says when nobody needs the resident process any more.
import { isRunning } from '../../machine/processes.ts';

export const IDLE_MS = 30 * 60_000;
/** Where the client did not name itself, the shim's parent may have been a passing shell. */
const DOUBT_MS = 60_000;

export interface ClientProcess {
  readonly pid: number;
  readonly isNamed: boolean;
}

export interface Lifetime {
  /** While a call is open, the user may edit files for any time before it runs. */
  noteCall(client: ClientProcess, now: number, isOpen?: boolean): void;
  isOver(now: number): boolean;
}

export const clientOf = (named: string | undefined, parent: number): ClientProcess =>
  Number(named) > 0 ? { pid: Number(named), isNamed: true } : { pid: parent, isNamed: false };

export function openLifetime(): Lifetime {
  const clients = new Set<number>();
  let [lastCall, doubtUntil] = [0, 0];
  return {
    noteCall({ pid, isNamed }, now, isOpen) {
      clients.add(pid);
      lastCall = isOpen && isNamed ? Number.POSITIVE_INFINITY : now;
      if (!isNamed) doubtUntil = now + DOUBT_MS;
    },
    isOver(now) {
      for (const pid of clients) if (!isRunning(pid)) clients.delete(pid);
      return now - lastCall >= IDLE_MS || (clients.size === 0 && now >= doubtUntil);
    },
  };
}
