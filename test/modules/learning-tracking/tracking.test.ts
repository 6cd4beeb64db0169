import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { commitDaysAgo, expertise, sources } from '../../expertise/support.ts';
import { after } from '../../support/payloads.ts';
import { scratchProject } from '../../support/scratch.ts';

const DOMAINS = '.claude/.cache/session-domains.txt';
const EDITS = '.claude/.cache/session-edits.log';

const setUp = (more = {}) =>
  scratchProject({
    '.claude/domain-map.conf': 'pay/* = pay\nweb/* = web\n',
    [expertise('pay')]: 'domain: pay\nlearnings: []\n',
    [expertise('web')]: 'domain: web\n',
    ...sources('pay/fees.ts', 'pay/tax.ts', 'web/page.ts'),
    ...more,
  });
const edit = (file_path, more) => after('Edit', { file_path }, {}, more);
const ran = (command, response = {}) => after('Bash', { command }, { stdout: '', ...response });
const failed = (command, error = 'Exit code 1\nFAIL fees') => ({
  hook_event_name: 'PostToolUseFailure',
  tool_name: 'Bash',
  tool_input: { command },
  error,
});
const pending = (project, ...args) => JSON.parse(project.cuite(['learnings', '--json', ...args]).stdout);

async function send(project, ...payloads) {
  for (const payload of payloads) {
    const answer = await project.hook(payload);
    // Only a check that passes may have something to say.
    if (answer)
      expect([payload.hook_event_name, answer.hookSpecificOutput.additionalContext]).toEqual([
        'PostToolUse',
        expect.stringMatching(/^cuite \[expertise.lesson]/),
      ]);
  }
}

test("tracks tool and shell edits by session, and keeps CUITE's two files current", async () => {
  const project = setUp();
  await send(
    project,
    edit('web/page.ts'),
    edit('README.md'),
    ran('cat pay/tax.ts; mkdir -p pay/new; rm pay/gone.ts'),
    ran('sed -i s/a/b/ pay/fees.ts'),
    ran('prettier-like --all', { bashEditDiff: { changedFiles: [project.path('pay/tax.ts')] } }),
    failed('false && echo x > pay/never.ts'),
    edit('pay/a\nb.ts', { session_id: 'two' }),
  );
  expect(project.read(DOMAINS)).toBe('pay\nweb\n');
  expect(project.read(EDITS).replace(/^\d\d:\d\d:\d\d /gm, '')).toBe(
    'web page.ts\npay fees.ts\npay tax.ts\npay a b.ts\n',
  );
  expect(pending(project)).toMatchObject([
    { domain: 'pay', sessions: ['session', 'two'], files: ['pay/a\nb.ts', 'pay/fees.ts', 'pay/gone.ts', 'pay/tax.ts'] },
    { domain: 'web', sessions: ['session'], files: ['web/page.ts'] },
  ]);
});

test('loses no edit among parallel hooks', async () => {
  const project = setUp();
  const files = Array.from({ length: 12 }, (_, n) => `${n % 2 ? 'pay' : 'web'}/f${n}.ts`);
  await Promise.all(files.map((file) => project.hook(edit(file))));
  expect(pending(project).flatMap((entry) => entry.files)).toEqual(files.toSorted());
  expect([project.read(DOMAINS), project.read(EDITS).split('\n').length]).toEqual(['pay\nweb\n', 13]);
});

describe('a command that fails and later passes', () => {
  const recoveries = async (payloads, more) => {
    const project = setUp(more);
    await send(project, ...payloads);
    return pending(project).flatMap(({ domain, recoveries }) =>
      recoveries.map((recovery) => ({ domain, ...recovery })),
    );
  };

  test('is noted with its error and what changed between', async () => {
    const error = `Exit code 1\n> vitest\n\u001b[31mFAIL\u001b[0m fees token=${'a1'.repeat(9)}`;
    expect(
      await recoveries([
        edit('web/page.ts'),
        failed('cd pay && npm test -- fees', error),
        edit('pay/fees.ts'),
        ran('npm test'),
      ]),
    ).toEqual([
      { domain: 'pay', command: 'npm test -- fees', error: 'FAIL fees token=[masked]', files: ['pay/fees.ts'] },
    ]);
  });

  test('is read from the output where a pipe hides the status', async () => {
    const piped = (stdout) => ran('cargo test 2>&1 | tail -5', { stdout });
    expect(await recoveries([piped('2 passed; 1 failed'), piped('1 failed'), piped('3 passed; 0 failed')])).toEqual([
      { domain: null, command: 'cargo test', error: '2 passed; 1 failed', files: [] },
    ]);
  });

  test("may be a domain's own command", async () => {
    const more = { '.claude/domains.md': '## web\n- **Test**: `./prove --all`\n' };
    expect(await recoveries([failed('./prove --all'), ran('./prove --all')], more)).toMatchObject([{ domain: 'web' }]);
  });

  test.each([
    ['is no build or test', [failed('grep x test'), ran('grep x test')]],
    ['passes only in part', [failed('npm test'), ran('npm test -- one')]],
    ['is still running', [failed('npm test'), ran('npm test', { backgroundTaskId: 'b' })]],
    ['was interrupted', [failed('npm test', 'Interrupted by user'), ran('npm test')]],
    ['failed in another session', [{ ...failed('npm test'), session_id: 'two' }, ran('npm test')]],
  ])('is not noted if it %s', async (_, payloads) => expect(await recoveries(payloads)).toEqual([]));
});

test('learnings lists the commits since the expertise changed, and clears one domain or all', async () => {
  const project = setUp();
  commitDaysAgo(project, 3);
  for (const [file, subject] of [
    ['pay/tax.ts', 'Before'],
    [expertise('pay'), 'Improve'],
    ['pay/fees.ts', 'Round fees'],
    ['web/page.ts', 'Restyle'],
  ]) {
    project.write({ [file]: `# ${subject}\n` });
    project.commit(subject);
  }
  await send(project, edit('pay/fees.ts'), edit('web/page.ts'));
  const subjects = () =>
    pending(project).map(({ domain, commits }) => [domain, ...commits.map(({ subject }) => subject)]);
  expect(subjects()).toEqual([
    ['pay', 'Round fees'],
    ['web', 'Restyle'],
  ]);
  expect(project.cuite(['learnings', 'pay']).stdout).toMatch(
    /^pay\n.*1 session:\n {4}"pay\/fees.ts"\n.*\n {4}\w{8} "Round fees"\n$/,
  );

  expect(project.cuite(['learnings', 'pay', '--clear']).stdout).toBe('Cleared pay.\n');
  expect([subjects(), project.read(DOMAINS), project.read(EDITS).slice(9)]).toEqual([
    [['web', 'Restyle']],
    'web\n',
    'web page.ts\n',
  ]);
  project.cuite(['learnings', '--clear']);
  expect(project.cuite(['learnings']).stdout).toBe('Nothing awaits /improve.\n');
  project.write({ 'pay/fees.ts': 'again' });
  project.commit('Later');
  expect(subjects()).toEqual([['pay', 'Later']]);
});

test('a domain that CUITE left in its list awaits /improve too', () => {
  expect(pending(setUp({ [DOMAINS]: '\ufeffWeb\r\n' })).map(({ domain }) => domain)).toEqual(['web']);
});

test.each([true, false])('Stop appends one entry for each touched domain, silently (auto-append: %s)', async (isOn) => {
  const project = setUp(isOn ? { '.claude/tuning.conf': 'learning.auto-append = yes\n' } : {});
  const stop = { hook_event_name: 'Stop' };
  await send(project, stop, failed('make'), edit('pay/fees.ts'), ran('make'), stop, edit('pay/tax.ts'), stop);
  const entry = {
    date: expect.any(String),
    insight: 'A session changed pay/fees.ts. `make` failed and then passed.',
    files_affected: ['pay/fees.ts'],
    auto_generated: true,
  };
  expect(parse(project.read(expertise('pay'))).learnings).toEqual(isOn ? [entry] : []);
  expect(project.read(expertise('web'))).toBe('domain: web\n');
});

test("keeps an env file's value out of the journal when a failed test prints it", async () => {
  const value = ['k8Qw', '2mZx', '7rTb', '4nLc'].join('');
  const project = setUp({ '.env': `DB_PASSWORD=${value}\n` });
  await project.hook(failed('npm test', `Exit code 1\nFAIL login with ${value}`));
  const [{ error }] = JSON.parse(project.read('.claude/.cache/cuite/sessions/session/journal.json')).failing;
  expect(error).toMatch(/^FAIL login with \[.*masked/);
  expect(error).not.toContain(value);
});
