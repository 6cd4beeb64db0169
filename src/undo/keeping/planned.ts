// What keeping work asks of the runtime.
import type { Finding } from '../../core/finding.ts';
import type { Change } from '../../project/state/change.ts';
import type { Kept } from '../store/keep.ts';
import type { DestroyedPath, Heading, Work } from '../store/record.ts';

/** A copy of uncommitted work, for the runtime to make before the tool runs. */
export interface PlannedCopy {
  readonly heading: Heading;
  /** `undefined` where there is no git to ask. */
  work(): Work | undefined;
  /** The rules whose findings took the copy for granted. `report` then says how it really went. */
  readonly replaces: readonly string[];
  report(result: Kept): Finding[];
}

/** A moment at which the runtime looks after the running checkpoints. */
export interface Watch {
  readonly moment: 'prompt' | 'before' | 'after';
  readonly heading: Heading;
  /** The working trees that the call may change. */
  readonly trees: readonly string[];
  /** Where it is known to write, and what it is known to move or pack away. */
  readonly written: readonly DestroyedPath[];
  readonly moved: readonly DestroyedPath[];
  /** An `edit` changes nothing else. What `git` or an undo brings may be anybody's work. */
  readonly by: 'edit' | 'git' | 'program';
  /** A time on the machine's clock. */
  readonly startedAt: number;
}

/** Work for the resident process: `next` straight after the answer, and `again` from time to time. */
export type Later = (tree: string, tasks: { readonly next?: () => void; readonly again: () => void }) => void;

export interface Keeping {
  readonly findings?: readonly Finding[];
  readonly changes?: readonly Change[];
  readonly copies?: readonly PlannedCopy[];
}
