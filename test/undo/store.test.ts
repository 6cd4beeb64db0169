import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { MOST_IN_IGNORED } from '../../src/undo/loss/walk.ts';
import { CAPS } from '../../src/undo/store/record.ts';
import { bash } from '../support/payloads.ts';
import { CHECKOUT, CUITE } from '../support/scratch.ts';
import { workProject as anyProject } from './support.ts';

/** Its commit is pushed, so that the store holds nothing but files. */
function workProject(committed, uncommitted) {
  const project = anyProject(committed, uncommitted);
  project.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  return project;
}

const DAY_MS = 86_400_000;

const objectsIn = ({ store }) =>
  existsSync(`${store}/objects`)
    ? readdirSync(`${store}/objects`, { recursive: true }).filter((name) => name.includes('/'))
    : [];

const damagedIn = (project) =>
  objectsIn(project).filter(
    (name) =>
      createHash('sha256')
        .update(readFileSync(`${project.store}/objects/${name}`))
        .digest('hex') !== name.replace('/', ''),
  );

function withCaps(caps) {
  const before = { ...CAPS };
  Object.assign(CAPS, caps);
  onTestFinished(() => void Object.assign(CAPS, before));
}

test('stores each content once, and does not read a settled file again', async () => {
  const project = workProject({}, { a: 'same', b: 'same' });
  project.clockAheadMs = 5000;
  await project.prompt();
  const [object] = objectsIn(project).map((name) => `${project.store}/objects/${name}`);
  const { ino } = statSync(object);
  await project.prompt();
  expect([objectsIn(project).length, statSync(object).ino]).toEqual([1, ino]);

  const { mtime } = statSync(project.path('a'));
  project.write({ a: 'SAME' });
  utimesSync(project.path('a'), mtime, mtime);
  await project.prompt();
  expect(objectsIn(project)).toHaveLength(2);
});

test('clears away copies past their age, and keeps a content that a younger one needs', async () => {
  const project = workProject({}, { old: 'old', both: 'both', last: 'last' });
  await project.before('rm old both');
  project.sh('rm old');
  project.clockAheadMs = 10 * DAY_MS;
  await project.before('rm both');
  project.clockAheadMs = (CAPS.days + 1) * DAY_MS;
  await project.before('rm last');
  expect(project.copies().map(({ label }) => label)).toEqual(['rm last', 'rm both']);
  expect(objectsIn(project)).toHaveLength(2);
  project.sh('rm both');
  expect(project.undo(project.copies()[1]).count).toBe(1);
});

test("stays under its size by dropping old checkpoints before a command's copy, and asks when nothing fits", async () => {
  withCaps({ storeBytes: 500_000, checkpoints: 5 });
  const project = workProject({}, { first: randomBytes(100_000) });
  await project.before('rm first');
  project.sh('rm first');
  for (let round = 0; round < 8; round += 1) {
    project.clockAheadMs += 600_000;
    project.write({ db: randomBytes(100_000) });
    expect((await project.prompt()).rules).toEqual([]);
    expect(objectsIn(project).length).toBeLessThan(5);
  }
  expect(project.copies().at(-1).label).toBe('rm first');
  project.write({ db: randomBytes(600_000) });
  expect((await project.before('rm db')).reason).toContain('the store is full');
  expect(project.copies().at(-1).label).toBe('rm first');
});

test('keeps only the newest checkpoints', async () => {
  withCaps({ checkpoints: 2 });
  const project = workProject();
  for (const prompt of ['1', '2', '3']) await project.prompt(prompt);
  expect(project.copies().map(({ label }) => label)).toEqual(['3', '2']);
});

test('asks when it runs out of time, or of files', async () => {
  const project = workProject({}, { 'd/a': '1', 'd/b': '2', 'd/c': '3' });
  const { sure } = CAPS;
  withCaps({ sure: { ...sure, milliseconds: -1 }, always: { bytes: 9, files: 1 } });
  expect((await project.before('rm -r d')).reason).toContain('"d/b", "d/c" (2 bytes; out of time)');
  CAPS.sure = { ...sure, files: 2 };
  expect((await project.before('rm -r d')).reason).toContain('"d" (too many files). Only the first 2 files are kept.');
});

test('copies all that is aimed at when git does not answer in time, and still asks about a reset', async () => {
  const project = workProject({}, { draft: 'd' });
  project.machine.run = () => undefined;
  expect((await project.before('rm README.md draft')).rules).toEqual(['work.kept']);
  expect(project.kept()).toEqual(['README.md', 'draft']);
  expect((await project.before('git reset --hard')).verdict).toBe('ask');
  expect((await project.prompt()).told).toContain('git status failed or took too long');
});

test('output that is cut short by the time limit is no answer', () => {
  const { machine } = workProject();
  expect(machine.run('sh', ['-c', '(sleep 2; echo late) & echo early'], { timeoutMs: 500 })).toBeUndefined();
});

test('a write that the disk refuses asks, and leaves nothing half done', () => {
  const project = workProject({}, { big: randomBytes(3_000_000), small: 's' });
  const input = project.payloadOf(bash('rm big small'));
  const { stdout } = project.run('sh', ['-c', 'ulimit -f 2048; exec "$0" "$1" hook', process.execPath, CUITE], {
    input,
  });
  expect(JSON.parse(stdout).hookSpecificOutput.permissionDecisionReason).toMatch(
    /work\.unkept.*"big" \(2\.9 MB; the disk/,
  );
  expect([project.kept(), damagedIn(project), readdirSync(`${project.store}/tmp`)]).toEqual([['small'], [], []]);
});

test('a kill in the middle of a copy corrupts nothing', async () => {
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`d/${at}`, randomBytes(300_000)]));
  const project = workProject({}, files);
  for (const stored of [1, 10, 25]) {
    const hook = spawn(process.execPath, [CUITE, 'hook'], { cwd: project.root, env: project.env });
    const closed = once(hook, 'close');
    hook.stdin.end(project.payloadOf(bash('rm -r d')));
    while (objectsIn(project).length < stored && hook.exitCode === null) await setImmediate();
    hook.kill('SIGKILL');
    await closed;
    expect(damagedIn(project)).toEqual([]);
    expect(project.copies()).not.toContain(undefined);
  }
  await project.before('rm -r d');
  project.sh('rm -r d');
  expect(project.undo()).toMatchObject({ count: 40, refusals: [] });
});

test('fifty hooks at once each get a whole copy', async () => {
  const names = Array.from({ length: 50 }, (_, at) => `f${at}`);
  const project = workProject({}, { ...Object.fromEntries(names.map((name) => [name, name])), shared: 'shared' });
  const answers = await Promise.all(names.map((name) => project.hook(bash(`rm ${name} shared`))));
  expect(answers.filter((answer) => !answer?.systemMessage.includes('work.kept'))).toEqual([]);
  const copies = new Map(project.copies().map((copy) => [copy.label, copy]));
  expect(names.filter((name) => copies.get(`rm ${name} shared`)?.files.length !== 2)).toEqual([]);
  expect(damagedIn(project)).toEqual([]);
  const contents = new Set(objectsIn(project).map((name) => name.replace('/', '')));
  expect([...copies.values()].flatMap(({ files }) => files).filter(({ content }) => !contents.has(content))).toEqual(
    [],
  );
});

test('names a damaged copy, and goes on keeping', async () => {
  const project = workProject({}, { a: 'a' });
  await project.prompt();
  const [folder] = readdirSync(`${project.store}/copies`).map((name) => `${project.store}/copies/${name}`);
  writeFileSync(`${folder}/${readdirSync(folder)[0]}`, '{"format":1,"files":[');
  writeFileSync(`${project.store}/usage`, 'junk');
  expect(project.cuite(['undo', '--prompt', '--yes'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is damaged'),
  });
  expect((await project.before('rm a')).rules).toEqual(['work.kept']);
});

test("the manual's caps are the code's", () => {
  const page = readFileSync(`${CHECKOUT}/docs/undo.md`, 'utf8').replaceAll('\n', ' ');
  const [megabytes, count] = [(bytes) => `${bytes / 2 ** 20} MB`, (value) => value.toLocaleString('en-US')];
  const row = (cell) => `| ${cell(CAPS.sure)} | ${cell(CAPS.maybe)} |`;
  const stated = [
    row(({ fileBytes }) => megabytes(fileBytes)),
    row(({ bytes, files }) => `${megabytes(bytes)} and ${count(files)} files`),
    row(({ milliseconds }) => `${milliseconds / 1000} seconds`),
    `${count(MOST_IN_IGNORED)} files from one ignored folder`,
    `${CAPS.storeBytes / 2 ** 30} GB for all projects, for ${CAPS.days} days, with ${CAPS.checkpoints} checkpoints and ${count(CAPS.steps)} steps`,
    `leaves ${megabytes(CAPS.freeBytes)}`,
  ];
  expect(stated.filter((text) => !page.includes(text))).toEqual([]);
});
