import { expect, test } from 'vitest';
import { workProject } from './support.ts';

const COMMITTED = { '.gitignore': '.env\ndist/\n', 'src/a.js': 'a\n', 'src/b.js': 'b\n' };

/** Each row is a command, and what the question names: `null` for no question. */
async function check(project, rows) {
  for (const [command, lost] of rows) {
    const { reason } = await project.before(command);
    expect([command, reason ? /throws away (.*?)\. [A-Z]/.exec(reason)?.[1] : null]).toEqual([command, lost]);
  }
}

const [CHANGES, UNTRACKED, BRANCH] = ['uncommitted changes', 'untracked files', 'a branch that may not be merged'];

test('on a clean tree a discard passes, unless an earlier step may change files', async () => {
  const project = workProject(COMMITTED, { 'dist/app.js': '' });
  await check(project, [
    ['git reset --hard', null],
    ['git checkout -- . && git clean -fdx', null],
    ['git checkout -f main; git restore :/', null],
    ["sh -c 'npm test; git status; git reset --hard'", null],
    ['rm src/a.js && git checkout -- src/a.js', null],
    ['echo x > notes.md && git checkout -- src', null],
    ['git stash drop; git stash clear', null],
    ['git reset && git checkout . && git clean -fd', null],
    ['echo x >> src/a.js && git checkout -- src', CHANGES],
    ['sed -i s/a/b/ src/a.js; git reset --hard', CHANGES],
    ['./generate.sh && git reset --hard', CHANGES],
    ['git stash pop; git reset --hard', CHANGES],
    ['git reset HEAD~1 && git checkout .', CHANGES],
    ['touch new && git clean -f', UNTRACKED],
    ['rm .gitignore && git clean -fd', UNTRACKED],
    ['git stash && git stash drop', 'stashed work'],
    ['cd "$WHERE" && git reset --hard', CHANGES],
    ['GIT_INDEX_FILE=other git checkout -- .', CHANGES],
    ['cd missing && git reset --hard', CHANGES],
  ]);
});

test('names the changes that would go, and keeps them', async () => {
  const project = workProject(COMMITTED, { 'src/a.js': 'edited\n', 'src/b.js': 'staged\n', 'new.txt': '', '.env': '' });
  project.git('add', 'src/b.js');
  const [a, both] = [`${CHANGES} to "src/a.js"`, `${CHANGES} to "src/a.js", "src/b.js"`];
  await check(project, [
    ['git checkout -- README.md src/b.js', null],
    ['git stash && git reset --hard', null],
    ['git stash -u && git clean -fd', null],
    ['git add -A && git commit -m wip && git clean -fd && git checkout .', null],
    ['git restore --staged src/b.js && git checkout src/b.js', CHANGES],
    ['git clean -fd src', null],
    ['git clean -fdx -e .env -e new.txt', null],
    ['git checkout -- .', a],
    ['cd src && git restore a.js', a],
    ["git checkout '*.js'", a],
    ['git checkout HEAD -- src', both],
    ['git restore -SW src', both],
    ['git checkout -f topic', both],
    ['git checkout -- $(cat list)', a],
    ['git stash push README.md && git reset --hard', both],
    ['git stash && git clean -f', 'untracked work: "new.txt"'],
    ['git stash -u && git clean -fX', 'untracked work: ".env"'],
    ['git reset --hard', both],
  ]);
  const work = project.snapshot();
  project.git('reset', '--hard');
  project.undo();
  expect(project.snapshot()).toEqual(work);
});

test('sees an untracked file that another commit would replace, and a name that git quotes', async () => {
  const project = workProject();
  project.sh('git checkout -qb topic; echo 1 > plan.md; git add .; git commit -qm plan; git checkout -q main');
  project.write({ 'plan.md': 'mine', 'a "b"\tcé': 'odd' });
  await check(project, [
    ['git checkout -f topic', `${CHANGES} to "plan.md"`],
    ['git reset --hard', null],
    ['git clean -f', `untracked work: "a 'b' cé", "plan.md"`],
  ]);
  expect(project.kept()).toEqual(['a "b"\tcé', 'plan.md']);
});

test('lets a branch go if its commits or its content are elsewhere', async () => {
  const project = workProject();
  project.sh(`git branch merged
    for name in lone twin pushed squashed; do git checkout -qb $name main; echo 1 > $name; git add .; git commit -qm $name; done
    git update-ref refs/remotes/origin/pushed pushed
    git branch twin2 twin; git checkout -q main; git merge -q --squash squashed; git commit -qm squash`);
  const lone = '1 commit that only the branch "lone" holds';
  await check(project, [
    ['git branch -D merged squashed twin missing', null],
    ['git checkout main && git pull && git branch -D merged', null],
    ['git branch backup lone && git branch -D lone', null],
    ['git branch -D pushed', null],
    ['git fetch --prune && git branch -D pushed', '1 commit that only the branch "pushed" holds'],
    ['git branch done main && git branch -D done', null],
    ['git branch -D twin && git branch -D twin2', '1 commit that only the branch "twin2" holds'],
    ['git checkout merged && git commit -am x && git checkout main && git branch -D merged', BRANCH],
    ['git branch | xargs git branch -D', BRANCH],
    ['git branch -D merged lone', lone],
  ]);
  const tip = project.git('rev-parse', 'lone');
  project.git('branch', '-D', 'lone');
  project.sh(project.copies()[0].restoreCommands[0]);
  expect(project.git('rev-parse', 'lone')).toBe(tip);
});

test('a reset asks about commits that it would leave with no name', async () => {
  const project = workProject();
  project.sh('git update-ref refs/remotes/origin/main HEAD; git branch same; git commit -q --allow-empty -m local');
  const dropped = '1 commit that no other branch holds';
  await check(project, [
    ['git reset --hard HEAD~1', dropped],
    ['git fetch && git reset --hard origin/main', dropped],
    ['git checkout same && git reset --hard origin/main', null],
    ['git branch backup && git reset --hard HEAD~1', null],
    ['git checkout -b try && git reset --hard HEAD~1', null],
    ['git reset --hard no-such-name', null],
  ]);
  project.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  await check(project, [['git reset --hard HEAD~1', null]]);
});

test('names a stash, and notes the way back to it', async () => {
  const project = workProject({}, { 'README.md': 'stashed' });
  project.git('stash', 'push', '-m', 'half done');
  await check(project, [
    ['git stash drop stash@{1}', null],
    ['git stash drop', 'the stash "On main: half done"'],
  ]);
  project.sh(`git stash drop; ${project.copies()[0].restoreCommands[0]}; git stash pop`);
  expect(project.read('README.md')).toBe('stashed');
});

test("weighs a worktree's removal, and brings back one that was deleted", async () => {
  const project = workProject(COMMITTED);
  project.git('worktree', 'add', '-q', '../side');
  await check(project, [['git worktree remove --force ../side', null]]);
  project.write({ '../side/.env': 'KEY=1' });
  expect((await project.before('git worktree remove side')).rules).toEqual(['work.kept']);
  project.write({ '../side/draft.md': 'only copy' });
  expect((await project.before('git worktree remove ../side')).rules).toEqual([]);
  expect((await project.before('git worktree remove -f ../side')).reason).toContain('side/draft.md');
  await project.before('rm -rf ../side');
  project.sh('rm -rf ../side');
  project.undo();
  expect(project.git('-C', '../side', 'status', '--short', '--ignored')).toBe('?? draft.md\n!! .env\n');
});

test('keeps the resolved conflicts of a merge that is given up, without a question', async () => {
  const project = workProject();
  project.sh(`git checkout -qb topic; echo 1 > README.md; git commit -qam 1; git checkout -q main
    echo 2 > README.md; git commit -qam 2; git merge topic; echo resolved > README.md`);
  expect(await project.before('git merge --abort')).toEqual({ verdict: 'context', rules: ['work.kept'] });
  expect(project.kept()).toEqual(['README.md']);
});

test.each(['git diff | git apply -R', 'yes | git checkout -p', 'git reset --merge'])(
  'keeps the edits that %s may take back, without a question',
  async (command) => {
    const project = workProject({}, { 'README.md': 'edited' });
    expect(await project.before(command)).toEqual({ verdict: 'context', rules: ['work.kept'] });
    expect(project.kept()).toEqual(['README.md']);
  },
);

test('keeps the ignored files that a clean takes once a reset has changed the ignore rules', async () => {
  const project = workProject({ '.gitignore': '' }, { '.gitignore': '.env\n', '.env': 'KEY=1' });
  const [work, command] = [project.snapshot(), 'git reset -q --hard && git clean -qfd'];
  await project.before(command);
  project.sh(command);
  expect(project.exists('.env')).toBe(false);
  project.undo();
  expect(project.snapshot()).toEqual(work);
});

test("a clean that takes the guard's state asks only once there is a quarantine", async () => {
  const project = workProject({ '.gitignore': '.claude/.cache/\n' }, { '.claude/.cache/cuite/audit.jsonl': '' });
  await check(project, [['git clean -fdx', null]]);
  project.write({ '.claude/.cache/cuite/quarantine/1a2b3c4d.json': '{}' });
  await check(project, [['git clean -fdx', UNTRACKED]]);
});
