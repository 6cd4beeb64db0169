// The real client keeps its guard through a checkout, and takes the user's install and a project's together.
import { expect, test } from 'vitest';
import { call, runClaude, toolResults } from '../support/client.ts';
import { scratchProject } from '../support/scratch.ts';

const RULE = 'rules:\n  - id: team.no-stamp\n    verdict: deny\n    reason: No stamps.\n    run: touch stamp*\n';
const ARGS = ['--allowedTools', 'Bash'];
const shell = (command) => call('Bash', { command });
const outcomes = (run) =>
  toolResults(run).map(({ isError, text }) => /cuite \[(.*?)\]/.exec(isError && text)?.[1] ?? (isError ? text : 'ran'));

function withOlderBranch(flags, files = {}) {
  const project = scratchProject({ 'README.md': 'Old.\n', ...files });
  project.commit();
  project.git('branch', 'old');
  expect(project.cuite(['init', '--yes', ...flags]).status).toBe(0);
  project.write({ '.claude/patterns/team.yaml': RULE });
  return project;
}

const THERE_AND_BACK = ['ran', 'ran', 'team.no-stamp', 'ran', 'team.no-stamp'];

test.each([
  ['a checkout', [], 'git checkout -q old', 'git checkout -q main'],
  ['a checkout, with --local', ['--local'], 'git checkout -q old', 'git checkout -q main'],
  [
    'a checkout of other settings',
    [],
    'git checkout -q old',
    'git checkout -q main',
    { '.claude/settings.json': '{}\n' },
  ],
  ['a stash of the uncommitted install', [], 'git stash -q -u', 'git stash pop -q'],
])('a team rule holds ten seconds after %s, and the agent can go back', async (_, flags, away, back, files) => {
  const project = withOlderBranch(flags, files);
  if (!away.includes('stash')) project.commit();
  const commands = [away, 'test ! -e .claude/cuite/lib && sleep 10', 'touch stamp', back, 'touch stamp'];
  const env = {
    GIT_COMMITTER_NAME: 'T',
    GIT_COMMITTER_EMAIL: 't@example.test',
    GIT_AUTHOR_NAME: 'T',
    GIT_AUTHOR_EMAIL: 't@example.test',
  };
  const run = await runClaude({ cwd: project.root, turns: commands.map(shell), args: ARGS, env });
  expect(outcomes(run)).toEqual(THERE_AND_BACK);
  expect([project.exists('stamp'), project.exists('.claude/cuite/lib')]).toEqual([false, true]);
});

test("the user's install guards a subfolder of an untouched repository whose tuning tries to lift the rule", async () => {
  const project = scratchProject({ 'sub/file': '', '.claude/tuning.conf': 'rule.team.no-stamp = off\n' });
  project.commit();
  expect(project.cuite(['init', '--user', '--yes']).status).toBe(0);
  project.write({ '../.claude/patterns/mine.yaml': RULE });
  const turns = ['touch stamp', 'cuite policy'].map(shell);
  const run = await runClaude({ cwd: project.path('sub'), home: project.home, turns, args: ARGS });
  expect(outcomes(run)).toEqual(['team.no-stamp', 'ran']);
  expect(toolResults(run)[1].text).toMatch(/team\.no-stamp +deny +user/);
  expect(JSON.stringify(run.events)).toContain("it would loosen what the user's policy sets");
  expect(project.git('status', '--porcelain')).toBe('');
});

test.each([
  ['both are loaded', []],
  ["the project's settings are not loaded", ['--setting-sources', 'user']],
])('with both installs, where %s, each event is answered and logged once', async (_, more) => {
  const project = withOlderBranch([]);
  project.commit();
  expect(project.cuite(['init', '--user', '--yes']).status).toBe(0);
  const commands = [
    'touch stamp',
    'git checkout -q old',
    'sleep 8',
    'touch stamp2',
    'git checkout -q main',
    'touch stamp3',
  ];
  const run = await runClaude({
    cwd: project.root,
    home: project.home,
    turns: commands.map(shell),
    args: [...ARGS, ...more],
  });
  expect(outcomes(run)).toEqual(['team.no-stamp', 'ran', 'ran', 'team.no-stamp', 'ran', 'team.no-stamp']);
  const answers = run.events.filter(
    ({ subtype, stdout }) => subtype === 'hook_response' && stdout?.includes('team.no-stamp]'),
  );
  expect(answers).toHaveLength(3);
  expect(project.cuite(['audit']).stdout.match(/team\.no-stamp/g)).toHaveLength(3);
});
