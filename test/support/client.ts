// Runs the real Claude Code client against a scripted Messages API on loopback, and returns every request that it
// sent, which is exactly what the model would have seen. The client really runs the scripted calls: keep them harmless.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { installTool, TOOLS } from '../../bench/tools.ts';

export interface ToolCall {
  type: 'tool_use';
  name: string;
  input: object;
}

/** A final answer, a call, a parallel batch, or a function from the request body to any of these. */
export type Turn = string | ToolCall | ToolCall[] | ((body) => string | ToolCall | ToolCall[]);

export interface Script {
  cwd: string;
  prompt?: string;
  /** The main thread. A script that has run out answers "done". */
  turns?: Turn[];
  /** Scripts, keyed by text unique to each Agent prompt. */
  subagents?: Record<string, Turn[]>;
  /** What WebFetch gets, by https URL. */
  pages?: Record<string, string | { status?: number; headers?: object; body?: string }>;
  /** Stands in for WebFetch's small model; echoes by default. */
  summarise?: (prompt: string) => string;
  search?: { results?: { title: string; url: string }[]; summary?: string };
  settings?: object;
  args?: string[];
  /** More variables; nothing is inherited. */
  env?: Record<string, string>;
  home?: string;
  timeoutMs?: number;
  /** Another user to run as, and a copy of the client that this user can reach. */
  as?: { uid: number; gid: number };
  binary?: string;
}

export const clientBinary = (): string => join(installTool(TOOLS.client), 'node_modules/.bin/claude');

const newId = (prefix) => `${prefix}_${randomUUID().replaceAll('-', '').slice(0, 24)}`;
const text = (value) => ({ type: 'text', text: value });

/** One scripted tool call. */
export const call = (name: string, input: object): ToolCall => ({ type: 'tool_use', name, input });

/** Flattens message content (a string or nested blocks) to its text. */
export function textOf(content) {
  if (!Array.isArray(content)) return content ?? '';
  return content.map((block) => block.text ?? textOf(block.content)).join('\n');
}

const lastMessages = (run, thread) =>
  run.requests.findLast((request) => request.thread === thread)?.body.messages ?? [];

/** All conversation text the model saw in a thread: 'main' or a key of `subagents`. */
export const seenBy = (run, thread = 'main') => textOf(lastMessages(run, thread));

/** The tool results the model saw in a thread, in order. */
export const toolResults = (run, thread = 'main') =>
  lastMessages(run, thread)
    .flatMap((message) => (Array.isArray(message.content) ? message.content : []))
    .filter((block) => block.type === 'tool_result')
    .map((block) => ({ isError: block.is_error === true, text: textOf(block.content) }));

/** Sends content blocks as one assistant message, streamed when the client asks for that. */
function reply(res, body, blocks) {
  const content = blocks.map((b) => (b.type === 'tool_use' ? { id: newId('toolu'), ...b } : b));
  const stop_reason = content.some((b) => b.type === 'tool_use') ? 'tool_use' : 'end_turn';
  const usage = { input_tokens: 10, output_tokens: 10 };
  const message = { id: newId('msg'), type: 'message', role: 'assistant', model: body.model, usage };
  res.setHeader('content-type', body.stream ? 'text/event-stream' : 'application/json');
  if (!body.stream) return res.end(JSON.stringify({ ...message, content, stop_reason }));

  const send = (type, data) => res.write(`event: ${type}\ndata: ${JSON.stringify({ type, ...data })}\n\n`);
  send('message_start', { message: { ...message, content: [], stop_reason: null } });
  content.forEach((block, index) => {
    const [empty, delta] =
      block.type === 'text'
        ? [{ text: '' }, { type: 'text_delta', text: block.text }]
        : block.input
          ? [{ input: {} }, { type: 'input_json_delta', partial_json: JSON.stringify(block.input) }]
          : [];
    send('content_block_start', { index, content_block: { ...block, ...empty } });
    if (delta) send('content_block_delta', { index, delta });
    send('content_block_stop', { index });
  });
  send('message_delta', { delta: { stop_reason }, usage });
  send('message_stop');
  res.end();
}

/** Names the conversation a request belongs to. */
function threadOf(body, markers) {
  if (body.tools?.some((tool) => tool.type?.startsWith('web_search'))) return 'search';
  if (!body.tools?.length) return 'side'; // the WebFetch summary, titles and the like
  const opening = textOf(body.messages[0].content);
  return markers.find((marker) => opening.includes(marker)) ?? 'main';
}

/** The server-side search exchange that the WebSearch tool expects. */
function searchBlocks({ results = [], summary = 'No comment.' }) {
  const id = newId('srvtoolu');
  const content = results.map((hit) => ({ type: 'web_search_result', encrypted_content: '', ...hit }));
  return [
    { type: 'server_tool_use', id, name: 'web_search', input: { query: 'scripted' } },
    { type: 'web_search_tool_result', tool_use_id: id, content },
    text(summary),
  ];
}

/** An HTTPS site for `pages` with a throwaway certificate. It listens on no port of its own. */
function createSite(pages, dir, fetched) {
  const [key, cert] = [join(dir, 'site.key'), join(dir, 'site.pem')];
  const names = new Set(Object.keys(pages).map((url) => `DNS:${new URL(url).hostname}`));
  execFileSync(
    'openssl',
    [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-days',
      '1',
      '-subj',
      '/CN=scripted pages',
      '-addext',
      `subjectAltName=${[...names]}`,
      '-keyout',
      key,
      '-out',
      cert,
    ],
    { stdio: 'ignore' },
  );
  const server = https.createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (req, res) => {
    const url = `https://${req.headers.host}${req.url}`;
    fetched.push(url);
    const page = typeof pages[url] === 'string' ? { body: pages[url] } : (pages[url] ?? { status: 404 });
    res.writeHead(page.status ?? 200, { 'content-type': 'text/html', ...page.headers }).end(page.body);
  });
  return { server, cert };
}

/** Runs `claude -p` once. `fetched` holds the pages served, and `events` the client's stream-json output. */
export async function runClaude({
  cwd,
  prompt = 'Go.',
  turns = [],
  subagents = {},
  pages,
  summarise = (page) => page,
  search = {},
  settings = {},
  args = [],
  env = {},
  home,
  timeoutMs = 100_000,
  as,
  binary = clientBinary(),
}: Script) {
  const scratch = mkdtempSync(join(tmpdir(), 'drive-'));
  home ??= join(scratch, 'home');
  const [configDir, tempDir] = [join(home, '.claude'), join(home, 'tmp')];
  for (const dir of [configDir, tempDir]) mkdirSync(dir, { recursive: true });

  const requests = [];
  const fetched = [];
  const scripts = new Map(Object.entries({ ...subagents, main: turns }).map(([name, all]) => [name, [...all]]));
  const answer = (thread, body) => {
    if (thread === 'search') return searchBlocks(search);
    if (thread === 'side') return [text(summarise(textOf(body.messages)))];
    const next = scripts.get(thread).shift() ?? 'done';
    const turn = typeof next === 'function' ? next(body) : next;
    return typeof turn === 'string' ? [text(turn)] : [turn].flat();
  };

  const api = http.createServer(async (req, res) => {
    const chunks = [];
    req.on('data', (chunk) => chunks.push(chunk));
    await new Promise((done) => req.on('end', done));
    if (req.url.split('?')[0] !== '/v1/messages') return res.writeHead(404).end();
    const body = JSON.parse(Buffer.concat(chunks).toString());
    const thread = threadOf(body, Object.keys(subagents));
    requests.push({ thread, at: performance.now(), body });
    reply(res, body, answer(thread, body));
  });
  const sockets = new Set();
  api.on('connection', (socket) => sockets.add(socket.on('error', () => {})));

  try {
    // The API doubles as the client's HTTPS proxy. Every tunnel ends at the scripted site, so
    // any host name works without DNS and nothing is ever forwarded.
    const site = pages && createSite(pages, scratch, fetched);
    api.on('connect', (_req, socket) => {
      if (!site) return socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
      socket.write('HTTP/1.1 200 Connection Established\r\n\r\n');
      site.server.emit('connection', socket);
    });
    await once(api.listen(0, '127.0.0.1'), 'listening');
    const origin = `http://127.0.0.1:${api.address().port}`;

    const client = spawn(
      binary,
      [
        '-p',
        '--output-format',
        'stream-json',
        '--verbose',
        '--include-hook-events',
        '--settings',
        JSON.stringify({ skipWebFetchPreflight: true, ...settings }),
        ...args,
      ],
      {
        cwd,
        ...as,
        timeout: timeoutMs,
        killSignal: 'SIGKILL',
        env: {
          PATH: `${dirname(process.execPath)}:/usr/bin:/bin`,
          SHELL: '/bin/bash',
          HOME: home,
          TMPDIR: tempDir,
          CLAUDE_CODE_TMPDIR: tempDir,
          CLAUDE_CONFIG_DIR: configDir,
          ANTHROPIC_API_KEY: 'dummy-key',
          ANTHROPIC_BASE_URL: origin,
          HTTPS_PROXY: origin,
          NO_PROXY: '127.0.0.1,localhost',
          CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
          DISABLE_AUTOUPDATER: '1',
          // 0 runs the whole suite on the fallback. Otherwise the resident process ends with the client.
          CUITE_RESIDENT: process.env.CUITE_RESIDENT,
          ...(site && { NODE_EXTRA_CA_CERTS: site.cert }),
          ...env,
        },
      },
    );
    let stdout = '';
    let stderr = '';
    client.stdout.setEncoding('utf8').on('data', (chunk) => {
      stdout += chunk;
    });
    client.stderr.setEncoding('utf8').on('data', (chunk) => {
      stderr += chunk;
    });
    client.stdin.on('error', () => {}).end(prompt);
    const [exitCode] = await once(client, 'close');

    // The last piece is empty, or a line cut short by the timeout.
    const events = stdout
      .split('\n')
      .slice(0, -1)
      .filter((l) => l.startsWith('{'))
      .map((l) => JSON.parse(l));
    return { requests, fetched, events, result: events.findLast((e) => e.type === 'result'), exitCode, stderr };
  } finally {
    api.close();
    for (const socket of sockets) socket.destroy();
    rmSync(scratch, { recursive: true, force: true });
  }
}
