// What the registries say about one install.
import type { Release } from './registries/registry.ts';

export interface FoundPackage {
  readonly kind: 'found';
  readonly host: string;
  readonly name: string;
  /** The release that the tool would choose. */
  readonly release: Release;
  readonly latest: string;
  readonly createdAt?: number;
  /** The newest release before it that is old enough. */
  readonly alternative?: string;
  /** Whether OSV was asked, and if it gave no answer, why. */
  readonly osv: 'clear' | 'not asked' | { readonly failure: string };
  /** Why the tool may choose a release that was not seen. */
  readonly gap?: string;
  /** A public registry that the tool may prefer, and that was not asked because the name may be private. */
  readonly rival?: string;
}

export type PackageFacts =
  | FoundPackage
  | { readonly kind: 'malware'; readonly version?: string; readonly evidence: string }
  /** With `latest`, the package exists and the version does not. */
  | { readonly kind: 'missing'; readonly host: string; readonly latest?: string }
  | { readonly kind: 'unknown'; readonly cause: string }
  /** The call itself names a registry that may not be asked. */
  | { readonly kind: 'foreign'; readonly host: string }
  /** No registry has a say, by the user's choice or by the nature of the install. */
  | { readonly kind: 'skipped'; readonly cause: string; readonly rival?: string };

export const HOUR_MS = 3_600_000;
const WEEK_HOURS = 168;

/** A whole package is young for longer than a release is: a week by default, and not at all if the setting is 0. */
export const youngPackageHours = (minAgeHours: number): number =>
  Math.max(minAgeHours, Math.min(minAgeHours * 7, WEEK_HOURS));
