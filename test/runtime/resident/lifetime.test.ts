import { spawn } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { clientOf, IDLE_MS, openLifetime } from '../../../src/runtime/resident/lifetime.ts';
import { bash } from '../../support/payloads.ts';
import { need } from '../../support/programs.ts';
import { eventually, isRunning, residentProject } from '../../support/resident.ts';

const START = { hook_event_name: 'SessionStart', source: 'startup' };
const ON = { env: { CUITE_RESIDENT: undefined } };
const statusOf = (project) => JSON.parse(project.cuite(['resident', 'status', '--json']).stdout);
const doctorOn = (project, env) =>
  JSON.parse(project.cuite(['doctor', '--json'], { env: { ...ON.env, ...env } }).stdout).checks.find(
    ({ id }) => id === 'resident',
  );

/** Every process that was started for the project, whether or not it has a folder yet. */
const processesOf = (project) =>
  project
    .run('ps', ['-ww', '-eo', 'args='])
    .stdout.split('\n')
    .filter((line) => line.includes(`resident serve ${project.home}`));

async function expectGone(project, pid) {
  await eventually(() => expect(isRunning(pid)).toBe(false));
  expect(existsSync(project.residents)).toBe(false);
}

test('sessions that start together share one process in a private folder, which status shows and stop ends', async () => {
  const project = residentProject({ 'sub/a': '' });
  expect(statusOf(project)).toEqual({ running: false, pid: null });
  await Promise.all([
    project.open(),
    project.open(),
    project.open({ env: { CLAUDE_PROJECT_DIR: project.path('sub') } }),
  ]);
  await eventually(() => expect([processesOf(project).length, project.folders().length]).toEqual([1, 1]));
  const pid = project.pid();
  expect(statusOf(project)).toEqual({ running: true, pid });
  expect([project.residents, project.folder()].map((folder) => statSync(folder).mode & 0o777)).toEqual([0o700, 0o700]);
  expect(project.cuite(['resident', 'stop']).stdout).toContain(`Stopped process ${pid}`);
  await expectGone(project, pid);
  expect(await project.fire(bash('git push -f'))).toMatchObject({ status: 0, isResident: false });
  expect(processesOf(project)).toEqual([]);
});

test('the doctor names a stopped process, and stop ends it', async () => {
  const project = residentProject();
  const pid = await project.open();
  process.kill(pid, 'SIGSTOP');
  await project.fire(bash('ls'));
  expect(doctorOn(project)).toMatchObject({
    severity: 'medium',
    message: expect.stringContaining(`${pid} is not replying`),
  });
  expect(project.cuite(['resident', 'stop']).status).toBe(0);
  await expectGone(project, pid);
});

test.each([
  ['its project is removed', (project) => rmSync(project.root, { recursive: true })],
  ['its build is removed', (project) => rmSync(project.path('.claude/cuite'), { recursive: true })],
  ["it gets the signal that would open Node's debugger", (project) => process.kill(project.pid(), 'SIGUSR1')],
  ['its folder is removed', (project) => rmSync(project.residents, { recursive: true })],
  ['its folder is opened to others', (project) => chmodSync(project.folder(), 0o755)],
  [
    'the tuning switches it off',
    (project) => project.write({ '.claude/tuning.conf': 'Runtime.Resident = Off\n' }) ?? project.fire(bash('ls')),
  ],
])('it ends, and leaves nothing, when %s', async (_, act) => {
  const project = residentProject();
  const pid = await project.open();
  await act(project);
  await expectGone(project, pid);
});

test('it ends when the last of its clients has', async () => {
  const project = residentProject();
  const clients = [spawn('sleep', ['100']), spawn('sleep', ['100'])];
  onTestFinished(() => clients.map((client) => client.kill()));
  const [first, second] = clients.map(({ pid }) => ({ env: { CLAUDE_PID: String(pid) } }));
  const pid = await project.open(first);
  await project.served(bash('ls'), second);
  clients[0].kill();
  await new Promise((done) => setTimeout(done, 1500));
  await project.served(bash('ls'), second);
  clients[1].kill();
  await expectGone(project, pid);
});

test('it lasts half an hour without a call, and a minute past a client that did not name itself', () => {
  const gone = 2 ** 30;
  const isOver = (client, ms) => {
    const lifetime = openLifetime();
    lifetime.noteCall(client, 5000);
    return lifetime.isOver(5000 + ms);
  };
  expect(IDLE_MS).toBe(1_800_000);
  expect([IDLE_MS - 1, IDLE_MS].map((ms) => isOver(clientOf(`${process.pid}`, gone), ms))).toEqual([false, true]);
  expect([59_999, 60_000].map((ms) => isOver(clientOf(undefined, gone), ms))).toEqual([false, true]);
  expect(isOver(clientOf(`${gone}`, process.pid), 0)).toBe(true);
});

test.each([
  ['runtime.resident = no', { '.claude/tuning.conf': 'runtime.resident = no\n' }, {}],
  ['CUITE_RESIDENT=0', {}, { CUITE_RESIDENT: '0' }],
])('with %s a session starts none', async (_, files, env) => {
  const project = residentProject(files);
  expect((await project.fire(START, { env })).status).toBe(0);
  expect([processesOf(project), project.folders()]).toEqual([[], []]);
});

test('init, the doctor and a hook without the shim start none', async () => {
  const project = residentProject();
  expect(project.cuite(['init', '--yes'], ON).status).toBe(0);
  expect(doctorOn(project)).toMatchObject({ severity: 'ok', message: expect.stringContaining('starts with the next') });
  await project.hook(START, ON);
  expect([processesOf(project), project.folders()]).toEqual([[], []]);
});

test('without FIFOs the calls are answered, nothing is left, and the doctor gives the cause', async () => {
  const project = residentProject();
  mkdirSync(project.path('../bin'));
  symlinkSync(need('false'), project.path('../bin/mkfifo'));
  const env = { PATH: `${project.home}/bin:${project.env.PATH}` };
  await project.fire(START, { env });
  await eventually(() => expect(processesOf(project)).toEqual([]));
  expect(project.folders()).toEqual([]);
  expect((await project.fire(bash('git push -f'), { env })).stdout).toContain('git.force-push');
  expect(doctorOn(project, env)).toMatchObject({
    severity: 'low',
    message: expect.stringContaining('no FIFOs can be made'),
  });
});
