// What the registries say about one install.
import * as z from 'zod/mini';

const time = z.optional(z.number());
const text = z.optional(z.string());

/** It has a schema because it is read back from the cache. */
export const foundSchema = z.object({
  kind: z.literal('found'),
  host: z.string(),
  name: z.string(),
  /** The release that the tool would choose. */
  release: z.object({ version: z.string(), publishedAt: time, installScript: text, deprecated: text, yanked: text }),
  latest: z.string(),
  createdAt: time,
  /** The newest release before it that is old enough. */
  alternative: text,
  /** Whether OSV was asked, and if it gave no answer, why. */
  osv: z.union([z.literal('clear'), z.literal('not asked'), z.object({ failure: z.string() })]),
});

export type Found = z.output<typeof foundSchema>;

export type Facts =
  | Found
  | { readonly kind: 'malware'; readonly version?: string; readonly evidence: string }
  /** With `latest`, the package exists and the version does not. */
  | { readonly kind: 'missing'; readonly host: string; readonly latest?: string }
  | { readonly kind: 'unknown'; readonly cause: string }
  /** The call itself names a registry that may not be asked. */
  | { readonly kind: 'foreign'; readonly host: string }
  /** No registry has a say, by the user's choice or by the nature of the install. */
  | { readonly kind: 'skipped'; readonly cause: string };

export const HOUR_MS = 3_600_000;
const WEEK_HOURS = 168;

/** A whole package is young for longer than a release is: a week by default, and not at all if the setting is 0. */
export const youngPackageHours = (minAgeHours: number): number =>
  Math.max(minAgeHours, Math.min(minAgeHours * 7, WEEK_HOURS));
