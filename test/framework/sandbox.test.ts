import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { clientPlaces } from '../../src/clients/table.ts';
import { checkLeftovers, checkSandbox } from '../../src/framework/sandbox/checks.ts';
import { sandboxFault } from '../../src/framework/sandbox/proof.ts';
import { readNote, removeSandbox, writeSandbox } from '../../src/framework/sandbox/switch.ts';
import { toolsInUse } from '../../src/framework/sandbox/wanted.ts';
import { realMachine } from '../../src/machine/real.ts';
import { openProject } from '../../src/project/project.ts';
import { surveyOf } from '../../src/undo/loss/survey.ts';
import { allowing } from '../support/payloads.ts';
import { need } from '../support/programs.ts';
import { scratchProject } from '../support/scratch.ts';

const LOCAL = '.claude/settings.local.json';
const open = ({ env, root }, more = {}) => openProject(realMachine({ ...env, ...more }), root, clientPlaces());
const on = (project) => writeSandbox(open(project), toolsInUse(open(project)));
const off = (project) => removeSandbox(open(project), readNote(open(project)));
const written = (project) => JSON.parse(project.read(LOCAL)).sandbox;

test('the lists come from the policy and the tools in use, and off leaves no trace', () => {
  const project = scratchProject({
    'web/package.json': '{}',
    'scripts/my hook.sh': '',
    '.claude/tuning.conf': 'scope.writable = ~/notes',
    '.claude/.cache/blocked-domains.txt': 'bad.example.com',
    '.claude/settings.json': JSON.stringify({
      ...JSON.parse(allowing('example.com', 'github.io', '10.0.0.1')),
      hooks: { Stop: [{ hooks: [{ type: 'command', command: 'sh "$CLAUDE_PROJECT_DIR"/scripts/"my hook.sh"' }] }] },
    }),
  });
  project.commit();
  const exclude = project.read('.git/info/exclude');
  on(project);
  const { filesystem, network } = written(project);
  const all = (...files) => expect.arrayContaining(files.map(project.path));
  expect(filesystem.allowWrite).toEqual(
    ['.', '../notes', '../.npm', '../.cache/node', '../.cache/node-gyp'].map(project.path),
  );
  expect(filesystem.denyWrite).toEqual(
    all(
      '.claude/cuite',
      '.claude/patterns',
      '.npmrc',
      'scripts/my hook.sh',
      '../.claude/tuning.conf',
      '../.cache/cuite',
    ),
  );
  expect(filesystem.denyRead).toEqual(
    all('../.kube/config', '../.cargo/credentials.toml', '../.local/state/cuite/undo'),
  );
  expect(filesystem.denyRead).not.toContain(project.path('../.npmrc'));
  expect(network.allowedDomains.slice(0, 4)).toEqual(['example.com', '*.example.com', 'github.io', '10.0.0.1']);
  expect(network.deniedDomains).toEqual(['bad.example.com', '*.bad.example.com']);
  expect(project.git('status', '--short')).toBe('');
  expect(on(project)).toBe(false);
  off(project);
  expect([project.exists(LOCAL), project.read('.git/info/exclude')]).toEqual([false, exclude]);
});

const OWN = '{\n\t"sandbox": {\n\t\t"enabled" : false,\n\t\t"excludedCommands": [ "cuite undo", "docker *" ]\n\t}\n}';
test.for([
  ['an empty object', '{}\n'],
  ['one line', '{"env":{"A":"1"}}'],
  ['settings of its own', OWN],
  ['a BOM and CRLF', `\ufeff${OWN.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${OWN}`, 'utf16le')],
])('off gives back the bytes of a file with %s', ([, content]) => {
  const project = scratchProject({ [LOCAL]: content });
  on(project);
  expect(checkSandbox(open(project))).toMatchObject([{ severity: 'ok' }]);
  off(project);
  expect(readFileSync(project.path(LOCAL))).toEqual(Buffer.from(content));
});

test('off keeps what the user has added since', () => {
  const project = scratchProject();
  on(project);
  project.write({ [LOCAL]: project.read(LOCAL).replace('"cuite undo",', '"cuite undo", "docker *",') });
  off(project);
  expect(written(project)).toEqual({ excludedCommands: ['docker *'] });
  expect(project.git('status', '--short')).toBe('');
});

test('doctor reports drift and mends it, and a new file gets no tool its credentials', async () => {
  const project = scratchProject({ '.claude/tuning.conf': 'scope.writable = ~/old', '.claude/cuite/package.json': '' });
  on(project);
  project.write({ '.claude/tuning.conf': 'scope.writable = ~/new', 'Cargo.toml': '' });
  const [drift] = checkSandbox(open(project));
  expect(drift.message).toMatch(/lacks \S+\/new, and still has \S+\/old\.$/);
  await drift.mend();
  expect(written(project).filesystem.allowWrite).toEqual([project.root, project.path('../new')]);
});

test('doctor removes only placeholders, and undo keeps none', async () => {
  need('/proc/self/mountinfo');
  const project = scratchProject({ '.zshrc': '', 'sub/a': '' });
  project.commit();
  const left = ['.git/config.lock', '.mcp.json', '.claude/skills', 'sub/.claude/loop.md'];
  const real = { '.bashrc': 'mine', '.zshrc': '', 'empty.txt': '' };
  project.write({ ...Object.fromEntries(left.map((file) => [file, ''])), ...real, '.profile': '' });
  for (const file of [...left, ...Object.keys(real)]) chmodSync(project.path(file), 0o444);
  const { files } = surveyOf(open(project), [{ path: project.root, recursive: true }], {
    deadline: Date.now() + 60_000,
    isCheckpoint: true,
  });
  expect(files.map(({ path }) => path).sort()).toEqual(['.bashrc', 'empty.txt'].map(project.path));
  await checkLeftovers(open(project))[0].mend();
  expect([...left, ...Object.keys(real), '.profile'].filter(project.exists)).toEqual([
    ...Object.keys(real),
    '.profile',
  ]);
});

test('the proof names what is missing, and fails for a sandbox that confines nothing', async () => {
  need('/proc/self/mountinfo');
  const project = scratchProject({ '../bin/socat': '' });
  const fault = () => sandboxFault(open(project, { PATH: project.path('../bin') }));
  expect(await fault()).toMatch(/needs bubblewrap\. /);
  project.write({ '../bin/bwrap': '#!/bin/sh\nuntil [ "$1" = --mount ]; do shift; done; shift; exec "$@"\n' });
  chmodSync(project.path('../bin/bwrap'), 0o755);
  expect(await fault()).toBe('The sandbox did not stop a program that tried to write, read, connect.');
  project.write({ '../bin/bwrap': '#!/bin/sh\necho No permissions >&2; exit 1\n' });
  expect(await fault()).toMatch(/does not start \(No permissions\).*AppArmor/);
});

test('on changes no tracked file, and the lists follow cuite allow and the tuning', async () => {
  for (const program of ['bwrap', 'socat']) need(program);
  const project = scratchProject({ 'shared.json': '{}', '.claude/tuning.conf': '' });
  symlinkSync('../shared.json', project.path(LOCAL));
  project.commit();
  expect(project.cuite(['sandbox', 'on', '--yes'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('git tracks'),
  });
  project.git('rm', '-q', LOCAL);
  expect(project.cuite(['sandbox', 'on', '--yes']).stdout).toMatch(/loopback[\s\S]*bypassPermissions/);
  project.cuite(['allow', 'docs.example.com']);
  expect(written(project).network.allowedDomains).toContain('*.docs.example.com');
  project.write({ '.claude/tuning.conf': 'scope.writable = ~/notes' });
  const prompt = { hook_event_name: 'UserPromptSubmit', prompt: 'Go.' };
  expect((await project.hook(prompt)).systemMessage).toContain('now matches the policy');
  expect(written(project).filesystem.allowWrite).toContain(project.path('../notes'));
});
