// HTTP for registry look-ups: bounded in time and size, and tied to the origin that it is given.

import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP } from 'node:net';
import { Duplex, pipeline, type Readable } from 'node:stream';
import { connect, type SecureContext } from 'node:tls';
import { createGunzip } from 'node:zlib';
import { causeOf } from '../core/text/quote.ts';
import type { Environment, Http, HttpRequest, HttpResult } from './machine.ts';
import { proxyFor } from './proxy.ts';
import { needsSystemStore, trustFor } from './trust.ts';

const MAX_REDIRECTS = 3;
/** Fewer, larger pieces: each costs a trip to another thread. */
const UNPACKED_CHUNK_BYTES = 256 * 1024;

export const basicAuthorization = (user: string, password: string): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;

const transportFor = (url: URL): typeof http | typeof https => (url.protocol === 'https:' ? https : http);

const bareHost = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');
/** Node would otherwise take it from the Host header, which on the way to a proxy names the registry. */
const serverName = (url: URL): string => (isIP(bareHost(url)) ? '' : url.hostname);

function loginFor({ username, password }: URL): Record<string, string> {
  const [user, secret] = [decodeURIComponent(username), decodeURIComponent(password)];
  return user ? { 'proxy-authorization': basicAuthorization(user, secret) } : {};
}

/**
 * The tunnel is a plain stream, not the socket itself. Recent Node drops a socket on which the server's handshake is
 * already waiting, which is what goes wrong with the proxy libraries behind a fast proxy.
 */
function tunnel(proxy: URL, url: URL, options: https.RequestOptions): Promise<Duplex> {
  const path = `${url.hostname}:${url.port || 443}`;
  const asking = {
    ...options,
    agent: false,
    method: 'CONNECT',
    path,
    servername: serverName(proxy),
    headers: { host: path, ...loginFor(proxy) },
  };
  return new Promise((resolve, reject) => {
    const outgoing = transportFor(proxy).request(proxy.origin, asking);
    outgoing.on('connect', ({ statusCode }, socket) => {
      options.signal?.addEventListener('abort', () => socket.destroy());
      if (statusCode === 200) return resolve(Duplex.from({ readable: socket, writable: socket }));
      // A refusal comes in the registry's place, and its 404 says nothing about a package.
      socket.destroy();
      reject(new Error(`the proxy answered ${statusCode}`));
    });
    outgoing.on('error', reject).end();
  });
}

interface HttpAttempt {
  readonly env: Environment;
  readonly request: HttpRequest;
  readonly signal: AbortSignal;
  readonly usesSystemStore?: boolean;
}

const pools = new WeakMap<AbortSignal, Map<SecureContext | string, http.Agent>>();

/** Node's own pool would outlive the event, and reuse a connection that other certificates vouched for. */
function agentFor(url: URL, trust: SecureContext | undefined, until?: AbortSignal): http.Agent | false {
  if (!until || until.aborted) return false;
  const pool = pools.get(until) ?? new Map<SecureContext | string, http.Agent>();
  if (!pools.has(until)) {
    pools.set(until, pool);
    until.addEventListener('abort', () => {
      for (const agent of pool.values()) agent.destroy();
    });
  }
  const key = (url.protocol === 'https:' && trust) || url.protocol;
  const agent = pool.get(key) ?? new (transportFor(url).Agent)({ keepAlive: true });
  pool.set(key, agent);
  return agent;
}

async function send(url: URL, { env, request, signal, usesSystemStore }: HttpAttempt): Promise<IncomingMessage> {
  const proxy = proxyFor(url, env, request);
  const isSecure = url.protocol === 'https:';
  const secureContext =
    isSecure || proxy?.protocol === 'https:' ? trustFor(env, request.certificates, usesSystemStore) : undefined;
  const headers = {
    host: url.host,
    'user-agent': 'cuite (package check before an install)',
    'accept-encoding': 'gzip',
    ...request.headers,
  };
  let options: https.RequestOptions = { method: request.method, headers, signal, ...{ secureContext } };
  let target = url;
  if (proxy && isSecure) {
    const socket = await tunnel(proxy, url, options);
    options.createConnection = () =>
      connect({ socket, host: bareHost(url), servername: serverName(url), secureContext });
  } else if (proxy) {
    options = {
      ...options,
      path: url.href,
      servername: serverName(proxy),
      headers: { ...headers, ...loginFor(proxy) },
    };
    target = new URL(proxy.origin);
  }
  if (!options.createConnection) options.agent = agentFor(target, secureContext, request.sharedUntil);
  return new Promise((resolve, reject) => {
    transportFor(target).request(target, options, resolve).on('error', reject).end(request.body);
  });
}

async function readBody(response: IncomingMessage, { maxBytes, sink }: HttpRequest): Promise<HttpResult> {
  const isPacked = response.headers['content-encoding'] === 'gzip';
  const stream: Readable = isPacked
    ? pipeline(response, createGunzip({ chunkSize: UNPACKED_CHUNK_BYTES }), () => {})
    : response;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) return { failure: 'the answer is too large' };
    if (sink) sink(chunk);
    else chunks.push(chunk);
  }
  return {
    status: response.statusCode ?? 0,
    body: Buffer.concat(chunks)
      .toString('utf8')
      .replace(/^\ufeff/, ''),
  };
}

async function exchange(attempt: HttpAttempt): Promise<HttpResult> {
  const { request } = attempt;
  let url = new URL(request.url);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects += 1) {
    const response = await send(url, attempt).catch((error: NodeJS.ErrnoException) => {
      if (needsSystemStore(error)) return send(url, { ...attempt, usesSystemStore: true });
      throw error;
    });
    const status = response.statusCode ?? 0;
    if (status === 200 && request.method !== 'HEAD') return readBody(response, request);
    response.destroy();
    if (status < 300 || status >= 400 || !response.headers.location) return { status, body: '' };
    const next = new URL(response.headers.location, url);
    // Neither the name nor the credential may leave the registry that they belong to.
    const isUpgrade = url.port === '' && next.origin === `https://${url.hostname}`;
    if (next.origin !== url.origin && !isUpgrade)
      return { failure: 'it redirects to another host', movedTo: next.host };
    url = next;
  }
  return { failure: 'it redirects too often' };
}

export function createHttp(env: Environment): Http {
  return async (request) => {
    const controller = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<HttpResult>((resolve) => {
      timer = setTimeout(() => resolve({ failure: 'no answer in time' }), request.timeoutMs);
    });
    const answer = exchange({ env, request, signal: controller.signal }).catch((error: NodeJS.ErrnoException) => ({
      failure: error.code ?? causeOf(error),
    }));
    return Promise.race([answer, late]).finally(() => {
      clearTimeout(timer);
      // Closes a tunnel, and whatever is still under way.
      controller.abort();
    });
  };
}
