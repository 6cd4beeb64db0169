import { expect, test } from 'vitest';
import { transcriptFolderFor } from '../../src/clients/claude/transcript.ts';
import { PRESETS } from '../../src/framework/rule-presets.ts';
import { before } from '../support/payloads.ts';
import { repository } from './support.ts';

const FILES = {
  'db/"new" #1/migrations/001_users.sql': 'a\n',
  'db/"new" #1/migrations/index.ts': 'a\n',
  'src/cart.test.ts': 'a\n',
  'src/api.gen.ts': 'a\n',
  'pnpm-lock.yaml': 'a\n',
  'package.json': '{"scripts":{"lint":"eslint ."}}',
  '.github/workflows/ci.yml': 'a\n',
};

test('each preset fits, passes its examples, and then guards', async () => {
  const project = repository(FILES);
  expect(project.cuite(['rules', 'add', ...Object.keys(PRESETS), '--yes'])).toMatchObject({ status: 0, stderr: '' });
  const fired = async (step) => (await project.findings(step)).map(({ rule }) => rule).join();
  const edit = (file_path) => before('Edit', { file_path, old_string: 'a', new_string: 'it.only(' });
  const steps = [
    ...Object.keys(FILES).map(edit),
    'npm i',
    'npm i -g a',
    'pnpm install',
    'git commit -m a',
    'pnpm run lint && git commit -m a',
  ];
  expect((await Promise.all(steps.map(fired))).map((id) => id.replace('team.', ''))).toEqual([
    ...['migrations', '', 'skipped-tests', 'generated-files', 'lock-files', '', 'ci-files'],
    ...['package-manager', '', '', 'lint-before-commit', ''],
  ]);
  expect(project.cuite(['rules', 'add', 'migrations', '--yes'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('.claude/patterns/migrations.yaml exists already'),
  });
});

test('a draft is checked and tried on past sessions, and written only with --yes', () => {
  const project = repository();
  const content = ['make seed', 'ls', 'make -j2 seed'].map((command, id) => ({
    type: 'tool_use',
    id: `t${id}`,
    name: 'Bash',
    input: { command },
  }));
  const entry = { type: 'assistant', sessionId: 'a', cwd: project.root, message: { content } };
  project.write({ [`../.claude/projects/${transcriptFolderFor(project.root)}/a.jsonl`]: JSON.stringify(entry) });
  const add = (input, ...flags) => project.cuite(['rules', 'add', '--from', '-', ...flags], { input });
  const draft = '# Ours.\n- id: team.seed\n  reason: No.\n  run: make seed\n  stops: make seed\n';

  expect(add(draft).stdout).toContain(
    'It would have fired 2 times in 3 calls of 1 past session.\n  make seed\n  make -j2 seed\n',
  );
  expect(add(`${draft}  passes: make seed\n`, '--yes')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('should pass'),
  });
  expect(project.exists('.claude/patterns')).toBe(false);
  expect(add(draft, '--yes').status).toBe(0);
  expect(project.read('.claude/patterns/seed.yaml')).toBe(
    `# yaml-language-server: $schema=../cuite/schemas/team-rules.json\n${draft}`,
  );
});
