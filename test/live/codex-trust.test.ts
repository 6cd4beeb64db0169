import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { installTool, TOOLS } from '../../bench/tools.ts';
import { scratchProject } from '../support/scratch.ts';

/** The hashes by which the real Codex knows the hooks that a user has trusted. */
async function hashesIn({ root, env }) {
  const codex = spawn(`${installTool(TOOLS.codex)}/node_modules/.bin/codex`, ['app-server'], { cwd: root, env });
  onTestFinished(() => codex.kill());
  const send = (message) => codex.stdin.write(`${JSON.stringify(message)}\n`);
  send({ id: 1, method: 'initialize', params: { clientInfo: { name: 'test', version: '1' } } });
  for await (const line of createInterface(codex.stdout)) {
    const { id, result } = JSON.parse(line);
    if (id === 1) send({ id: 2, method: 'hooks/list', params: { cwds: [root] } });
    if (id === 2) return result.data[0].hooks.map(({ currentHash }) => currentHash);
  }
}

test('an upgrade that adds the command for Windows leaves the hooks trusted elsewhere', async () => {
  const project = scratchProject();
  const offline =
    'model_provider = "none"\n[model_providers.none]\nname = "none"\n[analytics]\nenabled = false\n[features]\nplugins = false\n';
  project.write({
    '../.codex/config.toml': `${offline}[projects.${JSON.stringify(project.root)}]\ntrust_level = "trusted"\n`,
  });
  project.cuite(['init', '--yes', '--client', 'codex']);
  const now = await hashesIn(project);
  const released = JSON.parse(project.read('.codex/hooks.json'), (key, value) =>
    key === 'commandWindows' ? undefined : value,
  );
  project.write({ '.codex/hooks.json': JSON.stringify(released) });
  expect([now.length, await hashesIn(project)]).toEqual([7, now]);
});
