// Host names in one spelling, and how they relate.
import { tldts } from './libraries.ts';

const HAS_SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;

/** Parses an address of any scheme, or none, by the web's rules, which settle IDN, IP spellings and user info. */
export function webUrl(address: string): URL | undefined {
  try {
    return new URL(`http://${address.trim().replace(HAS_SCHEME, '')}`);
  } catch {
    return undefined;
  }
}

/** Lower case, punycode, dotted-decimal or bracketed IPv6, with no port and no trailing dot. */
export function hostOf(address: string): string | undefined {
  if (/^[a-z][a-z\d-]*(\.[a-z][a-z\d-]*)*$/.test(address)) return address;
  const isBareIpv6 = /^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(address);
  return webUrl(isBareIpv6 ? `[${address}]` : address)?.hostname.replace(/\.$/, '') || undefined;
}

export const isLoopback = (host: string): boolean =>
  /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|\[::ffff:7f[\da-f]{2}:[\da-f]+\])$/.test(host);

export const isWithin = (host: string, parent: string): boolean => host === parent || host.endsWith(`.${parent}`);

/** The part that one owner registered. `undefined` for an IP address or a public suffix such as `github.io`. */
export const registeredDomain = (host: string): string | undefined =>
  tldts().getDomain(host, { allowPrivateDomains: true }) ?? undefined;

/** False for a suffix that many owners share. */
export const hasOneOwner = (host: string): boolean => /^[\d.]+$|^\[/.test(host) || registeredDomain(host) !== undefined;

/** A cloud's metadata service hands out the machine's credentials. */
export const METADATA_HOST =
  /^(169\.254\.(169\.254|170\.23?)|100\.100\.100\.200|metadata(\.google\.internal)?|\[fd00:ec2::\w+\])$/;

/** The 256 addresses around a private IPv4 address, such as `192.168.1.0/24`. */
export function privateSubnetOf(host: string): string | undefined {
  const isPrivate = /^(10\.\d+|172\.(1[6-9]|2\d|3[01])|192\.168)\.\d+\.\d+$/.test(host);
  return isPrivate ? host.replace(/\d+$/, '0/24') : undefined;
}

/** Its name is resolved, and it is reached, without leaving the user's own network. */
export const isOnLocalNetwork = (host: string): boolean =>
  privateSubnetOf(host) !== undefined || /\.(local|home\.arpa)$/.test(host);
