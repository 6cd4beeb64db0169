import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hookCommand } from '../../../src/clients/claude/registration.ts';
import { AUDIT_LOG, digest, SESSION_EDITS } from '../../../src/core/layout.ts';
import { LONG_AGO, packument, serve } from '../../modules/supply-chain/servers.ts';
import { after, bash } from '../../support/payloads.ts';
import { eventually, isRunning, residentProject, SHELLS } from '../../support/resident.ts';

const PUSH = bash('git push -f');
const ASKED = { status: 0, stdout: expect.stringContaining('cuite [git.force-push]') };
const MISSING = { status: 0, stdout: expect.stringMatching(/"deny".*cuite \[supply\./) };
const takenLines = (project) => readdirSync(project.folder()).filter((name) => name.endsWith('.taken'));

/** Gives a call that waits in the resident process for a registry, until `release`. Later look-ups do not wait. */
async function inMidCall(shell, command = 'npm i a1', answer = (response) => response.writeHead(404).end()) {
  const held = [];
  const registry = await serve({ '/a1': (response) => held.push(response) > 1 && answer(response) });
  const project = residentProject({ '.npmrc': `registry=${registry.url}\n`, 'draft.txt': 'Not committed.' }, { shell });
  const pid = await project.open();
  await project.served(bash('ls'));
  const reply = project.fire(bash(command));
  await eventually(() => expect(held).toHaveLength(1));
  return { project, pid, reply, release: () => answer(held[0]) };
}

/** Starts a call whose git does not end until `release`, which gives that call's reply. */
async function keepJudgeBusy(project, more = {}) {
  project.write({
    '../slow/git': '#!/bin/sh\n: > "$HOME/entered"; while [ -e "$HOME/entered" ]; do sleep 0.1; done; exit 1',
  });
  chmodSync(project.path('../slow/git'), 0o755);
  const env = { PATH: `${project.home}/slow:${project.env.PATH}`, ...more };
  const reply = project.fire({ hook_event_name: 'SessionStart', source: 'resume' }, { env });
  await eventually(() => expect(project.exists('../entered')).toBe(true));
  return { reply, release: () => rmSync(project.path('../slow/git')) ?? rmSync(project.path('../entered')) ?? reply };
}

describe.each(SHELLS)('under %s', (shell) => {
  test('killed in mid-call: the call falls back, is logged once, and brings a new process', async () => {
    const { project, pid, reply } = await inMidCall(shell);
    process.kill(pid, 'SIGKILL');
    expect(await reply).toMatchObject({ ...MISSING, isResident: false });
    expect(project.audit().filter(({ verdict }) => verdict === 'deny')).toHaveLength(1);
    expect(await project.served(PUSH)).toMatchObject(ASKED);
    expect(project.pid()).not.toBe(pid);
  });

  test('stopped in mid-call: the call falls back, and the process saves nothing of it when it wakes', async () => {
    const { project, pid, reply, release } = await inMidCall(shell);
    process.kill(pid, 'SIGSTOP');
    expect(await reply).toMatchObject({ ...MISSING, isResident: false });
    // The next call does not take a line to wait on.
    expect(await project.fire(PUSH)).toMatchObject({ ...ASKED, isResident: false });
    expect(takenLines(project)).toEqual(['0.taken']);
    release();
    process.kill(pid, 'SIGCONT');
    await project.served(bash('ls'));
    await eventually(() => expect(takenLines(project)).toEqual([]));
    expect(project.audit().flatMap(({ subject }) => subject ?? [])).toEqual(['npm i a1', 'git push -f']);
    expect(project.pid()).toBe(pid);
  });

  test('stopped before a call that is larger than a pipe: the call falls back whole', async () => {
    const project = residentProject({}, { shell });
    process.kill(await project.open(), 'SIGSTOP');
    const large = bash(`echo ${'x'.repeat(200_000)}; git push -f`);
    expect(await project.fire(large, { env: { LARGE: 'y'.repeat(100_000) } })).toMatchObject(ASKED);
  });

  test('retired between taking a line and opening it: the call falls back', async () => {
    const project = residentProject({}, { shell });
    await project.open();
    // A line whose second FIFO has gone fails to open, as both do when the folder is moved away.
    rmSync(`${project.folder()}/0.out`);
    mkdirSync(`${project.folder()}/0.out`);
    expect(await project.fire(PUSH)).toMatchObject({ ...ASKED, isResident: false });
  });

  test('stopped just after it asks for the call: no write waits for it', async () => {
    const project = residentProject({}, { shell });
    process.kill(await project.open(), 'SIGSTOP');
    const asking = `exec 9<>'${project.folder().replaceAll("'", "'\\''")}/0.out'; echo "send $$ 4096" >&9`;
    const command = `${asking}; ${hookCommand('PreToolUse')}`;
    const reply = await project.fire(PUSH, { command, env: { LARGE: 'y'.repeat(100_000) } });
    expect(reply).toMatchObject({ ...ASKED, isResident: false });
  });

  test('flooded past its lines: every call gets its own answer, and is logged once', async () => {
    const project = residentProject({}, { shell });
    await project.open();
    await project.served(PUSH);
    // Most lines are in use, as by calls that wait.
    for (let line = 6; line < 32; line += 1) appendFileSync(`${project.folder()}/${line}.taken`, '');
    const names = Array.from({ length: 12 }, (_, index) => `/etc/file${index}.x`);
    const replies = await Promise.all(names.map((name) => project.fire(bash(`touch ${name}`))));
    expect(replies.map(({ stdout }) => /\/etc\/file\d+\.x/.exec(stdout)?.[0])).toEqual(names);
    const logged = project.audit().flatMap(({ subject }) => /\/etc.*/.exec(subject ?? '') ?? []);
    expect(logged.sort()).toEqual(names.toSorted());
  });
});

test('upgraded in mid-call: that call ends, the next is of the new build, and a prompt starts the new process', async () => {
  const { project, pid, reply, release } = await inMidCall('sh');
  for (const name of readdirSync(project.path('.claude/cuite/lib'))) {
    const file = `.claude/cuite/lib/${name}`;
    project.write({ [`${file}.new`]: project.read(file).replaceAll('A forced push can', 'A new build can') });
    renameSync(project.path(`${file}.new`), project.path(file));
  }
  expect(await project.fire(PUSH)).toMatchObject({ stdout: expect.stringContaining('A new build'), isResident: false });
  release();
  expect(await reply).toMatchObject({ status: 0, stdout: expect.stringContaining('cuite [supply.') });
  await eventually(() => expect(isRunning(pid)).toBe(false));
  await project.fire({ hook_event_name: 'UserPromptSubmit', prompt: 'Go on.' });
  expect((await project.served(PUSH)).stdout).toContain('A new build');
});

test('killed while it saves: the fallback answers, and saves nothing twice', async () => {
  const project = residentProject({
    '.claude/domain-map.conf': 'pay/** = billing\n',
    'pay/a.sh': 'if true; then\nfi\n',
  });
  const pid = await project.open();
  await project.served(bash('ls'));
  // The edit is logged first. Then the warning waits for the lock of an audit log that is nearly full.
  const lock = `.claude/.cache/cuite/tmp/${digest(project.path(AUDIT_LOG))}.lock`;
  project.write({ [AUDIT_LOG]: '{}\n'.repeat(600_000), [lock]: String(pid) });
  const reply = project.fire(after('Edit', { file_path: project.path('pay/a.sh') }));
  await eventually(() => expect(project.read(SESSION_EDITS)).toContain('a.sh'));
  process.kill(pid, 'SIGKILL');
  expect(await reply).toMatchObject({ stdout: expect.stringContaining('syntax error'), isResident: false });
  expect(project.read(SESSION_EDITS).match(/a\.sh/g)).toHaveLength(1);
  await project.served(bash('ls'));
});

test('stopped in mid-call: it keeps no second copy when it wakes, after the tool may have run', async () => {
  const sound = (response) => response.end(JSON.stringify(packument({ '1.0.0': LONG_AGO })));
  const { project, pid, reply, release } = await inMidCall('sh', 'npm i a1; rm draft.txt', sound);
  process.kill(pid, 'SIGSTOP');
  expect(await reply).toMatchObject({ stdout: expect.stringContaining('work.kept'), isResident: false });
  release();
  process.kill(pid, 'SIGCONT');
  await eventually(() => expect(takenLines(project)).toEqual([]));
  const listed = project.cuite(['undo', '--list']).stdout;
  expect(listed.match(/rm draft\.txt/g)).toHaveLength(1);
});

test('a look-up that another call held up is made again, and not taken for a silent registry', async () => {
  const { project, reply, release } = await inMidCall('sh');
  const slow = await keepJudgeBusy(project);
  await new Promise((done) => setTimeout(done, 600));
  await slow.release();
  release();
  expect(await reply).toMatchObject({ ...MISSING, isResident: false });
});

test('a call that the process does not finish falls back before the deadline', async () => {
  const project = residentProject();
  await project.open();
  await project.served(bash('ls'));
  const slow = await keepJudgeBusy(project, { CUITE_WATCHDOG_SECONDS: '4' });
  expect(await slow.reply).toMatchObject({ status: 0, isResident: false });
  await slow.release();
});

test('a slow look-up keeps no other call waiting', async () => {
  const { project, reply, release } = await inMidCall('sh');
  expect(await project.served(bash('ls'))).toMatchObject({ status: 0, stdout: '' });
  release();
  expect(await reply).toMatchObject({ status: 0, stdout: expect.stringContaining('cuite [supply.'), isResident: true });
});

test('while a call keeps the judge to itself, the others are sent back', async () => {
  const project = residentProject();
  await project.open();
  await project.served(bash('ls'));
  const slow = await keepJudgeBusy(project);
  expect(await project.fire(PUSH)).toMatchObject({ ...ASKED, isResident: false });
  expect(await slow.release()).toMatchObject({ status: 0, isResident: true });
  expect(await project.served(PUSH)).toMatchObject(ASKED);
});

test('an answer that is cut short or meant for another shim is not passed on', async () => {
  const project = residentProject();
  await project.open();
  await project.served(bash('ls'));
  await eventually(() => expect(takenLines(project)).toEqual([]));
  // A reader of our own keeps the line's contents until the shim comes.
  for (const forged of ['answer 1 0 0 ', 'answer $$ 0 9 {}']) {
    const command = `exec 9<>'${project.folder()}/0.out'; echo "${forged}" >&9; r=$CLAUDE_PROJECT_DIR; . .claude/cuite/hooks/run.sh`;
    expect(await project.fire(PUSH, { command })).toMatchObject({ ...ASKED, isResident: false });
    await eventually(() => expect(takenLines(project)).toEqual([]));
  }
});

test('a folder that has become a link is not used', async () => {
  const project = residentProject();
  const pid = await project.open();
  process.kill(pid, 'SIGSTOP');
  renameSync(project.residents, `${project.home}/moved`);
  symlinkSync(`${project.home}/moved`, project.residents);
  expect(await project.fire(PUSH)).toMatchObject({ ...ASKED, isResident: false });
  expect(readFileSync(`${project.folder()}/ready`, 'utf8')).toBe(`${pid}\n`);
});
