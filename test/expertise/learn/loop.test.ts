import { expect, test } from 'vitest';
import { metrics } from '../../../src/cli/expertise/metrics.ts';
import { matchDomains } from '../../../src/framework/domains/routing.ts';
import { after, bash, before } from '../../support/payloads.ts';
import { scratchProject } from '../../support/scratch.ts';
import { madeUpSession } from '../../support/session.ts';
import { expertise, lines, memoryProject, sources, tips, toldIn, verbIn } from '../support.ts';

const MAP = { '.claude/domain-map.conf': 'pay/** = pay\n' };
const prompt = (text, more = {}) => ({ hook_event_name: 'UserPromptSubmit', prompt: text, ...more });
const reasons = async (session, payload, rule) =>
  (await session.send(payload)).findings.flatMap((finding) => (finding.rule === rule ? finding.reason : []));
const passed = (command) => after('Bash', { command }, { stdout: '', stderr: '', interrupted: false });
const failed = (command) => ({ ...bash(command), hook_event_name: 'PostToolUseFailure', error: 'Exit code 1\nFAIL' });

test('the lesson is asked for once, and only when edits in a domain mended the check', async () => {
  const session = madeUpSession({ files: { ...MAP, 'pay/a.ts': '', 'b.ts': '' } });
  const counts = [];
  for (const file of [undefined, 'b.ts', 'pay/a.ts', 'pay/a.ts']) {
    await session.send(failed('npm test'));
    if (file) await session.send(after('Write', { file_path: `/home/dev/project/${file}`, content: '' }));
    counts.push((await reasons(session, passed('npm test'), 'expertise.lesson')).length);
  }
  expect(counts).toEqual([0, 0, 1, 0]);
  expect((await session.send({ hook_event_name: 'Stop' })).findings).toEqual([]);
});

const KNOWN = {
  ...MAP,
  [expertise('pay')]: 'keywords: [refund, invoice]\ngotchas: [PAY-FACT]\nrelationships:\n  - domain: x\n',
  [tips('x')]: 'X-FACT',
  [tips('test')]: 'TEST-FACT',
};

test.each([
  ['Why is Pay slow?', 'PAY'],
  ['look at pay/fees.ts', 'PAY'],
  ['refund the invoices', 'PAY'],
  ['/experts:pay:question why', 'PAY'],
  ['tidy the x domain', 'X'],
  ['one refund', ''],
  ['test that 2.x sets x', ''],
  ['read https://example.test/pay/now', ''],
  ['/do speed up pay', ''],
  ['<task-notification>pay</task-notification>', ''],
])('the prompt %j brings %j, once', async (text, domain) => {
  const session = madeUpSession({ files: KNOWN });
  const facts = async () =>
    (await reasons(session, prompt(text), 'expertise.prompt'))
      .join()
      .match(/\w+(?=-FACT)/g)
      ?.join() ?? '';
  expect([await facts(), await facts()]).toEqual([domain, '']);
});

test('a briefing names its neighbour, and route takes no stray letter for a domain', async () => {
  expect(await reasons(madeUpSession({ files: KNOWN }), prompt('pay'), 'expertise.prompt')).toEqual([
    expect.stringContaining('The expertise of "x" matters here too'),
  ]);
  const routed = (task) => matchDomains(memoryProject(KNOWN), task).map(({ domain }) => domain);
  expect([routed('set x to 5 in 2.x'), routed('fix the x package')]).toEqual([[], ['x']]);
});

test.each([
  ['b', 0],
  ['a', 1],
])('a prompt that follows the entry %s gets the expertise of prompt 2 again %i times', async (parent, again) => {
  const session = madeUpSession({ files: KNOWN });
  const entry = (uuid, parentUuid, promptId) => JSON.stringify({ parentUuid, uuid, promptId, type: 'user' });
  const from = (prompt_id) => ({ prompt_id, transcript_path: '/home/dev/project/t.jsonl' });
  await session.send(prompt('the x domain', from('1')));
  await session.send(prompt('pay', from('2')));
  session.files['t.jsonl'] = lines(entry('a', null, '1'), entry('b', 'a', '2'), entry('c', parent, '3'));
  const touch = async () =>
    (
      await reasons(
        session,
        before('Read', { file_path: '/home/dev/project/pay/a.ts' }, from('3')),
        'expertise.first-touch',
      )
    ).length;
  expect([await touch(), await touch()]).toEqual([again, 0]);
  expect(await reasons(session, prompt('the x domain', from('4')), 'expertise.prompt')).toEqual([]);
});

test('the edit that breaks a rule is told so once, by any route, and metrics count it', async () => {
  const rule = (...fields) => `  - {${fields.join(', ')}}`;
  const project = scratchProject({
    ...MAP,
    'pay/fees.ts': 'Math.floor',
    'pay/tax.ts': '',
    [expertise('pay')]: lines(
      'learnings:',
      '  - insight: Fees round down',
      '    validation_rules:',
      `    ${rule('type: pattern_match', 'target: pay/fees.ts', 'expect: floor')}`,
      'validation_rules:',
      rule('type: pattern_match', 'target: pay/fees.ts', 'expect: never-held'),
      rule('type: file_exists', 'target: pay/tax.ts'),
      rule('type: import_check', 'target: "pay/**/*.ts"', 'expect: pg', 'absent: true'),
    ),
  });
  let calls = 0;
  async function act(call, effect, more = {}) {
    const ids = { tool_use_id: `c${++calls}` };
    await toldIn(project, { ...call, ...ids });
    effect();
    return (
      (await toldIn(project, { ...call, ...ids, hook_event_name: 'PostToolUse', tool_response: {}, ...more })).match(
        /\[expertise.broken].*/g,
      ) ?? []
    );
  }
  const write = (file, content) =>
    act(before('Write', { file_path: project.path(file), content }), () => project.write({ [file]: content }));
  expect(await write('pay/fees.ts', 'Math.floor(1)')).toEqual([]);
  expect(await write('pay/fees.ts', 'Math.round')).toEqual([
    expect.stringMatching(/"Fees round down".*does not match "floor"/),
  ]);
  expect(await write('pay/fees.ts', 'Math.ceil')).toEqual([]);
  expect(await write('pay/db/new.ts', "import x from 'pg'")).toEqual([
    expect.stringContaining('"pay/db/new.ts" imports "pg"'),
  ]);
  expect(await act(bash('mv pay/tax.ts pay/vat.ts'), () => project.run('mv', ['pay/tax.ts', 'pay/vat.ts']))).toEqual([
    expect.stringContaining('"pay/tax.ts" does not exist'),
  ]);
  await write('pay/fees.ts', 'Math.floor');
  expect(
    await act(bash('sed -i s/floor/x/ pay/fees.ts && false'), () => project.write({ 'pay/fees.ts': 'x' }), {
      hook_event_name: 'PostToolUseFailure',
      error: 'Exit code 1',
    }),
  ).toHaveLength(1);
  const { domains, rules } = JSON.parse(await verbIn(project, metrics, [], { json: true }));
  expect([domains[0].given, domains[0].caught, rules.map(({ caught }) => caught)]).toEqual([1, 4, [2, 0, 1, 1]]);
});

test.each([true, false])(
  'a renamed file brings its expertise, under its new name (after a start: %s)',
  async (starts) => {
    const project = scratchProject({
      ...sources('pay/fees.ts'),
      [expertise('pay')]: 'key_files:\n  - path: pay/fees.ts\n',
    });
    project.commit();
    project.git('mv', 'pay/fees.ts', 'pay/charges.ts');
    project.commit();
    if (starts)
      expect(await toldIn(project, { hook_event_name: 'SessionStart' })).toMatch(
        /^The expertise has stale references in pay, and a backlog .* in pay\./m,
      );
    expect(await toldIn(project, before('Read', { file_path: project.path('pay/charges.ts') }))).toContain(
      '- path: pay/charges.ts [',
    );
  },
);

test('at its longest, what a start says of learning and upkeep is within 600 characters', async () => {
  const names = Array.from({ length: 5 }, (_, n) => `${n}${'long'.repeat(15)}`);
  const rule = 'validation_rules:\n  - {type: file_exists, target: gone.ts}\n';
  const files = {
    ...Object.fromEntries(names.map((name) => [expertise(name), rule])),
    '.claude/.cache/session-domains.txt': lines(...names),
  };
  const [text] = await reasons(madeUpSession({ files }), { hook_event_name: 'SessionStart' }, 'session.context');
  const added = text.split('\n').slice(-3).join('\n');
  expect(added).toMatch(/^The expertise has stale.*backlog.*\n.*cuite learn.*\n.*denial/);
  expect(added.length).toBeLessThan(600);
});
