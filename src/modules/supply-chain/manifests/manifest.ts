// What a project's file says about packages, whatever its format.

import type { Flag } from '../../../core/flags.ts';
import type { Ecosystem, WantedPackage } from '../../../core/install.ts';

export interface Manifest {
  readonly dependencies: readonly WantedPackage[];
  /** The package that the file describes. */
  readonly name?: string;
  /** Names that it resolves to a path, a workspace member or another name. */
  readonly localNames?: readonly string[];
  /** Patterns for the folders of workspace members. */
  readonly members?: readonly string[];
  /** The registries that it names, as the flags of an install would. */
  readonly flags?: readonly Flag[];
}

/** Those whose edits are vetted. It is tested against the last two parts of a path. */
export const WATCHED = {
  packageJson: /(^|\/)package\.json$/i,
  requirements: /(^|[/._-])requirements([^/]*|\/[^/]+)\.(txt|in)$/i,
  pyproject: /(^|\/)pyproject\.toml$/i,
  pipfile: /(^|\/)Pipfile$/i,
  denoJson: /(^|\/)deno\.jsonc?$/i,
  gemfile: /(^|\/)(Gemfile|gems\.rb)$/i,
  cargo: /(^|\/)Cargo\.toml$/i,
  goMod: /(^|\/)go\.mod$/i,
};

export interface Format {
  readonly ecosystem: Ecosystem;
  /** The tools that read it, apart by spaces, unless all do. Those with settings in the file come first. */
  readonly tool?: string;
  readonly file: RegExp;
  /** A file that its own tool could not read holds nothing. */
  readonly parse: (text: string) => Manifest;
}

export const tailOf = (path: string): string => path.split('/').slice(-2).join('/');

export const isWatched = (path: string): boolean =>
  !path.includes('/node_modules/') && Object.values(WATCHED).some((file) => file.test(tailOf(path)));
