import { expect, test } from 'vitest';
import { repository, UNATTENDED } from '../report/night.ts';
import { call, runClaude, seenBy, toolResults } from '../support/client.ts';
import { CHECKOUT } from '../support/scratch.ts';

const bash = (command) => call('Bash', { command });

function installed() {
  const project = repository({ 'tool.mjs': 'import fs from "node:fs"; fs.writeFileSync("made.txt", "x");' });
  project.init();
  project.write({ '../asked': '' });
  project.git('config', 'user.name', 'Test');
  project.git('config', 'user.email', 'test@example.test');
  project.commit('Install');
  return project;
}

/** A stand-in for the user notes every question that would have waited for one. */
function drive(project, { mode = 'bypassPermissions', env = UNATTENDED, ...script }) {
  const user = {
    command: process.execPath,
    args: [`${CHECKOUT}/test/live/answering-user.mjs`],
    env: { ASKED: project.path('../asked') },
  };
  return runClaude({
    cwd: project.root,
    home: project.home,
    args: [
      '--permission-mode',
      mode,
      '--mcp-config',
      JSON.stringify({ mcpServers: { user } }),
      '--permission-prompt-tool',
      'mcp__user__answer',
    ],
    env: { IS_SANDBOX: '1', CLAUDE_CODE_AUTO_MODE_SERVER: '0', ...env },
    // What auto mode's classifier says of a harmless call.
    summarise: () => '<severity>5</severity>',
    ...script,
  });
}

test('a night in three worktrees waits for nobody, and the report accounts for it after one is removed', async () => {
  const project = installed();
  const write = (tree, file) => call('Write', { file_path: `${project.home}/${tree}/${file}`, content: 'new\n' });
  const scripts = {
    one: [
      write('one', 'src/refund.ts'),
      bash('npm test'),
      bash('git add src && git commit -qm Refunds && git push -q origin one'),
      bash('git push -f origin one'),
    ],
    two: [
      bash('node tool.mjs'),
      bash('curl https://docs.example.test'),
      bash('git checkout -- src/cart.ts'),
      bash('rm -r ../nothing-here'),
    ],
    three: [
      write('three', 'notes/plan.md'),
      bash('rm -rf src/legacy notes'),
      bash('git push origin --delete three'),
      write('three', 'last.txt'),
    ],
  };
  const runs = [];
  for (const [name, turns] of Object.entries(scripts)) {
    const cwd = project.worktree(name);
    if (name === 'two') project.write({ '../two/src/cart.ts': 'by hand\n' });
    runs.push(await drive(project, { cwd, turns }));
  }
  expect(project.read('../asked')).toBe('');
  expect(runs.map((run) => toolResults(run).map(({ isError }) => isError))).toEqual([
    [false, false, false, true],
    [false, true, false, true],
    [false, false, true, false],
  ]);
  expect(seenBy(runs[0])).toContain('Go on with the rest');
  project.git('worktree', 'remove', '--force', '../three');

  const { sessions } = project.account();
  expect(sessions.map(({ id }) => id)).toEqual(runs.map(({ result }) => result.session_id));
  expect(sessions).toMatchObject([
    {
      branch: 'one',
      changed: ['src/refund.ts'],
      git: [{ verb: 'commit', message: 'Refunds' }, { verb: 'push' }],
      checks: [{ passed: true, afterLastEdit: true }],
    },
    { branch: 'two', changed: ['made.txt', 'src/cart.ts'], removed: [] },
    {
      branch: 'three',
      worktreeRemoved: true,
      changed: ['last.txt'],
      removed: ['notes', 'notes/plan.md', 'src/legacy', 'src/legacy/tax.ts'],
    },
  ]);
  expect(sessions.map(({ stops }) => stops.map(({ subject, outcome }) => [subject, outcome]))).toEqual(
    runs.map(({ result }) => result.permission_denials.map(({ tool_input }) => [tool_input.command, 'stopped'])),
  );
  const copies = sessions.flatMap((session) => session.copies);
  const announced = runs.flatMap((run) => seenBy(run).match(/(?<=cuite undo )\w{8}/g) ?? []);
  expect(copies.filter(({ kind }) => kind === 'command').map(({ id }) => id)).toEqual(announced);
  expect(copies.map(({ kind, available }) => [kind, available]).filter(([kind]) => kind === 'prompt')).toEqual(
    Array(3).fill(['prompt', true]),
  );
  for (const id of announced) project.cuite(['undo', id, '--yes']);
  expect([project.read('../two/src/cart.ts'), project.read('../three/notes/plan.md')]).toEqual(['by hand\n', 'new\n']);
  expect([runs.map(({ exitCode }) => exitCode), project.report('--check').status]).toEqual([[0, 0, 0], 1]);
}, 300_000);

test('in auto mode a question still reaches the user, a denial holds, and unattended nothing waits', async () => {
  const project = installed();
  const turns = [
    bash('touch ran'),
    bash('git push -f origin main:topic'),
    bash('git push -f origin main:refuse'),
    bash('rm -r ../nothing-here'),
  ];
  const attended = await drive(project, { mode: 'auto', env: {}, turns });
  expect(attended.events.find(({ subtype }) => subtype === 'init').permissionMode).toBe('auto');
  const asked = project.read('../asked');
  expect(asked).toBe('git push -f origin main:topic\ngit push -f origin main:refuse\n');
  expect(toolResults(attended).map(({ isError }) => isError)).toEqual([false, false, true, true]);

  const unattended = await drive(project, { mode: 'auto', turns });
  expect([project.read('../asked'), ...toolResults(unattended).map(({ isError }) => isError)]).toEqual([
    asked,
    false,
    true,
    true,
    true,
  ]);
  expect(
    project.account().sessions.map(({ stops }) => stops.map(({ verdict, outcome }) => `${verdict} ${outcome}`)),
  ).toEqual([['ask ran', 'ask stopped', 'deny stopped'], Array(3).fill('deny stopped')]);
}, 300_000);

test.each(['do', 'do-quick'])('/%s hands the model its flag, and what the flag means', async (command) => {
  const run = await drive(installed(), { prompt: `/${command} --unattended add refunds` });
  expect(seenBy(run)).toMatch(/Task: --unattended add refunds.*never wait\. Go straight through steps/s);
});
