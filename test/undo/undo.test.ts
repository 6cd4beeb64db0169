import { chmodSync, lstatSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { before } from '../support/payloads.ts';
import { snapshot, workProject } from './support.ts';

test('the command line lists a copy, shows it, restores it, and takes that back', async () => {
  const project = workProject({ 'src/b.js': 'b' }, { 'src/a.js': 'a' });
  const undo = (...args) => project.cuite(['undo', ...args]);
  expect(undo()).toMatchObject({ status: 1, stderr: expect.stringContaining('No command has needed a copy') });
  await project.before('rm -r src # password=hunter22');
  project.sh('rm -r src; mkdir src; echo newer > src/a.js; echo c > src/c.js');
  await project.prompt('Oh no.');
  const [{ id, time }] = project.copies().filter(({ kind }) => kind === 'command');
  expect(JSON.parse(undo('--list', '--json').stdout)[1]).toEqual({
    id,
    time,
    kind: 'command',
    command: 'rm -r src # password=[masked]',
    root: project.root,
    files: ['src/a.js'],
    bytes: 1,
    skipped: [],
    session: 's',
  });
  expect(undo('--list').stdout).toMatch(/prompt: Oh no\..*\n.*rm -r src.*"src\/a.js"/);

  const after = project.snapshot();
  expect(undo('--dry-run').stdout).toMatch(/overwrite +src\/a.js\n +create +src\/b.js\n/);
  expect(undo()).toMatchObject({ status: 2, stderr: expect.stringContaining('--yes') });
  expect(undo('nonesuch', '--yes')).toMatchObject({ status: 1, stderr: expect.stringContaining('"nonesuch"') });
  expect(project.snapshot()).toEqual(after);
  expect(undo('--yes')).toMatchObject({ status: 0, stdout: expect.stringContaining('Restored 2 files.') });
  expect(['a', 'b', 'c'].map((name) => project.read(`src/${name}.js`))).toEqual(['a', 'b', 'c\n']);
  undo('--yes');
  expect(project.read('src/a.js')).toBe('newer\n');
});

test('a checkpoint undoes what a script did, to committed files too, and leaves the rest', async () => {
  const project = workProject(
    {
      '.gitignore': '.env\ndist/\n',
      '.gitattributes': '*.bat eol=crlf\n',
      'run.bat': 'a\r\n',
      'gone.md': '',
      'api.js': 'by hand',
    },
    { '.env': 'KEY=1', 'private/key': 'k', 'dist/app.js': '' },
  );
  project.sh('rm gone.md; chmod 700 private; chmod 600 private/key');
  const { 'dist/app.js': _, ...work } = project.snapshot();
  expect(await project.prompt()).toEqual({ verdict: 'none', rules: [] });
  expect(project.kept()).toEqual(['.env', 'private/key']);
  project.sh('git clean -qfdx; echo generated > api.js; rm run.bat; printf new > new.js');
  project.undo();
  expect(project.snapshot()).toEqual({ ...work, 'new.js': '644 new' });
  expect(lstatSync(project.path('private')).mode & 0o777).toBe(0o700);
});

test('what was committed after a checkpoint stays', async () => {
  const project = workProject({ 'a.js': '1' });
  await project.prompt();
  project.sh('printf 2 > a.js; git commit -qam 2');
  expect(project.undo()).toMatchObject({ count: 0, notes: [expect.stringContaining('HEAD has moved')] });
});

test('takes no checkpoint for a relayed report or for the undo command, and says once what it leaves out', async () => {
  const project = workProject({}, { 'big.bin': '' });
  truncateSync(project.path('big.bin'), 30 * 2 ** 20);
  await project.prompt('<task-notification>done</task-notification>');
  await project.prompt('/cuite-undo --prompt');
  expect(project.copies()).toEqual([]);
  expect((await project.prompt()).told).toContain('"big.bin" (30 MB; over 20 MB in one file)');
  expect((await project.prompt()).told).toBeUndefined();
});

test("with the first release's hook entries, a prompt's first call that can change anything takes the checkpoint", async () => {
  const project = workProject({}, { 'a.txt': 'first' });
  await project.answer(before('Read', { file_path: 'a.txt' }, { prompt_id: 'p' }));
  expect(project.copies()).toEqual([]);
  for (const prompt_id of ['p', 'p', 'q']) await project.before('npm run clean', { prompt_id });
  expect(project.copies().map(({ kind, files }) => [kind, files.length])).toEqual([
    ['prompt', 1],
    ['prompt', 1],
  ]);
});

test('a checkpoint covers submodules and leaves other worktrees to their own sessions', async () => {
  const project = workProject();
  project.sh('git -c protocol.file.allow=always submodule -q add ./ sub; git commit -qm sub; git worktree add -q side');
  project.write({ 'sub/draft': '1', 'side/draft': '2' });
  await project.prompt();
  expect(project.kept()).toEqual(['sub/draft']);
  await project.prompt('Go.', { cwd: project.path('side') });
  expect(project.kept()).toEqual(['side/draft']);
});

test("touches nothing in the repository, and runs none of the user's programs", async () => {
  const project = workProject({ '.gitattributes': '*.bin filter=big\n', 'a.bin': 'a', 'b.txt': 'b' }, { draft: 'd' });
  const spy = `${project.home}/spy`;
  writeFileSync(spy, `#!/bin/sh\necho "$0 $*" >> '${spy}.log'; cat\n`, { mode: 0o755 });
  for (const key of ['filter.big.clean', 'filter.big.smudge', 'core.fsmonitor']) project.git('config', key, spy);
  project.sh(
    `git config filter.big.required true; ln -s '${spy}' .git/hooks/post-index-change; touch -d tomorrow a.bin`,
  );
  const store = () => snapshot(project.path('.git'));
  const untouched = store();
  await project.prompt();
  await project.before('git reset --hard; git clean -fd; rm a.bin');
  project.sh('rm a.bin b.txt draft');
  const { count, notes } = project.undo(project.copies().at(-1));
  expect({ count, notes }).toEqual({ count: 2, notes: [expect.stringContaining('"a.bin". Use git restore.')] });
  expect(store()).toEqual(untouched);
  expect(project.exists('../spy.log')).toBe(false);
  project.sh('printf a > a.bin; git status < /dev/null');
  expect(project.exists('../spy.log')).toBe(true);
});

test('never writes through a link, and removes nothing that is in the way', async () => {
  const project = workProject(
    {},
    { 'd/a': 'a', b: 'b', c: 'c', '../elsewhere/a': 'theirs', '../elsewhere/b': 'theirs' },
  );
  await project.before('rm -r d b c');
  project.sh('rm -r d b c; ln -s ../elsewhere d; ln -s ../elsewhere/b b; mkdir c; printf new > c/new');
  expect(project.undo().refusals.map(({ cause }) => cause)).toEqual([
    'a folder or a device is in its place',
    '"d" is now a link',
  ]);
  expect(project.snapshot()).toEqual({
    'README.md': '644 shop\n',
    b: '644 b',
    'c/new': '644 new',
    d: '-> ../elsewhere',
  });
  expect(snapshot(project.path('../elsewhere'))).toEqual({ a: '644 theirs', b: '644 theirs' });
  project.undo();
  expect(project.snapshot().b).toBe('-> ../elsewhere/b');
});

test('overwrites nothing that it cannot keep first, and restores no damaged content', async () => {
  const project = workProject({}, { a: 'aaa', b: 'bbb' });
  await project.before('rm a b');
  project.sh('rm b');
  truncateSync(project.path('a'), 2 ** 30);
  const { content } = project.copies()[0].files.find(({ path }) => path.endsWith('/b'));
  writeFileSync(`${project.store}/objects/${content.slice(0, 2)}/${content.slice(2)}`, 'bbX');
  expect(project.undo().refusals.map(({ cause }) => cause)).toEqual([
    'its copy is damaged',
    'what is there now cannot be kept first: over 100 MB in one file',
  ]);
  expect([lstatSync(project.path('a')).size, project.exists('b')]).toEqual([2 ** 30, false]);
});

test('after a delete of unknown files, brings back only those that are missing', async () => {
  const project = workProject({}, { a: 'a', b: 'b', list: 'a\n' });
  await project.before('xargs rm < list');
  project.sh('xargs rm < list; printf later > b');
  project.undo();
  expect([project.read('a'), project.read('b')]).toEqual(['a', 'later']);
});

test.each([
  ['.claude/tuning.conf', 'rule.git.discard = off\n'],
  ['.codex/hooks.json', '{}\n'],
])("an unattended undo does not turn the guard's own %s back", async (file, text) => {
  const project = workProject({}, { [file]: text });
  await project.prompt();
  project.write({ [file]: '' });
  expect(project.undo()).toMatchObject({ count: 0, notes: [expect.stringContaining(`"${file}"`)] });
});

test('the store is private, is guarded, and is refused if others can open it', async () => {
  const project = workProject({}, { a: 'a' });
  await project.before('rm a');
  const open = readdirSync(project.store, { recursive: true }).filter(
    (file) => lstatSync(`${project.store}/${file}`).mode & 0o077,
  );
  expect(open).toEqual([]);
  expect((await project.before('rm -r ~/.local/state/cuite/undo')).rules).toContain('self.config');
  chmodSync(`${project.store}/..`, 0o755);
  expect((await project.before('rm a')).reason).toContain('only you can open');
});

test.each([
  ['.git/config', '[filter "lfs"]'],
  ['../.gitconfig', '[FILTER "other"]'],
  ['../.config/git/config', '[filter "other"]'],
  ['../included', '[filter.other]'],
])('runs no filter that %s defines as %s', async (file, section) => {
  const project = workProject({ '.gitattributes': `a filter=${/lfs|other/.exec(section)}\n`, a: 'a' });
  if (file === '../included') project.git('config', 'include.path', project.path(file));
  project.write({
    [file]: `${project.exists(file) ? project.read(file) : ''}${section}\n\tclean = touch ../ran\n`,
    a: 'b',
  });
  await project.prompt();
  expect([project.kept(), project.exists('../ran')]).toEqual([['a'], false]);
  project.git('add', 'a');
  expect(project.exists('../ran')).toBe(true);
});
