// Decides whether the settings allow a host.

import type { Connect } from '../core/effect.ts';
import { hostOf, isLoopback, isWithin, registeredDomain } from '../core/hosts.ts';
import { matchesWildcard } from '../core/text/wildcard.ts';
import type { Settings } from './settings.ts';

/** As the client reads a star that is not at the front: it stays within one label. */
function matchedByStars(entry: string, host: string): string | undefined {
  const wanted = entry.replace(/:\d+$/, '').replace(/\.$/, '').toLowerCase().split('.');
  const labels = host.split('.');
  const compared = wanted[0] === '*' ? labels.slice(-wanted.length) : labels;
  const isMatch =
    compared.length === wanted.length && compared.every((label, at) => matchesWildcard(wanted[at] ?? '', label));
  return isMatch ? host : undefined;
}

/** The entry's host, if the entry names `host` or one of its parents. `*.x` leaves out `x` itself. */
function matchedBy(entry: string, host: string): string | undefined {
  if (entry === '*') return host;
  if (entry.includes('*', 1)) return matchedByStars(entry, host);
  const parent = hostOf(entry.replace(/^\*\.?/, ''));
  if (!parent || !isWithin(host, parent)) return undefined;
  return entry.startsWith('*.') && host === parent ? undefined : parent;
}

function allows(entry: string, host: string): boolean {
  const parent = matchedBy(entry, host);
  if (parent === undefined || parent === host) return parent !== undefined;
  // Anyone can register a name under a public suffix, so an entry does not reach across one.
  const owner = registeredDomain(host);
  return owner !== undefined && isWithin(parent, owner);
}

/** The user has said no to this host already. */
export const isDenied = (host: string, settings: Settings, route?: Connect['route']): boolean =>
  (route === 'web-fetch' && settings.everyFetch === 'deny') ||
  // `*evil.example` also means notevil.example to the client. To deny, the wider reading counts.
  settings.deniedDomains.some(
    (entry) => matchedBy(entry, host) || (entry.includes('*') && matchedByStars(entry, host)),
  );

export function isAllowed(
  host: string,
  settings: Settings,
  registryHosts: () => readonly string[],
  route?: Connect['route'],
): boolean {
  if (isLoopback(host)) return true;
  if (isDenied(host, settings, route)) return false;
  if (route === 'web-fetch' && settings.everyFetch === 'allow') return true;
  const fetches = (entry: string): boolean => route === 'web-fetch' && matchedByStars(entry, host) !== undefined;
  return (
    settings.allowedDomains.some((entry) => allows(entry, host) || fetches(entry)) || registryHosts().includes(host)
  );
}
