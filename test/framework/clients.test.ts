import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { clientNamed } from '../../src/clients/table.ts';
import { scratchProject } from '../support/scratch.ts';

const CODEX = '.codex/hooks.json';
const GEMINI = '.gemini/settings.json';
const OWN = {
  [CODEX]: '{\r\n\t"hooks": {\r\n\t\t"Stop": [{"hooks": [{"type": "command", "command": "make"}]}]\r\n\t}\r\n}\r\n',
  [GEMINI]: '{\n    // Ours.\n    "ui": { "theme": "dark" } // For the night.\n}\n',
};
const init = (project, ...flags) => project.cuite(['init', '--yes', ...flags]);
const clientLines = (project) => project.cuite(['doctor']).stdout.replace(/\s+/g, ' ');

test("Codex's entries never change, because it would drop them", () => {
  const digest = createHash('sha256')
    .update(
      JSON.stringify(clientNamed('codex').setup({ env: {} }).own.groups, (key, value) =>
        key === 'commandWindows' ? undefined : value,
      ),
    )
    .digest('hex');
  expect(digest.slice(0, 16)).toBe('23d391409cf4ede6');
});

test('init offers the clients that it sees, merges on request, and uninstall gives the files back', () => {
  const project = scratchProject({ ...OWN, '.gitignore': '.gemini/\n' });
  const files = () => ({ [CODEX]: project.read(CODEX), [GEMINI]: project.read(GEMINI) });
  expect(init(project).stdout).toMatch(/--client\s+codex[\s\S]*--client\s+gemini/);
  expect(files()).toEqual(OWN);

  const said = init(project, '--client', 'Codex, gemini').stdout.replace(/\s+/g, ' ');
  expect(said).toMatch(/git ignores \.gemini\/settings\.json.*trust the folder and then each hook.*Start gemini/);
  expect(JSON.parse(project.read(CODEX)).hooks.Stop.map(({ hooks }) => hooks[0].command)).toEqual([
    'make',
    expect.stringContaining('codex Stop'),
  ]);
  expect(init(project).stdout).toContain('nothing was changed');
  expect(clientLines(project)).toMatch(
    /For Copilot CLI, the hook stops.*For Codex, the hook stops.*For Gemini CLI, the hook stops/,
  );

  expect(project.cuite(['uninstall', '--yes']).stderr).toBe('');
  expect(files()).toEqual(OWN);
});

test('doctor names an off switch and a broken entry, and uninstall removes the files that init made', () => {
  const project = scratchProject();
  init(project, '--client=codex,gemini');
  const good = project.read(GEMINI);
  project.write({
    '../.codex/config.toml': '[features]\nhooks = false\n',
    [GEMINI]: good.replace('sh gemini PreToolUse', 'sh codex PreToolUse'),
  });
  const said = clientLines(project);
  for (const fault of [
    'switches hooks off for Codex',
    'as trusted',
    'changed or incomplete',
    'Gemini CLI does not work',
  ])
    expect(said).toContain(fault);
  project.cuite(['uninstall', '--yes']);
  expect(['.codex', '.gemini'].filter(project.exists)).toEqual([]);
});

test.each([
  ['cursor', {}, '"cursor" is not a client'],
  ['codex', { [CODEX]: '{\n"hooks": {,}' }, `${CODEX}:2: not valid JSON`],
  ['codex', { [CODEX]: '{\n"Stop": []}' }, `${CODEX}:2: Codex skips a file with "Stop"`],
  ['codex', { [CODEX]: '\ufeff{}' }, 'Save it as UTF-8'],
  ['gemini', { [GEMINI]: '{"hooks": []}' }, '"hooks" must be a JSON object'],
])('init changes nothing for bad input %#', (client, files, message) => {
  const project = scratchProject(files);
  expect(init(project, '--client', client).stderr.replace(/\s+/g, ' ')).toContain(message);
  expect(project.exists('.claude')).toBe(false);
});
