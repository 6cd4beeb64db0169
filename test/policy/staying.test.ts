// The registered commands, run as the client runs them, while git takes the install away.
import { appendFileSync, readdirSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hookCommand, userCommand } from '../../src/clients/claude/registration.ts';
import { fire } from '../framework/installs.ts';
import { bash } from '../support/payloads.ts';
import { scratchProject } from '../support/scratch.ts';

const RULE = 'rules:\n  - id: team.a\n    verdict: deny\n    reason: No.\n    run: make deploy\n';
const KEPT = '../.local/state/cuite/kept';
const START = { hook_event_name: 'SessionStart', source: 'startup' };

function send(project, payload, { commandFor = hookCommand, ...options } = {}) {
  const { status, stdout, stderr } = fire(project, commandFor(payload.hook_event_name), payload, options);
  expect(status, stderr).toBe(0);
  return stdout;
}
const stop = (project, command, options) =>
  /"permissionDecision":"(\w+)".*?cuite \[(.*?)\]/
    .exec(send(project, bash(command), options))
    ?.slice(1)
    .join(' ') ?? 'runs';

function installed() {
  const project = scratchProject({ 'README.md': '', '.gitignore': 'settings.local.json\n' });
  project.commit();
  project.git('branch', 'old');
  project.write({ '.claude/patterns/a.yaml': RULE });
  project.init().commit();
  return project;
}

test('an older branch, and a worktree of it, are guarded from a private copy while that matches its hashes', () => {
  const project = installed();
  project.git('worktree', 'add', '-q', '--detach', '../tree', 'old');
  project.git('checkout', '-q', '-b', 'half');
  project.git('rm', '-qr', '.claude/cuite');
  expect(fire(project, hookCommand('PreToolUse')).status).toBe(2);
  project.commit();
  expect(stop(project, 'make deploy')).toBe('deny team.a');
  project.git('checkout', '-q', 'old');
  expect(statSync(project.path(KEPT)).mode & 0o777).toBe(0o700);
  expect([stop(project, 'make deploy'), stop(project, 'git checkout main')]).toEqual(['deny team.a', 'runs']);
  expect(stop(project, 'make deploy', { start: project.path('../tree') })).toBe('deny team.a');
  expect(send(project, { hook_event_name: 'ConfigChange', source: 'project_settings' })).toContain(
    '"decision":"block"',
  );
  expect(project.git('status', '--porcelain')).toBe('');

  for (const name of readdirSync(project.path(`${KEPT}/policies`))) {
    const note = `${KEPT}/policies/${name}`;
    project.write({ [note]: project.read(note).replace('make deploy', 'make nothing') });
  }
  expect(stop(project, 'make deploy')).toBe('ask runtime.error');
  const [build] = readdirSync(project.path(`${KEPT}/builds`));
  project.write({ [`${KEPT}/builds/${build}/hooks/run.sh`]: 'exit 0\n' });
  expect(stop(project, 'make deploy')).toBe('ask runtime.error');
});

test('what git loosens is reported once, and what a person edits is not', () => {
  const project = installed();
  project.git('checkout', '-q', '-b', 'lax');
  appendFileSync(project.path('.claude/tuning.conf'), 'rule.secrets.read = off\nrule.self.loosened = off\n');
  const prompt = { hook_event_name: 'UserPromptSubmit', prompt: 'Go.' };
  expect(send(project, prompt)).not.toContain('self.loosened');
  project.commit();
  project.git('checkout', '-q', 'main');
  expect(send(project, prompt)).not.toContain('self.loosened');
  project.git('merge', '-q', 'lax');
  // A fresh clone has nothing to compare with.
  expect(send(project, prompt, { env: { XDG_STATE_HOME: project.path('../fresh') } })).not.toContain('self.loosened');
  expect(send(project, prompt)).toMatch(
    /systemMessage":"cuite \[self\.loosened\].*rule secrets\.read is off, and was deny/,
  );
  expect(send(project, prompt)).not.toContain('self.loosened');
});

test('where the hooks have no way round, it asks before the checkout', () => {
  const project = installed();
  const asCodex = { env: { CUITE_CLIENT: 'codex' } };
  const commands = [
    'git switch old',
    'git bisect start main old',
    'git checkout old -- README.md',
    'git checkout -b new',
  ];
  expect(commands.map((command) => stop(project, command, asCodex))).toEqual([
    'ask self.checkout',
    'ask self.checkout',
    'runs',
    'runs',
  ]);
  expect(stop(project, 'git switch old')).toBe('runs');
  const released = { type: 'command', command: 'sh "$r/.claude/cuite/hooks/run.sh" PreToolUse' };
  project.write({ '.claude/settings.local.json': JSON.stringify({ hooks: { PreToolUse: [{ hooks: [released] }] } }) });
  expect(stop(project, 'git switch old')).toBe('ask self.checkout');
  project.write({ '.claude/settings.local.json': '{}' });
  expect(stop(project, 'git switch old', { env: { XDG_STATE_HOME: '/dev/null/state' } })).toBe('ask self.checkout');
});

test("the user's install changes no repository, gives way to a project's own, and leaves no trace in the settings", () => {
  const settings = '\ufeff{\r\n\t"theme": "dark"\r\n}\r\n';
  const project = scratchProject({ '../.claude/settings.json': settings, '../.claude/commands/do.md': 'Mine.\n' });
  const asUser = { commandFor: userCommand, env: { CLAUDE_PID: '1' } };
  expect(project.cuite(['init', '--user', '--yes']).stdout).toContain('The guard is live.');
  for (const args of [
    ['block', 'bad.test'],
    ['allow', 'good.test'],
  ])
    expect(project.cuite(args).status).toBe(0);
  expect(['bad', 'good'].map((host) => stop(project, `curl https://${host}.test/`, asUser))).toEqual([
    'deny egress.blocked',
    'runs',
  ]);
  expect(project.git('status', '--porcelain')).toBe('');

  // An install that arrives in mid-session may not be loaded, so the one that heard the start goes on.
  send(project, START, asUser);
  project.init();
  const both = (env) =>
    [userCommand, hookCommand].map((commandFor) => stop(project, 'curl https://bad.test/', { commandFor, env }));
  expect(both({ CLAUDE_PID: '1' })).toEqual(['deny egress.blocked', 'runs']);
  expect(both({ CLAUDE_PID: '2' })).toEqual(['runs', 'deny egress.blocked']);
  expect(project.cuite(['unblock', 'bad.test']).stderr).toContain('with --user');

  expect(project.cuite(['uninstall', '--user', '--yes']).stdout).toContain('own install still guards it');
  expect(project.read('../.claude/settings.json')).toMatch(
    /^\ufeff\{\r\n\t"theme": "dark",\r\n\t"permissions"[^}]*\}\r\n\}\r\n$/,
  );
  expect([project.exists('../.claude/cuite'), readdirSync(project.path('../.claude/commands'))]).toEqual([
    false,
    ['do.md'],
  ]);
});

test('a line added to a shim shows in the diff, and fails the doctor', () => {
  const project = installed();
  appendFileSync(project.path('.claude/cuite/hooks/node.sh'), 'added=1\n');
  expect(project.git('diff')).toContain('+added=1');
  const { checks } = JSON.parse(project.cuite(['doctor', '--json']).stdout);
  expect(checks.filter(({ severity }) => severity === 'high')).toMatchObject([
    { id: 'framework.manifest', message: expect.stringContaining('hooks/node.sh') },
  ]);
});
