import { existsSync, renameSync, rmSync, truncateSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openUpkeep, UPKEEP_MS } from '../../src/runtime/resident/upkeep.ts';
import { CAPS } from '../../src/undo/store/record.ts';
import { after, bash, before } from '../support/payloads.ts';
import { onDisk, respondTo } from '../support/respond.ts';
import { idIn, snapshot, workProject } from './support.ts';

const COMMITTED = { '.gitignore': '.env\ndist/\ndata/\n', 'src/a.js': 'a\n', 'src/b.js': 'b\n' };
const QUIET = { verdict: 'none', rules: [] };

test('says at once what a script removed, even one that fails, and a bare undo brings it back', async () => {
  const project = workProject(COMMITTED, { '.env': 'KEY=1' });
  await project.prompt();
  await project.agentWrites('notes/plan.md', 'plan');
  await project.agentWrites('dist/by-hand.js', 'among the output');
  await project.script('echo made > made.txt; echo edited > src/a.js; chmod 700 notes');
  const work = project.snapshot();
  const lost = await project.script('git reset -q --hard; rm -r .env notes dist src/b.js; : > made.txt; false');
  expect(lost.told).toMatch(
    /^cuite \[work\.lost\] This removed uncommitted work: ".env", "dist\/by-hand.js", "made.txt" and 2 more\. To restore: cuite undo \w{8}$/,
  );
  expect((await project.cli('--yes')).stdout).toContain(`Copy ${idIn(lost)}`);
  expect(project.snapshot()).toEqual(work);
});

test.each([
  ['a move', 'mv notes archive'],
  ['temporary files', 'rm -r tmp notes/.plan.md.swp'],
  ['a stash', 'git stash -qu'],
  ['a commit on another branch', 'git switch -qc topic; git add -A; git commit -qm x; git switch -q main'],
  ['an edit', 'echo more >> notes/plan.md; echo other > src/a.js'],
])('says nothing of %s', async (_, command) => {
  const work = { 'notes/plan.md': 'plan', 'notes/.plan.md.swp': '1', 'tmp/out.json': '2', 'src/a.js': 'edited' };
  expect(await workProject(COMMITTED, work).script(command)).toEqual(QUIET);
});

test('says nothing twice, and blames no call for what the user removed', async () => {
  const project = workProject({}, { a: 'a', b: 'b', c: 'c' });
  expect(await project.call('rm a')).toEqual(QUIET);
  expect(await project.call('mv b ../b')).toEqual(QUIET);
  rmSync(project.path('c'));
  expect(await project.script('true')).toEqual(QUIET);
  await project.cli('--yes -- c');
  expect(project.read('c')).toBe('c');
});

test('every version that an agent wrote stays within reach', async () => {
  const project = workProject(COMMITTED);
  for (const text of ['one\n', 'two\n', 'three\n']) await project.agentWrites('src/a.js', text);
  await project.call('echo src/a.js | xargs sed -i s/three/four/');
  expect((await project.cli('--diff -- src/a.js')).stdout).toContain('-four\n+three\nNothing was changed.');
  const seen = new Set();
  for (const { id } of await project.listed()) {
    await project.cli(`${id} --yes`);
    seen.add(project.read('src/a.js'));
  }
  expect([...seen]).toEqual(['three\n', 'two\n', 'one\n']);
});

test('what the user saved half a minute before a call is kept, and a reading command costs nothing', async () => {
  const project = workProject();
  await project.call('ls; git status; cat README.md | grep -c x > /dev/null; git stash list');
  expect(existsSync(project.store)).toBe(false);
  await project.script('true');
  project.write({ 'mine.md': 'saved' });
  project.clockAheadMs = 30_000;
  await project.cli(`${idIn(await project.script('rm mine.md'))} --yes`);
  expect(project.read('mine.md')).toBe('saved');
});

test('the resident process copies after its answer, and goes on while a question is open', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const project = workProject();
  const upkeep = openUpkeep(() => {});
  const started = vi.spyOn(project.machine, 'run');
  async function send(payload) {
    const { later, flush } = upkeep.forCall();
    started.mockClear();
    const { output } = await respondTo({ session_id: 's', ...payload }, { ...onDisk(project.machine), later });
    const waitedFor = started.mock.calls.length;
    flush();
    return { told: output?.systemMessage, waitedFor };
  }
  const [call, end] = [bash('some-tool'), after('Bash', { command: 'some-tool' })];
  await send(call);
  project.write({ made: 'by the tool' });
  expect([await send(end), await send(call)]).toEqual([{ waitedFor: 0 }, { waitedFor: 0 }]);
  project.write({ saved: 'by the user' });
  vi.advanceTimersByTime(UPKEEP_MS);
  project.sh('rm made saved');
  vi.advanceTimersByTime(UPKEEP_MS);
  await project.cli(`${idIn(await send(end))} --yes`);
  expect([project.read('made'), project.read('saved')]).toEqual(['by the tool', 'by the user']);
});

test('a version that was only staged comes back, beside the one on disk', async () => {
  const project = workProject(COMMITTED, { 'src/a.js': Buffer.of(0xff, 0, 0xfe) });
  const staged = project.snapshot();
  await project.script('git add src/a.js; echo later > src/a.js');
  const { told } = await project.script('git reset -q --hard');
  const [onDisk, inIndex] = told.match(/cuite undo \w{8}/g).map((text) => text.slice(-8));
  await project.cli(`${onDisk} --yes`);
  expect(project.read('src/a.js')).toBe('later\n');
  await project.cli(`${inIndex} --yes`);
  expect(project.snapshot()).toEqual(staged);

  await project.script('echo new > new.js; git add new.js; rm new.js; git checkout -q src');
  await project.call('git reset -q --hard');
  await project.cli('--yes');
  expect(project.read('new.js')).toBe('new\n');
});

function withWorktree() {
  const project = workProject({ '.gitignore': '.claude/\n' });
  project.git('worktree', 'add', '-q', '-b', 'side', '.claude/worktrees/side');
  return [project, project.path('.claude/worktrees/side')];
}

test("a subagent's worktree that the client clears away is named at the next event", async () => {
  const [project, cwd] = withWorktree();
  await project.agentWrites(`${cwd}/draft.md`, 'draft', { cwd, agent_id: 'a' });
  project.git('worktree', 'remove', '--force', cwd);
  expect((await project.listed()).map(({ files }) => files)).toEqual([['.claude/worktrees/side/draft.md']]);
  expect((await project.prompt()).told).toContain('The worktree ".claude/worktrees/side" is gone');
  expect(await project.prompt()).toEqual(QUIET);
  await project.cli('--yes');
  expect(snapshot(cwd)).toMatchObject({ 'README.md': '644 shop\n', 'draft.md': '644 draft' });
});

test('ExitWorktree is weighed as the removal of the worktree and its branch', async () => {
  const [project, cwd] = withWorktree();
  const exit = (input, where = cwd) => project.answer(before('ExitWorktree', input, { cwd: where }));
  const discard = { action: 'remove', discard_changes: true };
  expect(await exit(discard)).toEqual(QUIET);
  await project.agentWrites(`${cwd}/own.md`, 'own', { cwd });
  expect((await exit(discard)).rules).toEqual(['work.kept']);
  project.write({ [`${cwd}/draft.md`]: "the user's" });
  expect((await exit(discard)).reason).toContain('throws away uncommitted work: ".claude/worktrees/side/draft.md"');
  for (const answer of [
    await exit({ action: 'keep' }),
    await exit({ action: 'remove' }),
    await exit(discard, project.root),
  ])
    expect(answer).toEqual(QUIET);
  project.sh(`cd '${cwd}'; git add -A; git commit -qm work`);
  expect((await exit(discard)).reason).toContain('1 commit that only the branch "side" holds');
});

async function withCommits() {
  const project = workProject(COMMITTED);
  project.sh('git clone -q --bare . ../remote.git; git remote add origin ../remote.git; git fetch -q');
  await project.script('echo 1 > one; git add .; git commit -qm one');
  await project.script('git switch -qc topic; echo 2 > two; git add .; git commit -qm two; echo s > one; git stash -q');
  const history = () =>
    project.sh(
      'git fsck --no-dangling 2>&1; git log --branches --format=%H%d --decorate-refs=refs/heads; git stash list; git status -s',
    ).stdout;
  return [project, history];
}

test('the commits come back after a script has removed .git, and the committed files with them', async () => {
  const [project, history] = await withCommits();
  const [commits, files] = [history(), project.snapshot()];
  expect((await project.script('rm -rf .git src')).told).toContain('".git"');
  expect(await project.cli('--yes')).toMatchObject({ status: 0, stdout: expect.not.stringContaining('not restored') });
  expect([history(), project.snapshot()]).toEqual([commits, files]);
});

test('of a large history, only what no remote has is kept', async () => {
  const { maybe } = CAPS;
  CAPS.maybe = { ...maybe, fileBytes: 2000 };
  onTestFinished(() => void Object.assign(CAPS, { maybe }));
  const [project, history] = await withCommits();
  const commits = history();
  await project.script('rm -rf .git');
  const { stdout } = await project.cli('--yes');
  expect(history()).not.toBe(commits);
  project.sh(/run: (.*)/.exec(stdout)[1]);
  expect(history()).toBe(commits);
});

test('where a new repository stands in its place, the old branches get new names', async () => {
  const [project] = await withCommits();
  const tip = project.git('rev-parse', 'topic');
  await project.script('rm -rf .git; git init -q');
  for (const [, command] of (await project.cli('--yes')).stdout.matchAll(/run: (.*)/g)) project.sh(command);
  expect(project.git('rev-parse', 'restored/topic')).toBe(tip);
});

test("a session discards its own edits with a copy, and is asked about anyone else's", async () => {
  const project = workProject(COMMITTED);
  await project.agentWrites('src/a.js', 'own');
  await project.script('echo own > made.js');
  for (const command of ['git checkout -- .', 'git reset --hard', 'git clean -fd'])
    expect((await project.before(command)).rules).toEqual(['work.kept']);
  expect((await project.before('git reset --hard', { session_id: 'other' })).verdict).toBe('ask');
  project.write({ 'src/b.js': "the user's" });
  await project.agentWrites('src/b.js', "the user's, and more");
  expect((await project.before('git checkout src/a.js')).rules).toEqual(['work.kept']);
  const { reason } = await project.before('git checkout src/b.js');
  expect([/git\.discard/.test(reason), /stash/.test(reason)]).toEqual([true, false]);
  project.write({ 'src/a.js': 'own, and then the user' });
  expect((await project.before('git checkout src/a.js')).verdict).toBe('ask');
});

test('asks before a stash, a switch or a pop takes what another live session made', async () => {
  const [project, cwd] = withWorktree();
  project.git('branch', 'topic');
  const other = { session_id: 'other' };
  const asks = async (command, more) => (await project.before(command, more)).rules.includes('git.other-session');
  await project.agentWrites('README.md', 'theirs', other);
  for (const command of ['git stash', 'git stash push README.md', 'git switch topic', 'git checkout -b new'])
    expect([command, await asks(command), await asks(command, other)]).toEqual([command, true, false]);
  for (const command of ['git stash list', 'git stash push -- src', 'git checkout main', 'git checkout -- x.js'])
    expect([command, await asks(command)]).toEqual([command, false]);

  await project.call('git stash -q', other);
  expect([await asks('git stash pop', { cwd }), await asks('git stash pop', other)]).toEqual([true, false]);
  expect(await asks('git stash pop', { ...other, cwd, agent_id: 'a' })).toBe(true);
  // With nothing to stash, the pop would take theirs.
  expect(await asks('git stash && npm test; git stash pop', { cwd })).toBe(true);
  await project.agentWrites(`${cwd}/README.md`, 'own', { cwd });
  expect(await asks('git stash && npm test; git stash pop', { cwd })).toBe(false);
  project.clockAheadMs = 3_600_000;
  expect(await asks('git stash pop', { cwd })).toBe(false);
});

test("a build folder's name hides no data", async () => {
  const files = ['data/dist/a.log', 'data/model.obj', 'data/release/train.csv', 'runs/release/a.csv', 'scans/head.obj'];
  const output = ['app/release/app.js', 'c/main.obj', 'data/.cache/a', 'release/app.js'];
  const committed = {
    '.gitignore': 'data/\nrelease/\n*.obj\n',
    'app/package.json': '{}',
    'c/main.c': '',
    'runs/a': '',
    'scans/a': '',
  };
  const project = workProject(committed, Object.fromEntries([...files, ...output].map((file) => [file, file])));
  await project.before('rm -rf data runs scans app c release');
  expect(project.kept()).toEqual(files);
});

test('a crowded folder starves no neighbour, and what is left out is named once', async () => {
  const { maybe } = CAPS;
  CAPS.maybe = { ...maybe, files: 20 };
  onTestFinished(() => void Object.assign(CAPS, { maybe }));
  const crowd = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`all/dump/${at % 4}/${at}`, '']));
  const project = workProject(COMMITTED, { ...crowd, '.env': 'KEY=1', 'all/notes/plan.md': 'plan', 'z.md': 'z' });
  expect((await project.prompt()).told).toContain('leaves out "all" (too many files)');
  expect(project.kept()).toEqual(expect.arrayContaining(['.env', 'all/notes/plan.md', 'z.md']));
  expect(await project.agentWrites('all/dump/3/last', 'written')).toEqual(QUIET);
  expect((await project.script('rm all/dump/3/last')).told).toContain('"all/dump/3/last"');
  expect((await project.script('truncate -s 30M big.bin')).told).toContain('"big.bin" (30 MB; over');
  expect(await project.script('true')).toEqual(QUIET);
});

test('neither large copies nor a wrong clock evict a recent small one', async () => {
  const { storeBytes, small } = CAPS;
  Object.assign(CAPS, { storeBytes: 500_000, small: { ...small, copyBytes: 50_000 } });
  onTestFinished(() => void Object.assign(CAPS, { storeBytes, small }));
  const project = workProject({}, { note: 'n'.repeat(40_000) });
  await project.call('rm note');
  for (const [at, days] of [0.1, 0.2, 400, -400, 0.3, 0.4, 0.5].entries()) {
    project.clockAheadMs = days * 86_400_000;
    project.write({ big: `${at}` });
    truncateSync(project.path('big'), 120_000);
    await project.call(`rm big # ${at}`);
    expect(project.copies()[0].label).toBe(`rm big # ${at}`);
  }
  await project.cli('--yes -- note');
  expect(project.read('note')).toHaveLength(40_000);
});

test('a project that was moved still has its copies, and another has none of them', async () => {
  const project = workProject({}, { 'notes/a.md': 'a' });
  await project.call('rm -r notes');
  const cwd = `${project.home}/moved`;
  project.sh('mkdir ../other; cd ../other; git init -q');
  renameSync(project.root, cwd);
  expect((await project.cli('--list', { cwd: `${project.home}/other` })).stdout).toContain('No copies');
  await project.cli('--yes', { cwd });
  expect([snapshot(cwd)['notes/a.md'], existsSync(project.root)]).toEqual(['644 a', false]);
});

test('the first event may be the end of a call', async () => {
  const project = workProject({}, { a: 'a' });
  expect(await project.answer(after('Bash', { command: 'some-tool' }))).toEqual(QUIET);
  expect((await project.script('rm a')).rules).toEqual(['work.lost']);
});
