// Chooses what goes on the block list for a source of withheld content.

import sharedSites from '../../../patterns/injection-hosts.yaml';
import type { Connect } from '../../core/effect.ts';
import { hasOneOwner, hostOf, isLoopback, isWithin, registeredDomain, webUrl } from '../../core/hosts.ts';
import { isKnown } from '../../core/marks.ts';
import { holdsSecret } from '../../core/text/secrets.ts';
import { publicNpmRegistry } from '../../policy/npm-config.ts';
import type { Project } from '../../project/project.ts';
import { isSuspect } from './scan.ts';
import { isEndpoint } from './sources.ts';

export interface SourceListing {
  readonly kind: 'host' | 'page';
  readonly entry: string;
}

const LONGEST_URL = 2000;

/** npm's website has the name of its public registry under another suffix. */
const npmWebsite = (): string => registeredDomain(hostOf(publicNpmRegistry()) ?? '')?.replace(/\w+$/, 'com') ?? '';

const isShared = (host: string): boolean =>
  [...Object.values(sharedSites as Record<string, string>), npmWebsite()].some((sites) =>
    sites.split(' ').some((site) => isWithin(host, site)),
  );

/** Once confirmed, an entry covers subdomains and beats the allowlist, so a parent of an allowed host is trusted too. */
const isTrusted = (host: string, project: Project): boolean =>
  project.policy.allows(host) ||
  project.policy.settings().allowedDomains.some((entry) => isWithin(entry.toLowerCase(), host));

/** The list is tracked in git and shown to agents, so it gets neither a secret nor readable suspect words. */
function pageEntry({ host, pathname, search }: URL): string {
  const parameters = search.slice(1).split('&');
  const unfit = parameters.findIndex(
    (parameter) => holdsSecret(parameter) || /^[^=]*(key|sig|auth)/i.test(parameter) || isSuspect(parameter),
  );
  const query = (unfit === -1 ? parameters : parameters.slice(0, unfit)).join('&');
  // The block list reads escaped letters as the letters themselves.
  const escaped = (piece: string): string => (piece.startsWith('%') ? piece : `%${piece.charCodeAt(0).toString(16)}`);
  const path = isSuspect(pathname) ? pathname.replace(/%[\da-f]{2}|[a-z]/gi, escaped) : pathname;
  return `https://${host}${path}${query && `?${query}`}`;
}

/**
 * Output cannot be traced to one of several addresses, and a search, `gh issue list` or a git remote names no page.
 * The answer to a request that sends data may only repeat that data.
 */
function sourceOf(connections: readonly Connect[]): Connect | undefined {
  const [first] = connections;
  if (!first?.host || connections.some(({ address, sendsData }) => sendsData || address !== first.address)) return;
  const namesPage = /^https:\/\/[^/]+\/./.test(first.address) && !first.address.endsWith('.git');
  return first.route === 'web-fetch' || !first.configured || namesPage ? first : undefined;
}

export function listingFor(connections: readonly Connect[], project: Project): SourceListing | undefined {
  const source = sourceOf(connections);
  if (!source) return undefined;
  const { address } = source;
  const url = webUrl(address);
  const host = url && isKnown(address.split('/').slice(0, 3).join('/')) ? hostOf(address) : undefined;
  if (!url || !host || isLoopback(host) || (project.policy.allows(host) && isEndpoint(source))) return undefined;
  if (!isTrusted(host, project) && !isShared(host) && hasOneOwner(host)) return { kind: 'host', entry: host };
  return isKnown(address) && address.length <= LONGEST_URL ? { kind: 'page', entry: pageEntry(url) } : undefined;
}
