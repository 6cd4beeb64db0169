// What keeping work asks of the runtime.
import type { Finding } from '../../core/finding.ts';
import type { Change } from '../../project/state/change.ts';
import type { Kept } from '../store/keep.ts';
import type { Heading, Work } from '../store/record.ts';

/** A copy of uncommitted work, for the runtime to make before the tool runs. */
export interface PlannedCopy {
  readonly heading: Heading;
  /** `undefined` where there is no git to ask. */
  work(): Work | undefined;
  /** The rules whose findings took the copy for granted. `report` then says how it really went. */
  readonly replaces: readonly string[];
  report(result: Kept): Finding[];
}

export interface Keeping {
  readonly findings?: readonly Finding[];
  readonly changes?: readonly Change[];
  readonly copies?: readonly PlannedCopy[];
}
