import { describe, expect, test } from 'vitest';
import { readEvent } from '../../src/clients/claude/payload.ts';
import { MAIN_CLIENT } from '../../src/clients/table.ts';
import { memoryMachine } from '../../src/machine/memory.ts';
import { decide } from '../../src/runtime/decide.ts';
import { allowing, bash, before } from '../support/payloads.ts';
import { madeUpSession } from '../support/session.ts';

const permissions = (lists, more = {}) => JSON.stringify({ permissions: lists, ...more });
const denying = (host) => permissions({ deny: [`WebFetch(domain:${host})`] });
const MANAGED = '/etc/claude-code/managed-settings.json';
const stopFor = (host, madeUp) => madeUpSession(madeUp).stop(`curl https://${host}/`);
const fetching = (host) => before('WebFetch', { url: `https://${host}/` });

describe('settings are read from', () => {
  const worktree = {
    '/home/dev/wt/.git': 'gitdir: /home/dev/project/.git/worktrees/wt',
    '/home/dev/project/.git/worktrees/wt/commondir': '../..',
  };
  const inSubfolder = { env: { CLAUDE_PROJECT_DIR: '/home/dev/project/web' } };

  test.each([
    [MANAGED, {}],
    ['/etc/claude-code/managed-settings.d/10-net.json', {}],
    ['/Library/Application Support/ClaudeCode/managed-settings.json', { platform: 'darwin' }],
    ['C:/Program Files/ClaudeCode/managed-settings.json', { platform: 'win32', home: 'C:/Users/dev' }],
    ['.claude/settings.local.json', { files: worktree, env: { CLAUDE_PROJECT_DIR: '/home/dev/wt' } }],
    ['web/.claude/settings.json', inSubfolder],
    ['web/.claude/settings.local.json', inSubfolder],
  ])('%s', async (file, madeUp) => {
    const holding = (text) => ({ ...madeUp, files: { ...madeUp.files, [file]: text } });
    expect(await stopFor('a.example', holding(allowing('a.example')))).toBe('runs');
    expect(await stopFor('github.com', holding(denying('github.com')))).toMatch(/^deny/);
  });

  test.each(['web/.claude/settings.json', '/etc/claude-code/managed-settings.d/.hidden.json'])(
    'but not %s',
    async (file) => {
      expect(await stopFor('a.example', { files: { [file]: allowing('a.example') } })).toBe('ask egress.host');
    },
  );

  test('the managed ones alone, where they say so', async () => {
    const managed = permissions({ allow: ['WebFetch(domain:a.example)'] }, { allowManagedPermissionRulesOnly: true });
    const files = { [MANAGED]: managed };
    expect([await stopFor('a.example', { files }), await stopFor('github.com', { files })]).toEqual([
      'runs',
      'ask egress.host',
    ]);
  });

  test("the starting subfolder, whose folders are relative to it and whose files are the guard's", async () => {
    const files = { 'web/.claude/settings.json': permissions({ additionalDirectories: ['../../assets'] }) };
    const { stop } = madeUpSession({ ...inSubfolder, files });
    expect(await stop('touch /home/dev/assets/a')).toBe('runs');
    for (const command of ['echo {} > .claude/settings.local.json', 'rm -r ../web/.claude'])
      expect(await stop(command)).toBe('ask self.config');
    expect(await stop('echo {} > ../api/.claude/settings.json; rm -r dist; prettier -w .')).toBe('runs');
  });
});

// What Claude Code 2.1.353 does with each.
test.each([
  ['docs.*.com', 'docs.a.com', true],
  ['Docs.*.com', 'docs.a.com', true],
  ['docs.*.com', 'docs.a.b.com', false],
  ['docs.*.com', 'x.docs.a.com', false],
  ['docs.*.com', 'docs.a.com.evil.example', false],
  ['pastebin.*', 'pastebin.com', true],
  ['pastebin.*', 'pastebin.co.uk', false],
  ['pastebin.*', 'x.pastebin.com', false],
  ['api-*.zz.test', 'api-1.zz.test', true],
  ['api-*.zz.test', 'api-1.2.zz.test', false],
  ['*.w.*.test', 'a.b.w.x.test', true],
  ['*.w.*.test', 'w.x.test', false],
])('%s matches %s: %s', async (entry, host, matches) => {
  const allowed = { '.claude/settings.json': allowing(entry) };
  const denied = { '.claude/settings.json': allowing('*'), '.claude/settings.local.json': denying(entry) };
  expect(await stopFor(host, { files: allowed })).toBe(matches ? 'runs' : 'ask egress.host');
  expect(await stopFor(host, { files: denied })).toBe(matches ? 'deny egress.host' : 'runs');
});

test.each([
  [{ allow: ['WebFetch'] }, 'runs', 'ask egress.host'],
  [{ allow: [' webfetch(*)'] }, 'runs', 'ask egress.host'],
  [{ allow: ['WebFetch(domain:*a.example)'] }, 'runs', 'ask egress.host'],
  [{ allow: ['WebFetch'], deny: ['WebFetch(domain:data.example)'] }, 'deny egress.host', 'deny egress.host'],
  [{ allow: ['WebFetch(domain:data.example)'], deny: ['WebFetch'] }, 'deny egress.host', 'runs'],
])('with %j a fetch %s, and curl %s', async (lists, ...stops) => {
  const { attempt, stop } = madeUpSession({ files: { '.claude/settings.json': permissions(lists) } });
  expect([await stop(fetching('data.example')), await stop('curl https://data.example')]).toEqual(stops);
  expect((await attempt('curl https://github.com')).findings.map(({ rule }) => rule)).not.toContain('runtime.config');
});

describe('folders that the client grants', () => {
  const transcript_path = '/home/dev/.claude/projects/p/s.jsonl';
  const granting = (...folders) => ({
    type: 'attachment',
    attachment: { type: 'environment', snapshot: { additionalWorkingDirectories: folders } },
  });

  test.each([
    ['at the start', [granting('/home/dev/lib')], 'runs'],
    ['later', [granting(), granting('/home/dev/lib')], 'runs'],
    ['and takes back', [granting('/home/dev/lib'), granting()], 'deny scope.outside'],
    [
      'but not those that a tool spells out',
      [{ type: 'user', toolUseResult: granting('/home/dev/lib') }],
      'deny scope.outside',
    ],
  ])('%s', async (_, entries, stop) => {
    const text = `${entries.map((entry) => JSON.stringify(entry)).join('\n')}\n{"additionalWorkingDirectories`;
    const session = madeUpSession({ files: { [transcript_path]: text, '.claude/tuning.conf': '' } });
    expect(await session.stop('touch ../lib/a', { transcript_path })).toBe(stop);
  });

  test('are known to a call that comes before the first batch of the transcript', async () => {
    const machine = memoryMachine({ files: { [transcript_path]: '{"type":"api-request-route"}\n' } });
    const written = memoryMachine({ files: { [transcript_path]: JSON.stringify(granting('/home/dev/lib')) } });
    let looks = 0;
    const linesWith = (path, text) => (looks++ < 2 ? machine : written).files.linesWith(path, text);
    const event = readEvent({ ...bash('touch ../lib/a'), transcript_path }, machine.env.CLAUDE_PROJECT_DIR);
    expect((await decide(event, MAIN_CLIENT, { ...machine, files: { ...machine.files, linesWith } })).findings).toEqual(
      [],
    );
  });

  test("include the background job's own", async () => {
    const { stop } = madeUpSession({ env: { CLAUDE_JOB_DIR: '/home/dev/.claude/jobs/a1' } });
    expect(await stop('touch "$CLAUDE_JOB_DIR/tmp/x" ~/.claude/jobs/a1/y')).toBe('runs');
    expect(await stop('touch ~/.claude/jobs/b2/tmp/x')).toBe('ask scope.outside');
  });
});
