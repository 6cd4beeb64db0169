// The requests of one event: they share a deadline, and only so many run at once.
import type { Http, Network } from '../../../machine/machine.ts';
import type { Registry } from '../config/route.ts';
import { type Get, NoAnswer } from './registry.ts';

/** Leaves room for the rest of the hook within three seconds. */
const BUDGET_MS = 2700;
const MAX_BYTES = 24 * 1024 * 1024;
const MAX_AT_ONCE = 24;

export interface LookUpSession {
  get(registry: Registry, network?: Network): Get;
  /** Closes the connections that its requests shared. */
  close(): void;
}

/** crates.io keeps its web API on another host than its index. */
const mayFollow = (registry: Registry, url: URL): boolean =>
  url.origin === new URL(registry.url).origin || (registry.isPublic && url.origin === 'https://crates.io');

export function openSession(http: Http, now: () => Date): LookUpSession {
  const deadline = now().getTime() + BUDGET_MS;
  const waiting: (() => void)[] = [];
  const lifetime = new AbortController();
  let running = 0;

  async function inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (running >= MAX_AT_ONCE) await new Promise<void>((start) => waiting.push(start));
    else running += 1;
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running -= 1;
    }
  }

  const get: LookUpSession['get'] =
    (registry, network) =>
    (address, { accept = 'application/json', isAnonymous, timeoutMs = BUDGET_MS, ...asking } = {}) =>
      inTurn(async () => {
        const url = URL.canParse(address, registry.url) ? new URL(address, registry.url) : undefined;
        if (!url || !mayFollow(registry, url)) throw new NoAnswer('it points to another host');
        const left = Math.min(timeoutMs, deadline - now().getTime());
        if (left <= 0) throw new NoAnswer('no answer in time');
        const authorization = isAnonymous || url.hostname !== registry.host ? undefined : registry.authorization;
        const headers = {
          accept,
          ...(authorization && { authorization }),
          ...(asking.body && { 'content-type': 'application/json' }),
        };
        const result = await http({
          url: url.href,
          headers,
          timeoutMs: left,
          maxBytes: MAX_BYTES,
          sharedUntil: lifetime.signal,
          ...network,
          ...asking,
        });
        if ('failure' in result) throw new NoAnswer(result.failure, result);
        if (result.status === 404 || result.status === 410) return undefined;
        if (result.status !== 200) throw new NoAnswer(`HTTP ${result.status}`, { status: result.status });
        return result.body;
      });
  return { get, close: () => lifetime.abort() };
}
