// Every registered command under the real PowerShell, started as the clients start it on Windows.

import { rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { PROBES } from '../../src/clients/claude/probes.ts';
import { pluginCommand } from '../../src/clients/claude/registration.ts';
import { SAMPLE_TIP } from '../../src/clients/probes.ts';
import { clientNamed } from '../../src/clients/table.ts';
import { powerShell } from '../../src/framework/install/hook-shell.ts';
import { commandsOf, DIST, FORCED_PUSH, SETTINGS, settingsOf } from '../framework/installs.ts';
import { call, runClaude, toolResults } from '../support/client.ts';
import { need } from '../support/programs.ts';
import { scratchProject } from '../support/scratch.ts';

const FILES = {
  '.claude/agents/experts/sample/tips.md': `${SAMPLE_TIP}\n`,
  'off.json': '{"disableAllHooks": true}',
  'sub/a': '',
};
const QUIET = { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' };
const setUp = () => scratchProject(FILES, { name: `José's $x [1] project` });

const fire = (project, command, payload, { env = {}, cwd = project.root } = {}) =>
  project.start(need('pwsh'), powerShell('').argumentsFor(command), {
    cwd,
    input: project.payloadOf(payload),
    env: { ...QUIET, CLAUDE_PROJECT_DIR: cwd, ...env },
  });

/** conda-forge starts pwsh through a script. */
function withOnlyDirname({ home }) {
  symlinkSync(need('dirname'), `${home}/dirname`);
  return home;
}

async function expectProbes(project, probes, commandFor, options) {
  for (const { event, payload, answer = /^$/ } of probes) {
    const reply = await fire(project, commandFor(event), { ...payload(project.root), hook_event_name: event }, options);
    expect(reply, event).toEqual({ status: 0, stdout: expect.stringMatching(answer), stderr: '' });
  }
}

test("the project's hooks answer every event, also from a subfolder", async () => {
  const project = setUp().init();
  expect(PROBES.map(({ event }) => event).sort()).toEqual(Object.keys(settingsOf(project).hooks).sort());
  await expectProbes(project, PROBES, (event) => commandsOf(project, event)[0], { cwd: project.path('sub') });
});

test("the plugin's hooks answer every event, and step aside for the project's", async () => {
  const [project, env] = [setUp(), { CLAUDE_PLUGIN_ROOT: DIST }];
  await expectProbes(project, PROBES, pluginCommand, { env });
  expect(await fire(project.init(), pluginCommand('PreToolUse'), FORCED_PUSH, { env })).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test.each(['codex', 'gemini'])('the hooks of %s answer', async (client) => {
  const project = setUp();
  project.cuite(['init', '--yes', '--client', client]);
  const { hooks } = settingsOf(project, clientNamed(client).setup({ env: {} }).own.file);
  const commandFor = (event) => hooks[event][0].hooks[0].commandWindows ?? hooks[event][0].hooks[0].command;
  const others = Object.keys(hooks).flatMap((event) =>
    /Tool/.test(event) ? [] : { event, payload: () => ({}), answer: /^(?!.*runtime\.error)/ },
  );
  await expectProbes(project, [...clientNamed(client).setup({ env: {} }).probes, ...others], commandFor, {
    env: { CLAUDE_PROJECT_DIR: undefined },
  });
});

test('text beyond ASCII arrives and returns whole', async () => {
  const project = setUp().init();
  const payload = { hook_event_name: 'PreToolUse', tool_name: 'Write', tool_input: { file_path: '/etc/größe-日本' } };
  expect((await fire(project, commandsOf(project, 'PreToolUse')[0], payload)).stdout).toContain('/etc/größe-日本');
});

test.each([
  ['no Node', (project) => ({ PATH: withOnlyDirname(project) }), /Node was not found/],
  ['a crash', (project) => project.write({ '.claude/cuite/bin/cuite': 'throw 1' }), /crashed \(exit 1\).*cuite init/],
  [
    'a hang',
    (project) => project.write({ '.claude/cuite/bin/cuite': 'for (;;);' }) ?? { CUITE_WATCHDOG_SECONDS: '1' },
    /did not answer in time/,
  ],
  ['an emptied script', (project) => project.write({ '.claude/cuite/hooks/run.ps1': '' }), /restore it from git/],
  ['a missing folder', (project) => rmSync(project.path('.claude/cuite'), { recursive: true }), /restore it from git/],
])('%s stops a tool with advice, and never forces another turn', async (_, sabotage, cause) => {
  const project = setUp().init();
  const env = sabotage(project);
  const stopped = await fire(project, commandsOf(project, 'PreToolUse')[0], FORCED_PUSH, { env });
  expect(stopped).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
  const told = await fire(project, commandsOf(project, 'Stop')[0], { hook_event_name: 'Stop' }, { env });
  expect([told.status < 2, told.stdout + told.stderr]).toEqual([true, expect.stringMatching(cause)]);
});

test('the real client reads and is denied when it hands the hooks to PowerShell', async () => {
  const project = scratchProject({ 'a.txt': 'Readable.' }).init();
  const settings = settingsOf(project);
  for (const [group] of Object.values(settings.hooks)) group.hooks[0].shell = 'powershell';
  project.write({ [SETTINGS]: JSON.stringify(settings), '.claude/cuite/hooks/run.sh': 'exit 2' });
  const run = await runClaude({
    cwd: project.root,
    home: project.home,
    args: ['--allowedTools', 'Bash'],
    env: { ...QUIET, PATH: `${project.env.PATH}:${dirname(need('pwsh'))}` },
    turns: [call('Read', { file_path: project.path('a.txt') }), call('Bash', { command: 'touch ../escaped' })],
  });
  expect(toolResults(run).map(({ text }) => text)).toEqual([
    expect.stringContaining('Readable.'),
    expect.stringContaining('cuite [scope.outside]'),
  ]);
});
