// A package that a command would fetch.
import type { Flag } from './flags.ts';

export type Ecosystem = 'npm' | 'pip' | 'crate' | 'go' | 'gem' | 'docker';

export interface WantedPackage {
  /** As the registry knows it, not an alias. A source without a name goes by its address. It may hold marks. */
  readonly name: string;
  /** A version, range or tag, in the ecosystem's own notation. */
  readonly version?: string;
  /** The git or URL address that stands in for a registry. */
  readonly source?: string;
  /** One of the registries that the tool's configuration names. */
  readonly registryName?: string;
}

/** What a call says about where packages come from. */
export interface Setup {
  /** After an edit, the tools that may run, apart by spaces. Without it, any. */
  readonly tool?: string;
  /** The command word, such as `.venv/bin/pip`. */
  readonly typedAs?: string;
  readonly folder: string;
  readonly flags: readonly Flag[];
  /** Those that the command itself sets. */
  readonly variables: Readonly<Record<string, string>>;
  /** The tool works for the user as a whole, and skips the project's configuration. */
  readonly isGlobal?: boolean;
  /** The command sets a login of its own, which stays out of its effects. */
  readonly setsLogin?: boolean;
}

export interface Install extends WantedPackage {
  readonly kind: 'install';
  readonly ecosystem: Ecosystem;
  readonly setup: Setup;
  /** It is fetched only if no local binary has the name, as with `npx`. */
  readonly prefersLocal?: boolean;
}
