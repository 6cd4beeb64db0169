// What the guard answers when it could not do its work: it asks before a tool runs, and warns elsewhere.

import { precedesTool } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import type { Machine } from '../machine/machine.ts';

/** The shim gives up at 15 seconds and the client at 30. */
export const DEADLINE_MS = 10_000;

export class DeadlineError extends Error {}

export function failure(eventName: string, rule: 'runtime.error' | 'runtime.limit', reason: string): Finding {
  return {
    rule,
    verdict: precedesTool(eventName) ? 'ask' : 'warn',
    reason,
    instead:
      rule === 'runtime.error'
        ? 'Run cuite doctor, or set CUITE_DEBUG=1 for the cause.'
        : 'Try again with less at once.',
    tellUser: true,
  };
}

export async function beforeDeadline<T>(work: Promise<T>, machine: Machine): Promise<T> {
  let isDone = false;
  let cancel: (() => void) | undefined;
  const late = new Promise<never>((_, reject) => {
    // Most work ends before the event loop turns, and then Node's timers need not be set up at all.
    const watch = (): void => {
      if (!isDone) cancel = machine.setAlarm(DEADLINE_MS, () => reject(new DeadlineError()));
    };
    Promise.resolve().then(() => process.nextTick(watch));
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    isDone = true;
    cancel?.();
  }
}
