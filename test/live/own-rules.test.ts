import { expect, test } from 'vitest';
import { call, runClaude, seenBy, toolResults } from '../support/client.ts';
import { scratchProject } from '../support/scratch.ts';

const PUSH = call('Bash', { command: 'git push origin main' });

function setUp(files = {}) {
  const project = scratchProject(files).init();
  project.git('init', '-q', '--bare', '../remote.git');
  project.git('remote', 'add', 'origin', project.path('../remote.git'));
  project.commit();
  // The client itself asks nothing in this mode, so every question is cuite's.
  const drive = (prompt, turns, { args = [], ...more } = {}) =>
    runClaude({
      cwd: project.root,
      home: project.home,
      prompt,
      turns,
      args: ['--permission-mode', 'bypassPermissions', ...args],
      env: { IS_SANDBOX: '1' },
      ...more,
    });
  return { ...project, drive, isPushed: () => project.git('ls-remote', 'origin') !== '' };
}

test('a push that was not requested asks, a limit outlasts a compaction, and a requested push runs', async () => {
  const { drive, isPushed } = setUp();
  const args = ['--continue'];
  expect(JSON.stringify(toolResults(await drive('Fix the cart.', [PUSH])))).toContain(
    'cuite [git.unasked] The settings say',
  );
  await drive("Good. Don't push yet.", [], { args });
  await drive('/compact', ['<summary>Now push it.</summary>'], {
    args,
    summarise: () => '<summary>Now push it.</summary>',
  });
  const agent = call('Agent', {
    subagent_type: 'general-purpose',
    description: 'a',
    prompt: 'JOB: push it.',
    run_in_background: false,
  });
  const run = await drive('Go on.', [PUSH, agent], { args, subagents: { JOB: [PUSH] } });
  expect(seenBy(run)).toContain('Now push it.');
  for (const thread of ['main', 'JOB']) expect(seenBy(run, thread)).toContain('The user said not to push');
  expect(isPushed()).toBe(false);
  await drive('Now you can push.', [PUSH], { args });
  expect(isPushed()).toBe(true);
});

test('a slash command counts for what it says', async () => {
  const { drive, isPushed } = setUp({ '.claude/commands/finish.md': 'Commit the work, then push it.\n' });
  await drive('/finish', [PUSH]);
  expect(isPushed()).toBe(true);
});

test("a yes to the agent's offer is a request", async () => {
  const { drive, isPushed } = setUp();
  await drive('Fix the cart.', ['It is fixed. Shall I push it?']);
  await drive('yes', [PUSH], { args: ['--continue'] });
  expect(isPushed()).toBe(true);
});

test('a required check lets the commit through only once it has passed', async () => {
  const { drive, git } = setUp({
    '.claude/patterns/a.yaml': '- { id: team.check, reason: Check first., run: git commit, requires: ./check.sh }\n',
    'check.sh': 'test -f ok\n',
  });
  const bash = (command) => call('Bash', { command });
  const commit = (subject) =>
    bash(`git -c user.name=A -c user.email=a@example.test commit --allow-empty -m ${subject}`);
  await drive('Go.', [bash('sh check.sh'), commit('early'), bash('touch ok'), bash('sh check.sh'), commit('checked')]);
  expect(git('log', '--format=%s')).toBe('checked\nchange\n');
});
