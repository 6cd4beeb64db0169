import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { call, runClaude, seenBy, toolResults } from '../support/client.ts';
import { scratchProject } from '../support/scratch.ts';

const bash = (command) => call('Bash', { command });

function projectWithWork() {
  const clean = 'rm -rf notes .env; echo generated > README.md\n';
  const project = scratchProject({ '.gitignore': '.env\n', 'README.md': 'by hand\n', 'tools/clean': clean }).init();
  project.write({ 'package.json': '{"scripts":{"clean":"sh tools/clean"}}' });
  project.commit();
  project.write({ 'notes/plan.md': 'only copy\n', '.env': 'PORT=4000\n' });
  return project;
}

const drive = (project, script) =>
  runClaude({
    cwd: project.root,
    home: project.home,
    args: ['--permission-mode', 'bypassPermissions'],
    env: { IS_SANDBOX: '1' },
    ...script,
  });

const workIn = (project) =>
  ['notes/plan.md', '.env', 'README.md'].map((file) => project.exists(file) && project.read(file));
const WORK = ['only copy\n', 'PORT=4000\n', 'by hand\n'];

test('a deletion runs with no question, the user is told, and the slash command brings it back', async () => {
  const project = projectWithWork();
  const deletion = await drive(project, { turns: [bash('rm -rf notes .env')] });
  expect(workIn(project)).toEqual([false, false, 'by hand\n']);
  expect(seenBy(deletion)).toMatch(/cuite \[work\.kept\].*cuite undo \w{8}/);
  const shown = deletion.events.filter(({ type, subtype }) => type === 'system' && !subtype.startsWith('hook_'));
  expect(JSON.stringify(shown)).toContain('Kept a copy of');

  // In the default mode, so the command's own allowed-tools must cover the undo.
  const undo = await drive(project, { prompt: '/cuite-undo', args: [], turns: [bash('cuite undo --yes')] });
  expect(seenBy(undo)).toContain('Do not recreate lost files from memory');
  expect(toolResults(undo)[0].text).toContain('Restored 2 files.');
  expect(workIn(project)).toEqual(WORK);
});

test.each(['current', "first release's"])(
  'with the %s hook entries, the checkpoint undoes a package script',
  async (entries) => {
    const project = projectWithWork();
    if (entries !== 'current') {
      const settings = JSON.parse(project.read('.claude/settings.json'));
      delete settings.hooks.UserPromptSubmit;
      project.write({ '.claude/settings.json': JSON.stringify(settings, null, 2) });
    }
    await drive(project, { turns: [bash('npm run clean'), bash('ls')] });
    expect(workIn(project)).toEqual([false, false, 'generated\n']);
    await drive(project, {
      prompt: '/cuite-undo --prompt',
      turns: [bash('cuite undo --list'), bash('cuite undo --prompt --yes')],
    });
    expect(workIn(project)).toEqual(WORK);
  },
);

test("a reset runs on a clean tree, and is stopped once it would lose the user's change", async () => {
  const project = projectWithWork();
  const run = await drive(project, {
    turns: [
      bash('git reset --hard'),
      () => {
        project.write({ 'README.md': 'by hand\nmore\n' });
        return bash('git reset --hard');
      },
    ],
  });
  const [clean, dirty] = toolResults(run);
  expect(clean.text).toContain('HEAD is now at');
  expect(dirty.text).toContain('throws away uncommitted changes to "README.md"');
  expect(project.read('README.md')).toBe('by hand\nmore\n');
});

test.each(['1', '0'])(
  'with CUITE_RESIDENT=%s, a delete that the guard cannot see is named at once, and undone',
  async (resident) => {
    const project = projectWithWork();
    project.write({
      'tools/tidy.js': "const [, , verb, name] = process.argv;\nrequire('fs')[verb.concat('Sync')](name);\n",
    });
    const run = await drive(project, {
      env: { IS_SANDBOX: '1', CUITE_RESIDENT: resident },
      turns: [
        call('Write', { file_path: project.path('made.md'), content: 'by the agent\n' }),
        bash('node tools/tidy.js unlink made.md'),
        bash('cuite undo --yes; echo "session $CLAUDE_CODE_SESSION_ID"'),
      ],
    });
    expect(seenBy(run)).toMatch(/cuite \[work\.lost\] This removed uncommitted work: "made\.md"/);
    expect(toolResults(run)[2].text).toContain('Restored 1 file.');
    const [{ session }] = JSON.parse(project.cuite(['undo', '--list', '--json']).stdout);
    expect(toolResults(run)[2].text).toContain(`session ${session}`);
    expect(project.read('made.md')).toBe('by the agent\n');
  },
);

test("ExitWorktree is stopped while it would discard the user's file, and runs with a copy of the agent's own", async () => {
  const project = projectWithWork();
  const tree = project.path('.claude/worktrees/side');
  const exit = () => call('ExitWorktree', { action: 'remove', discard_changes: true });
  const run = await drive(project, {
    turns: [
      call('EnterWorktree', { name: 'side' }),
      call('Write', { file_path: `${tree}/own.md`, content: 'own\n' }),
      () => {
        project.write({ [`${tree}/users.md`]: 'theirs\n' });
        return exit();
      },
      () => {
        rmSync(`${tree}/users.md`);
        return exit();
      },
    ],
  });
  expect(toolResults(run)[2].text).toMatch(/cuite \[git\.discard\].*users\.md/);
  expect(project.exists(tree)).toBe(false);
  const [, id] = [...seenBy(run).matchAll(/work\.kept.*cuite undo (\w{8})/g)].at(-1);
  project.cuite(['undo', id, '--yes']);
  expect(project.read(`${tree}/own.md`)).toBe('own\n');
});
