import { existsSync, mkdirSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { after, bash, before, replay } from '../support/payloads.ts';
import { workProject } from './support.ts';

const COMMITTED = {
  '.gitignore': '.env\nnode_modules/\ndist/\ndata/\n*.sqlite3\n*.log\nmyenv/\n',
  '.env.example': 'KEY=\n',
  'src/a.js': 'a\n',
  'src/b.js': 'b\n',
  'docs/old/intro.md': 'intro\n',
  'template/notes/plan.md': 'blank\n',
};
const UNCOMMITTED = {
  'src/a.js': 'a, edited\n',
  'src/build/new.js': 'a source in a folder with a common name\n',
  'app/[id]/page.js': 'page\n',
  'notes/plan.md': 'plan\n',
  'notes/ideas.md': 'ideas\n',
  'notes/.hidden': 'hidden\n',
  'notes/debug.log': 'noise\n',
  'notes/__pycache__/a.pyc': '',
  '.env': 'KEY=1\n',
  'db.sqlite3': 'rows',
  'data/survey.csv': '1,yes\n',
  'dist/app.js': '',
  'dist/dev.db': 'rows',
  'node_modules/a/index.js': '',
  'myenv/pyvenv.cfg': '',
  'myenv/bin/activate': '',
};
const NOTES = ['notes/.hidden', 'notes/ideas.md', 'notes/plan.md'];

test('keeps just what git could not give back, and tells the user', async () => {
  const project = workProject(COMMITTED, UNCOMMITTED);
  for (const [command, files] of [
    ['rm -rf notes', NOTES],
    ['rm notes/*', NOTES.slice(1)],
    ['cd notes && rm -f ../src/*.js', ['src/a.js']],
    ['rm -r src/build', ['src/build/new.js']],
    ["rm 'app/[id]/page.js'", ['app/[id]/page.js']],
    ['cp .env.example .env', ['.env']],
    ['ln -sf .env.example .env', ['.env']],
    ['mv src/b.js src/a.js', ['src/a.js']],
    ['mv notes old && rm -rf old', NOTES],
    ['cp -r template/. .', ['notes/plan.md']],
    ['cp template/notes/* notes/', ['notes/plan.md']],
    ['rsync -a --delete template/notes/ notes/', NOTES],
    [': > db.sqlite3', ['db.sqlite3']],
    ['truncate -s 0 data/survey.csv', ['data/survey.csv']],
    ['zip -qrm /tmp/notes.zip notes', NOTES],
    ['rm dist/dev.db', ['dist/dev.db']],
    ["find . -iname '*.MD' -delete", NOTES.slice(1)],
    ['find . -size +1c -name "*.csv" -delete', ['data/survey.csv']],
    ["python3 -c \"import os; os.system('git rm src/b.js'); os.remove('.env')\"", ['.env']],
    ['pwsh -c "git status; Remove-Item -Recurse notes"', NOTES],
    ['find data -mtime +3 -delete', ['data/survey.csv']],
    ['for f in notes/*.md; do echo > "$f"; done', NOTES.slice(1)],
    ['python3 -c "import shutil; shutil.rmtree(\'data\')"', ['data/survey.csv']],
  ]) {
    const { rules, told } = await project.before(command);
    expect({ command, rules, kept: project.kept() }).toEqual({ command, rules: ['work.kept'], kept: files });
    expect(told).toMatch(new RegExp(`^cuite \\[work.kept\\] Kept a copy of .*cuite undo ${project.copies()[0].id}$`));
  }
});

test('names a few files, or else their folder', async () => {
  const project = workProject({}, { 'a/b/1': '', 'a/b/2': '', 'a/b/c/3': '', 'a/b/c/4': '', z: '' });
  expect((await project.before('rm -r a')).told).toContain('a copy of 4 files in "a/b".');
  expect((await project.before('rm -r z a')).told).toContain('a copy of "a/b/1", "a/b/2", "a/b/c/3" and 2 more.');
});

test('says nothing where nothing is lost', async () => {
  const project = workProject(COMMITTED, UNCOMMITTED);
  for (const command of [
    'rm -rf docs/old src/b.js missing',
    'rm -rf node_modules dist myenv notes/debug.log',
    'rm dist/app.js',
    "find . -name '*.pyc' -delete",
    'find . -type d -empty -delete',
    'echo PORT=1 >> .env; cp -n .env.example .env; cp .env.example .env.test',
    'mv notes old',
    'mv notes/*.md src/a.js docs/',
    'cp -r docs/. notes',
    'chmod -R go-r notes; touch .env; rmdir notes; gzip db.sqlite3',
    'echo x > "notes/$(date +%s).md"',
    'git rm -r docs/old',
    'tar xkf a.tar',
  ])
    expect({ command, ...(await project.before(command)) }).toEqual({ command, verdict: 'none', rules: [] });
  expect(project.copies()).toEqual([]);
});

test('keeps in silence what a command only may destroy', async () => {
  const project = workProject(COMMITTED, UNCOMMITTED);
  for (const [command, files] of [
    ['sed -i d src/a.js', ['src/a.js']],
    ['tar xf a.tar -C notes', NOTES],
    ['mv db.sqlite3 /tmp/', ['db.sqlite3']],
    ['git diff --relative=src | patch -R -p1 -d src', ['src/a.js', 'src/build/new.js']],
  ]) {
    expect({ command, ...(await project.before(command)) }).toEqual({
      command,
      verdict: 'context',
      rules: ['work.kept'],
    });
    expect(project.kept()).toEqual(files);
  }
});

test("does not tell the user about the agent's own files, unless they were the user's under another name", async () => {
  const project = workProject({}, { 'mine.txt': 'mine' });
  await project.answer(before('Write', { file_path: project.path('a.txt'), content: 'a' }));
  await project.before('echo b > b.txt; mv mine.txt c.txt');
  project.sh('echo a > a.txt; echo b > b.txt; mv mine.txt c.txt');
  expect(await project.before('rm a.txt b.txt')).toEqual({ verdict: 'context', rules: ['work.kept'] });
  const bashEditDiff = { createdFiles: [project.path('shot.png')] };
  project.write({ 'shot.png': 'png' });
  await project.answer(after('Bash', { command: 'npm run shots' }, { stdout: '', bashEditDiff }));
  expect(await project.before('rm shot.png')).toEqual({ verdict: 'context', rules: ['work.kept'] });
  expect((await project.before('rm a.txt c.txt')).told).toContain('"c.txt"');
  expect((await project.before('rm a.txt', { session_id: 'another' })).told).toContain('"a.txt"');
});

test('asks about what is too large, says how much, and keeps the rest', async () => {
  const project = workProject({}, { 'data/small.csv': '1', 'data/big.bin': '' });
  truncateSync(project.path('data/big.bin'), 3 * 2 ** 30);
  const { rules, reason } = await project.before('rm -rf data');
  expect(rules).toEqual(['work.unkept', 'work.kept']);
  expect(reason).toContain('"data/big.bin" (3 GB; over 100 MB in one file)');
  expect(project.kept()).toEqual(['data/small.csv']);
  expect((await project.dryRun('rm -rf data')).rules).toEqual(rules);
  expect((await project.before('find . -size +1G -delete')).verdict).toBe('ask');
  expect((await project.before('sed -i 1d data/big.bin')).verdict).toBe('none');
});

test('asks when a copy that was planned then fails', async () => {
  const project = workProject({}, { 'a.txt': 'only copy' });
  mkdirSync(`${project.home}/.local/state/cuite`, { recursive: true });
  writeFileSync(`${project.home}/.local/state/cuite/undo`, '');
  expect((await project.dryRun('rm a.txt')).rules).toEqual(['work.kept']);
  const { verdict, rules, reason } = await project.before('rm a.txt');
  expect({ verdict, rules }).toEqual({ verdict: 'ask', rules: ['work.unkept'] });
  expect(reason).toContain('"a.txt" (9 bytes; ');
});

test('asks about a name that it cannot spell', async () => {
  const project = workProject({}, { 'old/a': '' });
  writeFileSync(Buffer.concat([Buffer.from(project.path('old/caf')), Buffer.of(0xe9)]), 'Latin-1');
  expect((await project.before('rm -r old')).reason).toContain('its name is not UTF-8');
});

test('copies nothing in a dry run, for a denied command, or when switched off', async () => {
  const project = workProject({}, { 'a.txt': 'a' });
  expect((await project.dryRun('rm a.txt')).rules).toEqual(['work.kept']);
  expect((await project.before('rm -rf a.txt .git')).rules).toEqual(['scope.root']);
  project.write({ '.claude/tuning.conf': 'undo.keep = no\n' });
  expect((await project.before('rm a.txt')).rules).toEqual([]);
  await project.prompt();
  expect(existsSync(project.store)).toBe(false);
});

test('answers as released where there is no git to ask', async () => {
  const files = { 'a.txt': 'a' };
  expect((await replay(bash('rm a.txt'), { files })).rules).toEqual([]);
  expect((await replay(bash('git reset --hard'), { files })).rules).toEqual(['git.discard']);
});

test('a call that destroys nothing does not start git while the running checkpoint is fresh', async () => {
  const project = workProject(COMMITTED, UNCOMMITTED);
  await project.before('npm ci');
  const started = [];
  const { run } = project.machine;
  project.machine.run = (...args) => started.push(args) && run(...args);
  for (const command of [
    'npm test > /tmp/out 2>&1',
    'echo x > new.txt',
    'mv src lib',
    'git checkout main',
    'rm -rf node_modules',
  ])
    await project.before(command);
  expect(started).toEqual([]);
  await project.before('rm src/b.js');
  expect(started).not.toEqual([]);
});

test('keeps all of a project that has no repository', async () => {
  const project = workProject({}, { 'src/a.js': 'a', 'src/node_modules/b.js': '' });
  rmSync(project.path('.git'), { recursive: true });
  await project.before('rm -r src README.md');
  expect(project.kept()).toEqual(['README.md', 'src/a.js']);
  project.sh('rm README.md');
  project.cuite(['undo', '--yes'], { cwd: project.path('src') });
  expect(project.read('README.md')).toBe('shop\n');
});

test('keeps changes that git was told not to look at', async () => {
  const project = workProject({ 'a.json': '1', 'b.json': '1' }, { 'a.json': '22', 'b.json': '22' });
  project.git('update-index', '--skip-worktree', 'a.json');
  project.git('update-index', '--assume-unchanged', 'b.json');
  await project.before('rm *.json');
  expect(project.kept()).toEqual(['a.json', 'b.json']);
});

test('keeps a link, and the file behind it only if that is what is written', async () => {
  const project = workProject({}, { 'real/a.txt': 'a' });
  symlinkSync('real', project.path('link'));
  await project.before('rm -rf link');
  expect(project.kept()).toEqual(['link']);
  await project.before('echo > link/a.txt');
  expect(project.kept()).toEqual(['real/a.txt']);
});

test("keeps a nested repository whole only if its history is nowhere else, and a submodule's changes", async () => {
  const project = workProject();
  project.sh('git clone -q . pushed; git clone -q . own; cd own; echo 2 > b; git add b; git commit -qm b');
  project.sh('git -c protocol.file.allow=always submodule -q add ./ sub; echo changed > sub/README.md');
  expect((await project.before('rm -rf pushed')).rules).toEqual([]);
  await project.before('rm -rf sub');
  expect(project.kept()).toEqual(['sub/.git', 'sub/README.md']);
  expect((await project.before('rm -rf own')).told).toContain('"own/.git"');
  project.sh('rm -rf own');
  project.undo();
  expect(project.sh('cd own; git fsck --strict; git status --short; git log -1 --format=%s').stdout).toBe('b\n');
});
