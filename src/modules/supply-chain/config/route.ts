// Where a tool would look for a package.

import type { Ecosystem, WantedPackage } from '../../../core/install.ts';
import { isKnown } from '../../../core/marks.ts';
import type { Network } from '../../../machine/machine.ts';
import type { ReleasePolicy } from './policy.ts';
import { publicAddressAt } from './public.ts';
import type { Surroundings } from './surroundings.ts';

export interface Registry {
  /** Holds no credentials, and ends in a slash unless it is a flat page. */
  readonly url: string;
  readonly host: string;
  /** The ecosystem's own registry, whose names are no secret. */
  readonly isPublic: boolean;
  readonly authorization?: string;
  /** Set unless it speaks the ecosystem's usual protocol. A flat index is one page of links for all packages. */
  readonly format?: 'flat' | 'jsr';
  /** Statuses besides 404 and 410 by which it says that it lacks a package. */
  readonly lacksWith?: readonly number[];
  /** Why the tool may get a package of which this shows us nothing. */
  readonly doubt?: string;
  /** What differs from the route's for this one. */
  readonly policy?: ReleasePolicy;
}

export interface Route {
  /** In the tool's own order. */
  readonly registries: readonly Registry[];
  /** The tool takes the highest version on any of them, and not from the first that has one. */
  readonly takesHighest?: boolean;
  /** The tool goes on to the others when one answers 403. */
  readonly skipsRefusals?: boolean;
  readonly policy?: ReleasePolicy;
  readonly network?: Network;
  /** Why the package may exist although none of these has it. */
  readonly doubt?: string;
  /** The user's configuration keeps it off every registry. */
  readonly isPrivate?: boolean;
  /** With `isPrivate`, a public registry from which the tool could take it all the same. */
  readonly rival?: string;
}

export const UNSET_LOGIN = 'the login for its registry is in a variable that is not set';
export const HIDDEN_LOGIN = 'its registry may hide it without a login that only the tool can get';

/** Throws with the cause if the configuration cannot be followed. */
export type Router = (wanted: WantedPackage, around: Surroundings) => Route;

export const basic = (user: string, password = ''): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const readable = (authorization = ''): string =>
  authorization.replace(/^Basic ([\w+/=]+)$/, (_, code: string) => Buffer.from(code, 'base64').toString());

/** A login in the address comes before `login`, which is asked only about this registry. */
export function registryAt(address: string, ecosystem: Ecosystem, login?: (url: URL) => string | undefined): Registry {
  if (!isKnown(address) || !/^https?:\/\//i.test(address.trim()) || !URL.canParse(address)) {
    throw new Error('its registry has no HTTP address');
  }
  const url = new URL(address);
  if (decoded(url.host + url.pathname).includes('${')) {
    throw new Error('the address of its registry is in a variable that is not set');
  }
  const [user, password] = [decoded(url.username), decoded(url.password)];
  const authorization = user || password ? basic(user, password) : login?.(url);
  const isUnset = readable(authorization).includes('${');
  return {
    url: `${url.origin}${url.pathname.replace(/\/?$/, '/')}`,
    host: url.hostname.replace(/\.$/, ''),
    isPublic: publicAddressAt(ecosystem, url.host) !== undefined,
    authorization: isUnset ? undefined : authorization,
    // A tool completes a name without a password from its keyring.
    doubt: isUnset ? UNSET_LOGIN : user && !password ? HIDDEN_LOGIN : undefined,
  };
}

/** The login for exactly this host. A `default` entry is not any host's own, so it is never used. */
export function netrcLogin({ env, machine, read }: Surroundings, { hostname }: URL): string | undefined {
  const text = read(env.NETRC || `${machine.home}/.netrc`) ?? read(`${machine.home}/_netrc`) ?? '';
  const words = (text.replace(/^[ \t]*#.*$/gm, '').match(/"[^"\n]*"|\S+/g) ?? []).map((word) =>
    word.replace(/^"(.*)"$/, '$1'),
  );
  const entry = new Map<string, string>();
  let isOurs = false;
  for (let index = 0; index < words.length; index += 2) {
    const [key = '', value = ''] = [words[index], words[index + 1]];
    if (key === 'default' || (key === 'machine' && isOurs)) break;
    if (key === 'machine') isOurs = value.toLowerCase() === hostname;
    else if (isOurs) entry.set(key, value);
  }
  return entry.has('password') ? basic(entry.get('login') ?? '', entry.get('password')) : undefined;
}
