import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { commitDaysAgo, expertise, lines, sources, tips, validated } from '../expertise/support.ts';
import { scratchProject } from '../support/scratch.ts';

const SOUND = lines('domain: x', 'overview: y', 'key_paths: {}', 'learnings: [a]');
const padded = (count) => SOUND + '# more\n'.repeat(count - 4);
const DOMAINS = lines(
  '## Pay',
  '- **Description**: Money: in, "out" #1',
  '- **Keywords**: fee, tax',
  '- **Paths**: `pay/`, `*.proto`',
  '- **Test**: `make check`',
);
const faults = ({ checks }) =>
  checks
    .filter(({ status }) => status !== 'PASS')
    .map(({ name, status, line }) => [status, name, line].filter(Boolean).join(' '));

describe('validate', () => {
  test('grades each check', () => {
    const cases = {
      [expertise('a-sound')]: [SOUND],
      [expertise('b-syntax')]: [`${SOUND}hint: "x" y\n`, 'FAIL syntax 5'],
      [expertise('c-hash')]: [`${SOUND}note: x # fine\ncause: PR #212 last week\n`, 'WARN syntax 6'],
      [expertise('d-cuite')]: [SOUND.replace('domain: x\n', ''), 'FAIL fields'],
      [expertise('e-loose')]: ['patterns: []\nlearnings: [a]\n', 'WARN fields'],
      [expertise('f-empty')]: ['', 'FAIL fields', 'WARN learnings'],
      [expertise('g-200')]: [padded(200)],
      [expertise('h-201')]: [padded(201), 'WARN size'],
      [expertise('i-1000')]: [padded(1000), 'WARN size'],
      [expertise('j-1001')]: [padded(1001), 'FAIL size'],
      '.agileflow/experts/k/expertise.yaml': ['domain: k\nlearnings: []\n', 'FAIL fields', 'WARN learnings'],
      '.expertise/l.yaml': ['Domain : l\nlearning_history:\n- a\n'],
      [expertise('m-deep')]: [`${SOUND}a: ${'['.repeat(20_000)}`, expect.stringContaining('FAIL syntax')],
    };
    const project = scratchProject(Object.fromEntries(Object.entries(cases).map(([file, [text]]) => [file, text])));
    mkdirSync(project.path(expertise('n-folder')), { recursive: true });
    expect(validated(project).map(faults)).toEqual([
      ...Object.values(cases).map(([, ...expected]) => expected),
      ['FAIL syntax'],
    ]);
  });

  test('exits 1 on a failure, and on a warning if strict', () => {
    const project = scratchProject({
      [expertise('good')]: SOUND,
      [expertise('long')]: padded(201),
      [expertise('bad')]: 'a: b: c',
    });
    const runs = [['good', '--strict'], ['long'], ['long', '--strict'], ['bad'], [], ['none']];
    expect(runs.map((args) => project.cuite(['expertise', 'validate', ...args]).status)).toEqual([0, 0, 1, 1, 1, 2]);
    expect(validated(scratchProject())).toEqual([]);
  });

  test('takes age from git, and from last_updated only where git cannot say', () => {
    const dated = `${SOUND}last_updated: "2020-01-01"\n`;
    const project = scratchProject({ [expertise('a-old')]: SOUND, [expertise('b-edited')]: SOUND });
    commitDaysAgo(project, 31);
    project.write({ [expertise('c-behind')]: dated });
    commitDaysAgo(project, 30);
    project.write({ [expertise('b-edited')]: dated, [expertise('d-untracked')]: dated });
    expect(validated(project).map(({ checks }) => checks.find(({ name }) => name === 'age'))).toMatchObject([
      { status: 'WARN', message: 'changed 31 days ago (by git)' },
      { status: 'PASS', message: 'changed 0 days ago (not yet committed)' },
      { status: 'PASS', message: 'changed 30 days ago (by git)' },
      { status: 'WARN', message: expect.stringContaining('by its own date') },
    ]);
  });
});

test('reads last_updated however the date is written', () => {
  const dates = [
    '2021-03-14',
    '"2021/03/14"',
    '14.03.2021',
    '3/14/2021',
    'March 14, 2021',
    '14 Mar 2021',
    '14-Mar-2021',
  ];
  const project = scratchProject(
    Object.fromEntries(dates.map((date, n) => [expertise(`d${n}`), `Last Updated: ${date}\n`])),
  );
  const days = Math.floor((Date.now() - Date.parse('2021-03-14')) / 86_400_000);
  const listed = JSON.parse(project.cuite(['expertise', 'list', '--json']).stdout);
  expect(listed.map(({ ageDays }) => ageDays)).toEqual(dates.map(() => days));
});

test('create writes a valid skeleton from domains.md, and overwrites nothing', () => {
  const project = scratchProject({ '.claude/domains.md': DOMAINS, ...sources('pay/a.ts') });
  expect(project.cuite(['expertise', 'create', 'Pay']).status).toBe(0);
  expect(parse(project.read(expertise('pay')))).toMatchObject({
    domain: 'pay',
    description: 'Money: in, "out" #1',
    key_paths: { source: ['pay/', '*.proto'] },
    build_commands: { test: 'make check' },
  });
  expect(project.read(tips('pay'))).toContain('- Test: `make check`');
  expect(validated(project).map(faults)).toEqual([['WARN learnings'], []]);
  project.write({ [expertise('pay')]: 'mine' });
  expect(['pay', '../x'].map((name) => project.cuite(['expertise', 'create', name]).status)).toEqual([1, 2]);
  expect(project.read(expertise('pay'))).toBe('mine');
});

test('refresh archives every byte, and keeps learnings, open issues and the routing', () => {
  const old = lines(
    '\ufeffdescription: Payments',
    'key_paths: {source: pay/}',
    'file_patterns: ["pay/**"]',
    'patterns: a: broken',
    'known_issues:',
    '  - issue: done',
    '    status: Resolved (2026-01-01)',
    '  - {issue: also done, status: fixed}',
    '  - issue: open # still',
    '    status: unresolved',
    'learnings:',
    '  - insight: kept',
  ).replaceAll('\n', '\r\n');
  const project = scratchProject({ [expertise('pay')]: old });
  expect(project.cuite(['expertise', 'refresh', 'pay']).status).toBe(0);
  const archive = project.path('.claude/.cache/expertise-archive');
  expect(readdirSync(archive).map((name) => readFileSync(`${archive}/${name}`, 'utf8'))).toEqual([old]);
  const text = project.read(expertise('pay'));
  expect(text).toContain('  - issue: open # still\r\n');
  expect(parse(text)).not.toHaveProperty('patterns');
  expect(parse(text)).toMatchObject({
    description: 'Payments',
    key_paths: { source: ['pay/'] },
    file_patterns: ['pay/**'],
    known_issues: [{ issue: 'open' }],
    learnings: [{ insight: 'kept' }],
  });
});

test('diff shows how the code has moved on', () => {
  const project = scratchProject({
    '.claude/domains.md': DOMAINS,
    [expertise('pay')]: 'file: pay/a.ts\n',
    ...sources('pay/a.ts', 'pay/c.ts'),
  });
  project.commit();
  expect(project.cuite(['expertise', 'diff', 'pay']).stdout).toContain('Its code has not changed since.');
  project.git('mv', 'pay/a.ts', 'pay/b.ts');
  project.write(sources('pay/new.ts', 'web/other.ts'));
  project.commit('Split');
  project.write({ 'pay/c.ts': 'edited', 'pay/new.ts': 'edited' });
  expect(
    project
      .cuite(['expertise', 'diff', 'pay'])
      .stdout.split('\n')
      .slice(1)
      .map((line) => line.trim()),
  ).toEqual([
    'Commits since:',
    expect.stringMatching(/^\w{8} "Split"$/),
    'Files, with uncommitted changes:',
    'renamed "pay/a.ts" to "pay/b.ts"',
    'changed "pay/c.ts"',
    'added "pay/new.ts" (not in the expertise)',
    'Stale references:',
    `${expertise('pay')}:1: "pay/a.ts" is now "pay/b.ts"`,
    '',
  ]);
});

test('search ranks passages across domains', () => {
  const project = scratchProject({
    [expertise('api')]: lines('rules:', '  - Log each refund', '  - Nothing here'),
    [expertise('pay')]: lines('broken: a: b', 'gotchas:', '  - name: halves', '    detail: roundRefunds goes to even'),
    [tips('web')]: '- Unrelated\n',
  });
  const hits = JSON.parse(project.cuite(['expertise', 'search', 'Refund', 'rounding', '--json']).stdout);
  expect(hits).toMatchObject([
    { domain: 'pay', line: 4, section: 'gotchas' },
    { domain: 'api', line: 2, text: '- Log each refund' },
  ]);
  expect(project.cuite(['expertise', 'search', 'zebra']).stdout).toBe('No expertise mentions "zebra".\n');
});

test('list, show and metrics sum up the experts', () => {
  const project = scratchProject({ [expertise('=a,b')]: 'file: src/gone.ts\n', ...sources('src/gone.ts') });
  commitDaysAgo(project, 100);
  project.git('rm', '-q', 'src/gone.ts');
  project.write({ [expertise('pay')]: SOUND, [tips('pay')]: '- a tip\n' });
  commitDaysAgo(project, 8);
  const run = (...args) => project.cuite(['expertise', ...args]).stdout;
  expect(JSON.parse(run('metrics', '--json'))).toMatchObject({
    experts: 2,
    shareWithLearnings: 0.5,
    lines: { total: 6, median: 3, largest: 5 },
    ageDays: { '0-7': 0, '8-30': 1, '31-90': 0, '91+': 1 },
    drift: { valid: 1, drifting: 0, stale: 1 },
  });
  expect(run('metrics', '--csv')).toBe(
    lines(
      'domain,lines,learnings,ageDays,staleReferences,drift,given,caught',
      `"'=a,b",1,0,100,1,1,0,0`,
      'pay,5,1,8,0,0,0,0',
    ),
  );
  expect(run('metrics')).toMatch(/With learnings +1 \(50%\)/);
  expect(run('list')).toMatch(/^pay +cuite +4 +1 +8 +\S+expertise.yaml$/m);
  expect(run('show', 'pay')).toContain(`- a tip\n\n=== ${expertise('pay')} ===\n${SOUND}`);
});

test('every verb has an example in its help', () => {
  const project = scratchProject();
  const verbs = ['list', 'show', 'search', 'validate', 'diff', 'metrics', 'create', 'refresh'].map((verb) => [
    'expertise',
    verb,
  ]);
  for (const verb of [...verbs, ['expertise'], ['learn'], ['learnings']]) {
    expect(project.cuite([...verb, '--help']).stdout).toContain(`Example:\n  cuite ${verb.join(' ')}`);
  }
});
