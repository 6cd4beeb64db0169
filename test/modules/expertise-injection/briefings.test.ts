import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expertFor } from '../../../src/expertise/brief/agents.ts';
import { domainFinder } from '../../../src/expertise/read/coverage.ts';
import { findExperts } from '../../../src/expertise/read/find.ts';
import { contextOf, expertise, lines, memoryProject, sources, starting, tips } from '../../expertise/support.ts';
import { bash, before, replay } from '../../support/payloads.ts';
import { scratchProject } from '../../support/scratch.ts';

const told = async (agent, files) => contextOf((await replay(starting(agent), { files })).output);
const filler = (key, count) => [
  `${key}:`,
  ...Array.from({ length: count }, (_, n) => `  - ${key} entry ${n} ${'x'.repeat(60)}`),
];

test('finds experts in every layout, and joins a domain that is kept in two', () => {
  const files = [
    '.claude/agents/experts/API/Tips.md',
    '.claude/commands/experts/api/expertise.yml',
    '.agileflow/experts/database/expertise.yaml',
    '.expertise/ui.yaml',
    '.claude/expertise/pay.yml',
  ];
  const others = [
    '.claude/agents/experts/blueprint.md',
    '.claude/agents/experts/empty/x-agent.md',
    '.expertise/README.md',
  ];
  expect(findExperts(memoryProject(sources(...files, ...others)))).toEqual([
    { domain: 'api', files: files.slice(0, 2) },
    { domain: 'database', files: [files[2]] },
    { domain: 'pay', files: [files[4]] },
    { domain: 'ui', files: [files[3]] },
  ]);
});

describe('matching an agent', () => {
  const domains = [
    'ui',
    'api',
    'api-gateway',
    'build',
    'agent',
    'agileflow',
    'council-analyst',
    'data_store',
    'general',
  ];
  const project = memoryProject({
    ...sources(...domains.map(expertise)),
    '.claude/agents/team/any-name.md': '---\nname: pixel-pusher\nexpertDomain: "UI" # ours\n---\n',
    '.claude/agents/api-docs.md': '---\nname: api-docs\nexpertDomain: ui\n---\n',
    '.claude/agents/api-old.md': '---\nname: api-old\nexpertDomain: vanished\n---\n',
    '.claude/agents/writer.md': '---\nname: writer\n---\nexpertDomain: ui\n',
  });
  test.each([
    ['ui-build-agent', 'ui'],
    ['frontend-build-agent', undefined],
    ['rapid-plan-agent', undefined],
    ['api-gateway-plan-agent', 'api-gateway'],
    ['build-plan-agent', 'build'],
    ['API-Specialist', 'api'],
    ['senior-api-reviewer', 'api'],
    ['data-store-analyst', 'data_store'],
    ['agileflow-ui', 'ui'],
    ['agileflow-council-analyst', 'council-analyst'],
    ['kit:experts:api:api-build-agent', 'api'],
    ['kit:experts:ui:helper', 'ui'],
    ['api:helper', undefined],
    ['general-purpose', undefined],
    ['pixel-pusher', 'ui'],
    ['api-docs', 'ui'],
    ['api-old', 'api'],
    ['writer', undefined],
  ])('%s gets %s', (agent, domain) => expect(expertFor(project, [agent])?.expert.domain).toBe(domain));

  test("a teammate gets its definition's domain", () => {
    expect(expertFor(project, ['alice', 'api-build-agent']).expert.domain).toBe('api');
  });
});

describe('the domain of a file', () => {
  const claims = {
    [expertise('pay')]: lines('key_paths: {source: services/pay/, tests: test/pay/ (inline, mostly)}'),
    [expertise('web')]: lines(
      'File_Patterns:',
      '- "web/**/*.{ts,tsx}"',
      '- app/[slug]/* # pages',
      'other:',
      '  - docs/',
    ),
    [expertise('all')]: lines('key_paths:', '  source:', '    - services/', '  description: notes'),
  };
  const files = ['services/pay/a.ts', 'test/pay/a.ts', 'services/b.ts', 'web/x/y.tsx', 'docs/a.md', 'notes', 'inline'];
  const domainsWith = (more) =>
    files.map(domainFinder(memoryProject({ ...claims, ...more }))).map((domains) => domains.join() || undefined);
  const none = [undefined, undefined, undefined];

  test('comes from file_patterns and key_paths, the most specific first', () => {
    expect(domainsWith({})).toEqual(['pay', 'pay', 'all', 'web', ...none]);
  });
  test('comes from the map and domains.md too, where the filled domain goes first', () => {
    const declared = ['pay,core', 'pay', 'all,core', 'web', 'docs', undefined, undefined];
    const entries = '## Core\n- **Paths**: `services/`\n## docs\n- **Paths**: `docs/`\n';
    expect(domainsWith({ '.claude/domains.md': entries })).toEqual(declared);
    expect(domainsWith({ '.claude/domain-map.conf': 'services/ = core\ndocs/ = docs\n' })).toEqual(declared);
    expect(domainsWith({ '.claude/domains.md': entries, [tips('core')]: 'Mine.' })[0]).toBe('core,pay');
  });
  test('comes from the entries that a file has for paths, the longest first and then the most named', () => {
    const project = memoryProject({
      [expertise('a')]: lines(
        'overview:',
        '  path: app/',
        'files:',
        '  - path: lib/both.ts',
        '  - package.json',
        'note: see lib/aside.ts',
      ),
      [expertise('b')]: lines(
        'key_files:',
        '  - api/hooks.ts',
        '  - lib/both.ts',
        'gotchas:',
        '  - lib/both.ts is slow',
        'routes:',
        '  cart: web/cart/',
      ),
    });
    const touched = [
      'app/x.ts',
      'app/api/hooks.ts',
      'lib/both.ts',
      'web/cart/a.ts',
      'lib/aside.ts',
      'package.json',
      'my/app/x.ts',
    ];
    expect(touched.map(domainFinder(project))).toEqual([['a'], ['b'], ['b'], ['b'], [], [], []]);
  });
});

describe('what a subagent is told', () => {
  test('is tuning, tips and then expertise, whole if they fit', async () => {
    const files = {
      [expertise('api')]: 'domain: api\n',
      [tips('api')]: '# Tips\n',
      '.claude/tuning.conf': 'review.depth = quick',
    };
    expect(await told('api-build-agent', files)).toBe(
      [
        "This project's tuning: review.depth = quick",
        `This project's expertise for the "api" domain. Where it differs from the code, the code is right.`,
        `=== ${tips('api')} ===\n# Tips`,
        `=== ${expertise('api')} ===\ndomain: api`,
      ].join('\n\n'),
    );
    expect(await told('Explore', files)).toBe("This project's tuning: review.depth = quick");
  });

  test('includes a broken file, with the line of its fault', async () => {
    const text = await told('api-build-agent', {
      [expertise('api')]: lines('domain: api', 'timeout: T (default: 30s)', 'last: kept'),
    });
    expect(text).toMatch(/Line 2 is not valid YAML.*\ndomain: api\ntimeout: T \(default: 30s\)\nlast: kept$/);
  });

  test('prefers what code cannot tell, and ends with the lines left out', async () => {
    const learning = (n) => `  - {date: ${2000 + n}-01-01, insight: "lesson ${n} ${'y'.repeat(80)}"}`;
    const content = [
      ...filler('overview', 200),
      'operations:',
      '  refund:',
      ...filler('steps', 40).map((line) => `    ${line}`),
      '    pitfalls: [never twice]',
      'learnings:',
      ...[...Array(20).keys()].reverse().map(learning),
      ...filler('gotchas', 30),
      ...filler('known_issues', 3),
    ];
    const text = await told('api-plan-agent', { [expertise('api')]: lines(...content), [tips('api')]: '- a tip\n' });
    expect(text.length).toBeLessThanOrEqual(10_000);
    for (const kept of ['- a tip', 'gotchas entry 29', 'known_issues entry 2', 'lesson 0 ', 'never twice', '  refund:'])
      expect(text).toContain(kept);
    expect(text).toMatch(/\n- \S+expertise\.yaml: overview \d+-201(; operations [\d-]+)?$/);
  });

  test('lets long sections take turns, and keeps the newest learnings wherever they stand', async () => {
    const learning = (n) => [`  - date: ${1800 + n}-01-01`, `    insight: lesson ${n} ${'y'.repeat(80)}`];
    for (const order of [[...Array(200).keys()], [...Array(200).keys()].reverse()]) {
      const text = await told('api-plan-agent', {
        [expertise('api')]: lines(...filler('rules', 300), 'learnings:', ...order.flatMap(learning)),
      });
      expect(['rules entry 20 ', 'lesson 199 ', 'lesson 180 ', 'lesson 0 '].map((part) => text.includes(part))).toEqual(
        [true, true, true, false],
      );
    }
  });

  test('still holds expertise beside oversized tips, and their gotchas', async () => {
    const long = lines('# Tips', '## Overview', ...filler('note', 400).slice(1), '## Gotchas', '- the last tip');
    const text = await told('api-plan-agent', {
      [tips('api')]: long,
      [expertise('api')]: lines(...filler('rules', 300)),
    });
    expect(text).toMatch(
      /## Gotchas\n- the last tip[\s\S]*rules entry 10 [\s\S]*tips\.md: Overview \d+-402\n.*rules \d+-301$/,
    );
  });

  test('keeps its index beside warnings about other files', async () => {
    const files = {
      [expertise('api')]: lines(...filler('rules', 300)),
      '.claude/tuning.conf': lines(...Array.from({ length: 9 }, (_, n) => `${n} ${'z'.repeat(200)}`)),
    };
    expect(await told('api-plan-agent', files)).toMatch(/^cuite \[runtime\.config\][\s\S]*rules \d+-301$/);
  });
});

describe('through the real hook', () => {
  const setUp = () =>
    scratchProject({
      '.claude/domain-map.conf': 'pay/* = Pay\nweb/* = web\n',
      [expertise('PAY')]: lines('key_files:', '  - pay/fees.ts', '  - pay/tax.ts', 'gotchas: [PAY-SECRET]'),
      [tips('web')]: 'WEB-SECRET\n',
      ...sources('pay/fees.ts', 'pay/tax.ts'),
    });
  const read = (more) => before('Read', { file_path: 'pay/fees.ts' }, more);

  test('each agent gets a domain at its first touch only, and again after compaction', async () => {
    const project = setUp();
    const got = async (payload) =>
      contextOf(await project.hook(payload))
        .match(/\w+(?=-SECRET)/g)
        ?.join() ?? '';
    const sub = { agent_id: 'a1', agent_type: 'pay-build-agent' };
    const steps = [
      [before('Read', { file_path: 'README.md' }), ''],
      [read(), 'PAY'],
      [before('Write', { file_path: 'pay/new.ts', content: '' }), ''],
      [bash('cat pay/tax.ts > web/copy.ts'), 'WEB'],
      [read({ agent_id: 'a2', agent_type: 'Explore' }), 'PAY'],
      [read({ session_id: 'other' }), 'PAY'],
      [starting('pay-build-agent'), 'PAY'],
      [read(sub), ''],
      [{ hook_event_name: 'SessionStart', source: 'resume' }, ''],
      [read(), ''],
      [{ hook_event_name: 'SessionStart', source: 'compact' }, ''],
      [read(sub), ''],
      [bash('cat pay/tax.ts web/a.ts'), 'PAY,WEB'],
      [{ hook_event_name: 'PostCompact', ...sub }, ''],
      [read(sub), 'PAY'],
    ];
    const results = [];
    for (const [payload] of steps) results.push(await got(payload));
    expect(results).toEqual(steps.map(([, expected]) => expected));
  });

  test('parallel first touches bring one copy', async () => {
    const project = setUp();
    const answers = await Promise.all(Array.from({ length: 8 }, () => project.hook(read())));
    expect(answers.filter((answer) => contextOf(answer).includes('PAY-SECRET'))).toHaveLength(1);
  });

  test('marks stale references from a cache, which notices a file coming or going', async () => {
    const project = setUp();
    project.commit();
    const start = async (options) => contextOf(await project.hook(starting('pay-build-agent'), options));
    expect(await start()).not.toContain('STALE');
    project.git('mv', 'pay/fees.ts', 'pay/charges.ts');
    rmSync(project.path('pay/tax.ts'));
    const marked =
      '  - pay/charges.ts [STALE: "pay/fees.ts" is now "pay/charges.ts"]\n  - pay/tax.ts [STALE: "pay/tax.ts" no longer exists]\n';
    expect(await start()).toContain(marked);
    expect(await start({ env: { PATH: '/nowhere' } })).toContain(marked);
    project.git('checkout', 'pay/tax.ts');
    expect(await start()).toContain('  - pay/tax.ts\n');
    expect(project.git('status', '--short')).toBe('R  pay/fees.ts -> pay/charges.ts\n');
  });

  test('a long file is cut the same way from the cache, and anew once it changes', async () => {
    const project = setUp();
    const start = async () => contextOf(await project.hook(starting('pay-build-agent')));
    project.write({ [expertise('PAY')]: lines(...filler('overview', 300), 'learnings: []') });
    const first = await start();
    expect(await start()).toBe(first);
    project.cuite(['learn', 'pay', 'A fresh insight']);
    expect(await start()).toMatch(/A fresh insight[\s\S]*Left out/);
  });

  test('show --agent prints exactly what the hook sends, and why', async () => {
    const project = setUp();
    project.write({ '.claude/tuning.conf': 'git.auto-push = yes\n', [tips('PAY')]: lines(...filler('tip', 300)) });
    const { stdout, stderr } = project.cuite(['expertise', 'show', '--agent', 'pay-specialist']);
    expect(stdout).toBe(`${contextOf(await project.hook(starting('pay-specialist')))}\n`);
    expect(stderr).toContain('gets the "pay" domain, because');
  });
});
