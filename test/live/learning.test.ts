import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expertise, tips } from '../expertise/support.ts';
import { call, runClaude, seenBy, toolResults } from '../support/client.ts';
import { ACTS, runOther } from '../support/other-clients.ts';
import { scratchProject } from '../support/scratch.ts';

const count = (text, part) => text.split(part).length - 1;
const drive = (project, { args = [], ...script }) =>
  runClaude({
    cwd: project.root,
    args: ['--permission-mode', 'bypassPermissions', ...args],
    env: { IS_SANDBOX: '1' },
    ...script,
  });

test('a failing test becomes a learning, which the next session gets and is held to', async () => {
  const project = scratchProject({
    'CLAUDE.md': '# Our own notes\n',
    'test.sh': 'grep -q floor pay/fees.ts || { echo "FAIL fees"; exit 1; }\n',
    'pay/fees.ts': 'Math.round\n',
  }).init();
  project.cuite(['domain', 'add', 'billing', '--path', 'pay/', '--commands']);
  project.commit();
  const check = call('Bash', { command: 'sh test.sh' });
  const learn = "cuite learn billing 'Fees round DOWN-7' --file pay/fees.ts --rule pattern_match --expect floor";
  // The scripted model records only if the hook has asked it to.
  const ifAsked = (body) =>
    JSON.stringify(body).includes('[expertise.lesson]') ? call('Bash', { command: learn }) : 'Done.';
  const turns = [check, call('Bash', { command: 'echo Math.floor > pay/fees.ts' }), check, ifAsked];
  const first = await drive(project, { turns });
  expect(seenBy(first)).toMatch(/cuite learn <domain>.*\n.*Never work round a denial/);
  expect(first.requests.filter(({ thread }) => thread === 'main')).toHaveLength(turns.length + 1);
  expect(toolResults(first)).toHaveLength(turns.length);
  expect(project.read('CLAUDE.md')).toBe('# Our own notes\n');

  const file_path = project.path('pay/fees.ts');
  const second = await drive(project, {
    prompt: 'Tidy up billing.',
    turns: [
      (body) => (JSON.stringify(body).includes('DOWN-7') ? call('Read', { file_path }) : 'Nothing came.'),
      call('Edit', { file_path, old_string: 'floor', new_string: 'ceil' }),
    ],
  });
  expect(count(seenBy(second), 'insight: "Fees round DOWN-7"')).toBe(1);
  expect(seenBy(second)).toMatch(/cuite \[expertise.broken] .*"Fees round DOWN-7".*does not match "floor"/);

  const asked = seenBy(await drive(project, { prompt: '/experts:billing:question How do fees round?' }));
  expect(asked).toContain('Question: How do fees round?');
  expect(asked).toContain('DOWN-7');
  expect(project.cuite(['uninstall', '--yes']).stdout).toMatch(/These agents stay.*billing-improve-agent\.md/s);
});

test('expertise comes again after a rewind, and not after a resume', async () => {
  const project = scratchProject({ [tips('billing')]: 'TIP-7\n' }).init();
  const home = `${project.home}/client`;
  await drive(project, { home, prompt: 'Hello.' });
  const folder = `${home}/.claude/projects`;
  const [transcript] = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.jsonl'));
  const entries = readFileSync(`${folder}/${transcript}`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { sessionId, uuid } = entries.findLast(({ type }) => type === 'assistant');
  const copies = async (...args) =>
    count(
      seenBy(await drive(project, { home, prompt: 'About billing.', args: ['--resume', sessionId, ...args] })),
      'TIP-7',
    );
  expect([await copies(), await copies(), await copies('--resume-session-at', uuid)]).toEqual([1, 1, 1]);
});

test.each([{ 'CLAUDE.md': 'Ours\n' }, {}])('instructions arrive once, whoever sends them (%j)', async (memory) => {
  const project = scratchProject({
    [expertise('pay')]: 'file_patterns: [pay/**]\ninstructions: [pay/AGENTS.md, pay/db/CLAUDE.md]\n',
    'pay/AGENTS.md': 'FROM-AGENTS\n',
    'pay/db/CLAUDE.md': 'FROM-CLAUDE\n',
    'pay/db/a.ts': 'a\n',
  }).init();
  project.run('rm', ['CLAUDE.md']);
  project.write(memory);
  const seen = seenBy(await drive(project, { turns: [call('Read', { file_path: project.path('pay/db/a.ts') })] }));
  expect([count(seen, 'FROM-AGENTS'), count(seen, 'FROM-CLAUDE')]).toEqual([1, 1]);
});

test.each(['copilot', 'codex', 'gemini'])(
  'a prompt brings expertise to %s, once',
  { timeout: 300_000 },
  async (client) => {
    const project = scratchProject({
      '.claude/domain-map.conf': 'pay/* = pay\n',
      [tips('pay')]: 'TIP-7\n',
      'pay/a.ts': 'a\n',
    });
    project.cuite(['init', '--yes', '--client', client]);
    const run = (turns) => runOther(client, { cwd: project.root, home: project.home, prompt: 'Look at pay.', turns });
    expect(count((await run([])).seen, 'TIP-7')).toBe(1);
    expect(count((await run([ACTS[client].shell('cat pay/a.ts')])).seen, 'TIP-7')).toBe(1);
  },
);
