import type { Finding } from './finding.ts';

/** A rule as `cuite rules` lists and checks it. */
export interface RuleInfo {
  readonly id: string;
  readonly verdict: Finding['verdict'];
  readonly summary: string;
  /** Examples are shell commands unless this says that they are fetched pages. */
  readonly examplesAre?: 'pages';
  /** The rule fires on each of `stops` and on none of `passes`. */
  readonly stops?: readonly string[];
  readonly passes?: readonly string[];
}
