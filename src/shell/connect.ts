// Records where a command connects.

import type { Connect } from '../core/effect.ts';
import { hostOf } from '../core/hosts.ts';
import { isKnown } from '../core/marks.ts';
import { variableBehind } from './env-addresses.ts';
import type { Scope } from './scope.ts';

type ConnectOptions = Partial<Pick<Connect, 'sendsData' | 'configured' | 'only'>> & { readonly defaultScheme?: string };

const PROXY_VARIABLE = /^(https?|all|ftp)_proxy$/i;

function hostIn(address: string): string | undefined {
  // Unlike a browser, command-line tools do not end the host at a backslash.
  const authority = /^(?:[a-z][a-z\d+.-]*:\/\/)?([^/?#]*)/i.exec(address.trim())?.[1] ?? '';
  const name = authority.slice(authority.lastIndexOf('@') + 1);
  const host = /^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(name) ? name : (/^(\[[^\]]*\]|[^:]*)/.exec(name)?.[0] ?? '');
  return isKnown(host) && !/[\\{*]/.test(host) ? hostOf(host) : undefined;
}

function record(
  scope: Scope,
  address: string,
  { sendsData = false, configured = false, only, defaultScheme }: ConnectOptions,
): void {
  const scheme = /^([a-z][a-z\d+.-]*):\/\//i.exec(address)?.[1] ?? defaultScheme ?? '';
  const plaintext = /^(http|ws|ftp)$/i.test(scheme);
  const host = hostIn(address);
  const variable = host === undefined ? variableBehind(scope, address) : undefined;
  scope.analysis.effects.push({
    kind: 'connect',
    address,
    host,
    route: 'shell',
    sendsData,
    plaintext,
    configured,
    ...(only && !sendsData && isKnown(address) && { only }),
    ...(variable && { variable }),
  });
}

export function connectToProxy(scope: Scope, address: string): void {
  // The hop to a proxy is nearly always plain HTTP, and says nothing about the request inside.
  if (address !== '') record(scope, address.replace(/^[a-z\d]+:\/\//i, ''), {});
}

/** Only a proxy that the command itself sets counts; one from the environment is the user's choice. */
export function connect(scope: Scope, address: string, options: ConnectOptions = {}): void {
  record(scope, address, options);
  for (const [name, possible] of scope.variables) {
    if (PROXY_VARIABLE.test(name)) for (const [proxy = ''] of possible) connectToProxy(scope, proxy);
  }
}

/** `[user@]host:path`, as scp, rsync and git write a remote place. A single letter is a Windows drive. */
export const scpHost = (word: string): string | undefined =>
  /^((?:[^/@:\s]{1,100}@)?(?:\[[\da-f:.]+\]|[^/:\s]{2,255}|[\ufdd0-\ufdd2])):(?!\/\/)/i.exec(word)?.[1];

export const isUrl = (word: string): boolean => /^[a-z][a-z\d+.-]{0,30}:\/\//i.test(word);
