import { expect, test } from 'vitest';
import { after } from '../support/payloads.ts';
import { TOKEN } from '../support/secrets.ts';
import { workProject } from './support.ts';

test('a bare undo passes over silent copies, other worktrees and commands that never ran', async () => {
  const project = workProject({}, { notes: 'notes', draft: 'one', spared: 'old' });
  project.git('worktree', 'add', '-q', '../side');
  project.write({ '../side/theirs': 'theirs' });
  await project.call('rm notes');
  await project.call('sed -i s/one/two/ draft');
  await project.call('rm theirs', { cwd: project.path('../side'), session_id: 'other' });
  await project.before('rm spared');
  await project.agentWrites('spared', 'new');
  expect((await project.cli('--list')).stdout).toMatch(/rm spared \(never ran\).*\n.*rm theirs .*\n.*draft \(silent\)/);
  const work = project.snapshot();
  await project.cli('--yes');
  expect([project.snapshot(), project.exists('../side/theirs')]).toEqual([{ ...work, notes: '644 notes' }, false]);
});

test('--prompt goes back past a complaint and a wake-up, and only once', async () => {
  const project = workProject({}, { notes: 'first' });
  await project.prompt('Edit.');
  await project.agentWrites('notes', 'second');
  await project.prompt('Tidy up.');
  await project.script('rm notes');
  await project.prompt('Check the build.', { source: 'schedule_wakeup' });
  await project.prompt('You deleted my notes!');
  expect((await project.cli('--prompt --yes')).stdout).toContain('prompt: Tidy up.');
  expect((await project.cli('--prompt --yes')).stdout).toContain('No file differs');
  expect(project.read('notes')).toBe('second');
});

test('--prompt lists the two that could be meant once the agent has acted on the complaint', async () => {
  const project = workProject({}, { notes: 'notes' });
  await project.prompt('Tidy up.');
  await project.script('rm notes');
  await project.prompt('You deleted my notes!');
  await project.agentWrites('notes', 'from memory');
  const { status, stdout } = await project.cli('--prompt --yes');
  expect([status, project.read('notes')]).toEqual([1, 'from memory']);
  expect(stdout).toMatch(/You deleted my notes!.*\n.*Tidy up\./);
});

test("--prompt takes no other session's checkpoint, and leaves that session's edits", async () => {
  const project = workProject({}, { mine: 'mine', theirs: 'old' });
  await project.prompt('Mine.', { session_id: 'first' });
  await project.script('rm mine', { session_id: 'first' });
  await project.prompt('Theirs.', { session_id: 'second' });
  await project.agentWrites('theirs', 'new', { session_id: 'second' });
  expect(await project.cli('--prompt --yes')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Theirs\..*\n.*Mine\./),
  });
  expect((await project.cli('--prompt --dry-run', { env: { CLAUDE_CODE_SESSION_ID: 'first' } })).stdout).toContain(
    'Mine.',
  );
  expect((await project.cli('--prompt --session third')).stderr).toContain('No copy is of the session "third"');
  expect((await project.cli('--prompt --session FIR --yes')).stdout).toContain(
    'another session wrote stays as it is: "theirs"',
  );
  expect([project.read('mine'), project.read('theirs')]).toEqual(['mine', 'new']);
});

test('paths limit an undo, and a folder gets back only what is missing', async () => {
  const project = workProject({}, { 'd/a': 'a', 'd/b': 'b', 'd/c': 'c', e: 'e' });
  await project.call('rm d/a d/b e');
  await project.agentWrites('d/c', 'newer');
  await project.cli(`${project.copies()[0].id} --yes -- a`, { cwd: project.path('d') });
  expect(['d/a', 'd/b'].map(project.exists)).toEqual([true, false]);
  await project.cli('--yes -- d');
  expect([project.read('d/b'), project.read('d/c'), project.exists('e')]).toEqual(['b', 'newer', false]);
  for (const [args, status, text] of [
    ['--yes -- nowhere', 1, 'No kept version of "nowhere"'],
    ['d/a', 1, 'put -- before its path'],
    ['-- e --yes', 2, 'Put --yes before --'],
    ['--yes --', 2, 'Give a path'],
  ])
    expect(await project.cli(args)).toMatchObject({ status, stderr: expect.stringContaining(text) });
});

test('--diff shows an agent no secret, and a terminal no control character', async () => {
  const project = workProject({}, { '.env': 'PASS=plain', 'a.js': `${TOKEN}\n\x1b[2J\n`, 'b.bin': '\0\0\x01' });
  await project.call('rm .env a.js b.bin');
  const { stdout } = await project.cli('--diff');
  expect(stdout).toContain('+\ufffd[2J\nb.bin differs. It is binary');
  expect([stdout.includes('plain'), stdout.includes(TOKEN), project.exists('a.js')]).toEqual([false, false, false]);
});

test('work that was committed since stays, as the message says, unless it is named', async () => {
  const project = workProject({ a: '1' }, { a: '2', b: 'b' });
  await project.prompt();
  project.sh('printf 3 > a; rm b; git commit -qam 3');
  expect((await project.cli('--prompt --yes')).stdout).toContain('committed since stays as it is: "a"');
  expect([project.read('a'), project.read('b')]).toEqual(['3', 'b']);
  await project.cli('--prompt --yes -- a');
  expect(project.read('a')).toBe('2');
});

test('committed files come back after git rm -rf', async () => {
  const project = workProject({ 'src/a': 'a', 'src/b': 'b' }, { 'src/a': 'edited' });
  const work = project.snapshot();
  await project.call('git rm -qrf src');
  await project.cli('--yes');
  expect(project.snapshot()).toEqual(work);
});

test('a named file that was committed after its last copy comes back as committed', async () => {
  const project = workProject();
  for (const text of ['draft', 'final']) await project.agentWrites('d/a', text);
  await project.call('git add d; git commit -qm final');
  await project.script('rm -r d');
  expect((await project.cli('--yes -- d')).status).toBe(0);
  expect(project.read('d/a')).toBe('final');
});

test('an undo that an agent runs is no loss, and does not make the files its own', async () => {
  const project = workProject({ a: 'committed' }, { b: "the user's" });
  await project.prompt();
  await project.script('echo edited > a; rm b');
  await project.before('cuite undo --prompt --yes');
  await project.cli('--prompt --yes');
  expect((await project.answer(after('Bash', { command: 'cuite undo --prompt --yes' }))).rules).toEqual([]);
  expect([project.read('a'), (await project.before('git clean -f')).verdict]).toEqual(['committed', 'ask']);
});
