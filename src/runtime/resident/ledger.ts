// Keeps a change of state from being made twice when a call moves from the resident process to one of its own.
import { digest } from '../../core/layout.ts';
import type { Change } from '../../project/state/change.ts';

/** Stands around each change, and may skip one that an earlier try at the same call has made. */
export type Ledger = (change: Change, apply: (change: Change) => boolean) => boolean;

/** Sent only to learn whether the shim still listens. */
export const NOTHING_SAVED = 'saved ';

const keyOf = ({ kind, file }: Change): string => `${kind}:${digest(file)}`;

/** `tell` writes a line to the shim, and fails once the shim has given up. */
export function reportingLedger(tell: (line: string) => boolean): Ledger {
  return (change, apply) => {
    // A kill can fall between the report and the change. What adds to a file is then lost rather than doubled, and
    // anything else, such as a kept copy, is made again rather than lost.
    const report = (): boolean => tell(`saved ${keyOf(change)}`);
    if (change.kind === 'append') return !report() || apply(change);
    if (change.kind === 'update')
      return apply({ ...change, update: (text) => (report() ? change.update(text) : text) });
    if (!tell(NOTHING_SAVED)) return true;
    const isApplied = apply(change);
    report();
    return isApplied;
  };
}

/** Takes the keys that the shim was told, and skips one change for each. */
export function resumedLedger(saved: string): Ledger {
  const keys = saved.split(' ');
  return (change, apply) => {
    const index = keys.indexOf(keyOf(change));
    if (index < 0) return apply(change);
    keys.splice(index, 1);
    return true;
  };
}
