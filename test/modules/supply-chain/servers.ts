// Loopback registries, and a proxy behind which the public ones can be played.

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readEvent } from '../../../src/clients/claude/payload.ts';
import { MAIN_CLIENT } from '../../../src/clients/table.ts';
import { messageOf, strictest } from '../../../src/core/finding.ts';
import { once as computedOnce } from '../../../src/core/once.ts';
import { createHttp } from '../../../src/machine/http.ts';
import { memoryMachine } from '../../../src/machine/memory.ts';
import { PUBLIC_ADDRESSES } from '../../../src/modules/supply-chain/config/public.ts';
import { publicNpmRegistry } from '../../../src/policy/npm-config.ts';
import { decide } from '../../../src/runtime/decide.ts';
import { allowing, bash } from '../../support/payloads.ts';
import { need } from '../../support/programs.ts';

export const NPM_HOST = new URL(publicNpmRegistry()).host;
const PUBLIC_HOSTS = [
  ...Object.values(PUBLIC_ADDRESSES).flatMap((addresses) => addresses().map((address) => new URL(address).host)),
  ...['crates.io', 'jsr.io', 'download.pytorch.org', 'api.osv.dev'],
];

export const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString();
export const LONG_AGO = 24 * 400;

/** A route is a body, a status, or a function that answers by itself. Anything else is a 404. */
function responder(routes, requests, keyOf) {
  return async (request, response) => {
    let body = '';
    for await (const chunk of request) body += chunk;
    const path = keyOf(request);
    requests.push({ path, headers: request.headers, body });
    const route = routes[path] ?? routes['*'] ?? 404;
    if (typeof route === 'function') route(response, request, body);
    else if (typeof route === 'number') response.writeHead(route).end();
    else response.end(typeof route === 'string' ? route : JSON.stringify(route));
  };
}

export async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

export async function serve(routes = {}) {
  const requests = [];
  const server = http.createServer(responder(routes, requests, (request) => request.url));
  const url = await listen(server);
  const { host } = new URL(url);
  // URL stands for this server, PLACE for the same without its scheme, and HOST for its host and port.
  const filled = (text) =>
    text.replace(/\b(HOST|PLACE|URL)\b/g, (word) => ({ HOST: host, PLACE: `//${host}`, URL: url })[word]);
  const fill = (table) => Object.fromEntries(Object.entries(table).map(([key, text]) => [key, filled(text)]));
  return { url, server, routes, requests, filled, fill, paths: () => requests.map(({ path }) => path) };
}

const ownCertificate = computedOnce(makeCertificate);

function makeCertificate() {
  const keyFolder = mkdtempSync(join(tmpdir(), 'cuite-tls-'));
  process.once('exit', () => rmSync(keyFolder, { recursive: true }));
  const [key, cert] = [join(keyFolder, 'key.pem'), join(keyFolder, 'cert.pem')];
  const names = `subjectAltName=${PUBLIC_HOSTS.map((host) => `DNS:${host}`)}`;
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test'.split(' ');
  execFileSync(need('openssl'), [...request, '-addext', names, '-keyout', key, '-out', cert], { stdio: 'ignore' });
  return { file: cert, key: readFileSync(key), cert: readFileSync(cert) };
}

/** Every tunnel ends here and nothing is forwarded. Routes are by `host/path`; OSV knows of nothing by default. */
export async function internet(given = {}) {
  const certificate = ownCertificate();
  const routes = { 'api.osv.dev/v1/query': {}, ...given };
  const requests = [];
  const answer = responder(routes, requests, ({ headers, url }) => (url.startsWith('/') ? headers.host + url : url));
  const site = https.createServer(certificate, answer);
  const proxy = http.createServer(answer).on('connect', (_request, socket) => {
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    site.emit('connection', socket);
  });
  const url = await listen(proxy);
  const env = { HTTPS_PROXY: url, HTTP_PROXY: url, NO_PROXY: '127.0.0.1', CUITE_EXTRA_CA_CERTS: certificate.file };
  return { url, server: proxy, env, routes, requests, paths: () => requests.map(({ path }) => path) };
}

/** Judges with the real HTTP client on a made-up machine, whose proxy is `world` or else one that knows no package. */
export async function check(call, { files, env, world } = {}) {
  const variables = { ...(world ?? (await internet())).env, ...env };
  const madeUp = memoryMachine({
    env: variables,
    files: { '.claude/settings.json': allowing('github.com'), ...files },
  });
  const machine = { ...madeUp, now: () => new Date(), http: createHttp(variables) };
  const event = readEvent(typeof call === 'string' ? bash(call) : call, machine.env.CLAUDE_PROJECT_DIR);
  const { findings } = await decide(event, MAIN_CLIENT, machine);
  return {
    verdict: strictest(findings),
    rules: findings.map(({ rule }) => rule),
    text: findings.map(messageOf).join('\n'),
  };
}

/** `ages` gives each version's age in hours, the latest last. */
export function packument(ages, more = {}) {
  const versions = Object.keys(ages);
  return {
    'dist-tags': { latest: versions.at(-1) },
    versions: Object.fromEntries(versions.map((version) => [version, { version, ...more[version] }])),
    time: {
      created: hoursAgo(Math.max(...Object.values(ages))),
      ...Object.fromEntries(versions.map((v) => [v, hoursAgo(ages[v])])),
    },
  };
}

export const simplePage = (name, ages, more = {}) => ({
  meta: { 'api-version': '1.1' },
  files: Object.entries(ages).map(([version, hours]) => ({
    filename: `${name.replaceAll('-', '_')}-${version}-py3-none-any.whl`,
    'upload-time': hoursAgo(hours),
    ...more[version],
  })),
});

export const crateIndex = (name, ages, more = {}) =>
  Object.entries(ages)
    .map(([vers, hours]) => JSON.stringify({ name, vers, yanked: false, pubtime: hoursAgo(hours), ...more[vers] }))
    .join('\n');

export const goModule = (base, ages, goMod = 'module x\n') => ({
  [`${base}/@v/list`]: Object.keys(ages)
    .map((version) => `v${version}\n`)
    .join(''),
  ...Object.fromEntries(
    Object.entries(ages).flatMap(([version, hours]) => [
      [`${base}/@v/v${version}.info`, { Version: `v${version}`, Time: hoursAgo(hours) }],
      [`${base}/@v/v${version}.mod`, goMod],
    ]),
  ),
});

export const gemVersions = (ages) =>
  Object.entries(ages).map(([number, hours]) => ({ number, created_at: hoursAgo(hours) }));
