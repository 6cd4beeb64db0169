// What every registry's reader is given, and what it tells.

import { parsedOrNothing } from '../../../core/text/data.ts';
import type { HttpRequest } from '../../../machine/machine.ts';
import type { Registry } from '../config/route.ts';

export interface Release {
  readonly version: string;
  /** In milliseconds. Not every registry tells. */
  readonly publishedAt?: number;
  /** What it runs when it is installed. */
  readonly installScript?: string;
  /** The publisher's reason, which may be empty. */
  readonly deprecated?: string;
  readonly yanked?: string;
  /** The versions of Node that it asks for. */
  readonly nodeRange?: string;
  /** The registry put it there to hold the name, and it has no code. */
  readonly isPlaceholder?: boolean;
}

export interface ReleaseList {
  /** As the registry spells it. For Go, the module that holds the package. */
  readonly name: string;
  readonly releases: readonly Release[];
  /** Versions by tag, branch or commit. */
  readonly tags?: ReadonlyMap<string, string>;
  readonly createdAt?: number;
  readonly isQuarantined?: boolean;
  /** A public registry showed it only to the user's login. */
  readonly isRestricted?: boolean;
  /** Why the tool may find more than this. */
  readonly gap?: string;
}

/** The registry did not say whether the package exists. */
export class NoAnswer extends Error {
  constructor(
    cause: string,
    readonly details: { readonly status?: number; readonly movedTo?: string } = {},
  ) {
    super(cause);
  }
}

export type Asking = Partial<Pick<HttpRequest, 'method' | 'body' | 'maxBytes' | 'timeoutMs' | 'sink'>> & {
  readonly accept?: string;
  readonly isAnonymous?: boolean;
};

/** Takes an address relative to the registry. Gives `undefined` for what is not there, and throws NoAnswer. */
export type Get = (address: string, asking?: Asking) => Promise<string | undefined>;

export interface Query {
  readonly name: string;
  readonly version?: string;
  readonly registry: Registry;
  readonly get: Get;
  /** Whatever is older than this raises no question, so a reader need not date its neighbours. */
  readonly youngSince: number;
}

/** Gives `undefined` if the registry has no such package. */
export type Reader = (query: Query) => Promise<ReleaseList | undefined>;

export const unreadable = (): NoAnswer => new NoAnswer('the answer is not a package listing');

export function jsonOf(body: string): unknown {
  const json: unknown = parsedOrNothing(JSON.parse, body);
  if (json === undefined) throw unreadable();
  return json;
}

/** For a request that only adds detail: nothing if it fails. */
export const optional = <T>(request: Promise<T>): Promise<T | undefined> =>
  request.catch((error: unknown) => {
    if (error instanceof NoAnswer) return undefined;
    throw error;
  });

export const optionalJson = async (get: Get, address: string): Promise<unknown> =>
  parsedOrNothing(JSON.parse, (await optional(get(address))) ?? '');

export const earliest = (times: readonly (number | undefined)[]): number | undefined =>
  times.reduce((first, time) => (time !== undefined && time < (first ?? Infinity) ? time : first), undefined);
