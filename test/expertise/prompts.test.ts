// Holds the prompts and the manual's samples to the code that they speak of.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bash, before, replay } from '../support/payloads.ts';
import { CHECKOUT, scratchProject } from '../support/scratch.ts';
import { expertise, validated } from './support.ts';

const read = (file) => readFileSync(`${CHECKOUT}/${file}`, 'utf8');
const as = (agent_type) => ({ agent_id: 'a1', agent_type });
const stopped = async (payload) => (await replay(payload)).output?.hookSpecificOutput?.permissionDecision;

test('the security agent has ten categories, and the guard lets it run each audit that it is told to', async () => {
  const prompt = read('templates/agents/security-agent.md');
  expect(prompt.match(/^\d+\. \*\*/gm)).toHaveLength(10);
  const audits = [...prompt.matchAll(/`([^`]*)`/g)]
    .map(([, command]) => command)
    .filter((command) => /audit|vulncheck/.test(command));
  const commands = [...audits, 'cuite vet npm:left-pad', 'touch fixed.js'];
  const verdicts = await Promise.all(commands.map((command) => stopped(bash(command, as('security-agent')))));
  expect([audits.length, commands.filter((_, index) => verdicts[index])]).toEqual([9, ['touch fixed.js']]);
});

test.each([
  ['agents/scout-agent.md', 'scout-agent', 'WebFetch', { url: 'https://github.com/', prompt: 'How?' }],
  ['starters/domain/plan-agent.md.tmpl', 'pay-plan-agent', 'WebSearch', { query: 'refund api' }],
  [
    'starters/domain/improve-agent.md.tmpl',
    'pay-improve-agent',
    'Write',
    { file_path: '.claude/agents/experts/pay/tips.md', content: '' },
  ],
])('%s has the tool that its work needs, and may use it', async (file, agent, tool, input) => {
  expect(/^tools: (.*)/m.exec(read(`templates/${file}`))[1].split(', ')).toContain(tool);
  expect(await stopped(before(tool, input, as(agent)))).toBeUndefined();
});

test('/cuite-sync and the manual name every domain fault that the doctor has', () => {
  const faults = [...read('src/framework/doctor/domains.ts').matchAll(/fault\('(\w+)'|'domain\.(\w+)'/g)];
  const ids = faults.map(([, short, long]) => short ?? long).sort();
  const namedIn = (file) => [...read(file).matchAll(/`domain\.(\w+)`/g)].map(([, id]) => id).sort();
  expect([ids.length, namedIn('templates/commands/cuite-sync.md'), namedIn('docs/workflows.md')]).toEqual([
    7,
    ids,
    ids,
  ]);
});

test("the manual's filled file passes every check, and routes as the manual shows", () => {
  const project = scratchProject({
    [expertise('billing')]: /```yaml\n(.*?)```/s.exec(read('docs/expertise.md'))[1],
    'services/pay/ledger.ts': "import pg from 'pg';\nexport function postEntry() {}\n",
    'services/pay/fees.ts': 'Math.floor(1);\n',
    'services/pay/refund.ts': '',
    'services/accounts/close.ts': '',
    'services/pay/handlers/hook.ts': '',
  }).init();
  project.cuite(['domain', 'add', 'billing']);
  project.cuite(['domain', 'add', 'accounts', '--path', 'services/accounts']);
  expect(validated(project).find(({ domain }) => domain === 'billing')).toMatchObject({
    status: 'PASS',
    rules: [{ state: 'holds' }, { state: 'holds' }],
  });
  const [, task, printed] = /`cuite route '(.*)'`:\n\n```text\n([^`]*)/.exec(read('docs/workflows.md'));
  expect(project.cuite(['route', task]).stdout).toBe(printed);
});
