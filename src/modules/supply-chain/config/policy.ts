// How a tool chooses among the releases that match: its age gate, and whether it takes prereleases.

import { matchesWildcard } from '../../../core/text/wildcard.ts';
import { splitVersion } from '../../../shell/installs/record.ts';

/** A least age or a last date, in milliseconds. */
export type Cutoff = { readonly age: number } | { readonly date: number };

export interface ReleasePolicy {
  readonly cutoff?: Cutoff;
  /** Ranges of versions that the cutoff does not apply to. */
  readonly exempt?: readonly string[];
  readonly takesPrereleases?: boolean;
  /** The tag that stands in for a missing version. */
  readonly tag?: string;
  /** Whose way it has with tags, deprecated releases and the gate. */
  readonly differences?: 'npm' | 'pnpm 10' | 'pnpm' | 'berry' | 'bun' | 'deno';
}

const UNITS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 } as const;
type TimeUnit = keyof typeof UNITS;

const PART = /(\d+(?:\.\d+)?)\s*(ms|[smhdw])[a-z]*/g;

/**
 * Reads a date, a duration such as `3d`, `1 week` or `P1DT12H`, or a number of `unit`. Zero and anything else is no
 * gate, which leaves the newest release to be vetted.
 */
export function cutoffIn(value: unknown, unit: TimeUnit = 'd'): Cutoff | undefined {
  const text = (value instanceof Date ? value.toISOString() : String(value)).trim();
  if (/^\d{4}-\d\d-\d\d/.test(text)) return Date.parse(text) ? { date: Date.parse(text) } : undefined;
  const words = (/^[\d.]+$/.test(text) ? text + unit : text).toLowerCase();
  // Months have no fixed length, and the tools refuse them.
  if (/mo|^p[^t]*m/.test(words)) return undefined;
  const duration = words.replace(/^p([^t]*)t?/, '$1 ');
  const parts = /^[\s,]*$/.test(duration.replace(PART, '')) ? [...duration.matchAll(PART)] : [];
  const age = parts.reduce((sum, [, count, name]) => sum + Number(count) * UNITS[name as TimeUnit], 0);
  return age > 0 ? { age } : undefined;
}

/** Each entry is a name or a pattern of names, with or without `@range`. */
export const exemptIn = (entries: readonly string[], name: string): string[] =>
  entries
    .map((entry) => splitVersion(entry.trim()))
    .flatMap((entry) => (matchesWildcard(entry.name, name) ? (entry.version ?? '*') : []));
