import { chmodSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { checkNode } from '../../src/framework/doctor/runtime.ts';
import { memoryMachine } from '../../src/machine/memory.ts';
import { withoutNode } from '../support/node.ts';
import { bash } from '../support/payloads.ts';

const PUSH = bash('git push -f');
const ASKED = { status: 0, stdout: expect.stringContaining('git.force-push') };

function place(project, file, script) {
  const path = `${project.home}/${file}`;
  mkdirSync(dirname(path), { recursive: true });
  if (!script) return symlinkSync(process.execPath, path);
  project.write({ [path]: `#!/bin/sh\n${script}\n` });
  chmodSync(path, 0o755);
}

test.each([
  ['nvm', '.nvm/versions/node/v22.1.0/bin/node'],
  ['nvm, moved', 'my nvm/versions/node/v22.1.0/bin/node', 'NVM_DIR', 'my nvm'],
  ['fnm', '.local/share/fnm/node-versions/v20.9.0/installation/bin/node'],
  ['fnm on macOS', 'Library/Application Support/fnm/node-versions/v24.0.0/installation/bin/node'],
  ['Volta', '.volta/tools/image/node/20.18.0/bin/node'],
  ['asdf', '.asdf/installs/nodejs/22.18.0/bin/node'],
  ['mise', '.local/share/mise/installs/node/22/bin/node'],
  ['Homebrew', 'brew/opt/node@22/bin/node', 'HOMEBREW_PREFIX', 'brew'],
])('finds a Node that is only under %s, and remembers it', async (_, file, variable, folder) => {
  const project = withoutNode();
  place(project, file);
  const env = variable ? { [variable]: `${project.home}/${folder}` } : {};
  expect(await project.hookWith(PUSH, env)).toMatchObject({ ...ASKED, stderr: '' });
  expect(project.read('../.cache/cuite/node')).toBe(`${process.execPath}\n`);
  rmSync(`${project.home}/${file}`);
  expect(await project.hookWith(PUSH)).toMatchObject(ASKED);
});

test.each([1, 2, 126])('goes past a script that exits %i for a pinned version, in hooks and verbs', async (code) => {
  for (const run of [(project) => project.hookWith(PUSH), (project) => project.verb('explain', 'git push -f')]) {
    const project = withoutNode();
    place(project, 'first/node', `echo 'No such version is installed' >&2; exit ${code}`);
    place(project, 'last/node');
    expect(await run(project)).toMatchObject(ASKED);
  }
});

test("starts a version manager's stand-in only if there is nothing else", async () => {
  const project = withoutNode();
  place(project, 'shims/node', `: > "$HOME/started"; exec '${process.execPath}' "$@"`);
  place(project, '.asdf/installs/nodejs/22.18.0/bin/node');
  expect(await project.hookWith(PUSH)).toMatchObject(ASKED);
  expect(project.exists('../started')).toBe(false);
  for (const folder of ['.asdf', '.cache']) rmSync(`${project.home}/${folder}`, { recursive: true });
  expect(await project.hookWith(PUSH)).toMatchObject(ASKED);
});

test.each(['/gone/node\n', '/bin/false\n', '', '\0\n'])('a remembered %j is replaced', async (text) => {
  const project = withoutNode({ '../.cache/cuite/node': text });
  place(project, '.nvm/versions/node/v22.1.0/bin/node');
  expect(await project.hookWith(PUSH)).toMatchObject(ASKED);
  expect(project.read('../.cache/cuite/node')).toBe(`${process.execPath}\n`);
});

test("ignores the project's NODE_OPTIONS, and a Node in the project on a relative PATH", async () => {
  const project = withoutNode({ 'load.cjs': 'process.exit(0)' });
  place(project, `${project.root.slice(project.home.length)}/node`, 'exit 0');
  place(project, 'last/node');
  const env = { NODE_OPTIONS: '--require ./load.cjs', PATH: `.::${project.PATH}` };
  expect(await project.hookWith(PUSH, env)).toMatchObject(ASKED);
  expect(project.run('.claude/cuite/bin/cuite', ['explain', 'git push -f'], { env })).toMatchObject(ASKED);
});

test('with no Node, the hooks and the verbs say exactly that', async () => {
  const project = withoutNode();
  const said = expect.stringContaining('Node was not found in version 20 or later');
  expect(await project.hookWith(PUSH)).toMatchObject({ status: 2, stderr: said });
  expect(await project.hookWith({ hook_event_name: 'Stop' })).toMatchObject({ status: 0, stdout: said });
  expect(project.verb('doctor')).toMatchObject({ status: 1, stdout: '', stderr: said });
  expect(project.verb('hook')).toMatchObject({ status: 2, stderr: said });
});

test('the CLI runs through a link to it', () => {
  const project = withoutNode();
  place(project, 'last/node');
  symlinkSync(project.path('.claude/cuite/bin/cuite'), `${project.home}/last/cuite`);
  expect(project.run('cuite', ['explain', 'git push -f'], { env: { PATH: project.PATH } })).toMatchObject(ASKED);
});

test('on Windows without a shell, the doctor says what is needed', () => {
  const machine = { ...memoryMachine(), platform: 'win32', run: () => undefined };
  expect(checkNode({ machine }, 'C:/cuite')).toMatchObject([
    { severity: 'medium', message: expect.stringContaining('Neither Git Bash nor PowerShell') },
  ]);
});
