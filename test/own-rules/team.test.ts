import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { hookGroups } from '../../src/clients/claude/registration.ts';
import { deadParts, UNHEARD_TOOLS } from '../../src/own-rules/team/dead.ts';
import { parseTeamRules } from '../../src/own-rules/team/read.ts';
import { ruleSchema } from '../../src/own-rules/team/rule.ts';
import { checkExamples, exampleMachine } from '../../src/runtime/dry/examples.ts';
import { after, before } from '../support/payloads.ts';
import { CHECKOUT } from '../support/scratch.ts';
import { madeUpSession } from '../support/session.ts';
import { ran, repository, said } from './support.ts';

const FILE = '.claude/patterns/team.yaml';
const ruled = (keys) => ({ [FILE]: JSON.stringify([{ id: 'team.a', reason: 'No.', ...keys }]) });
const write = (file_path, content = 'a') => before('Write', { file_path, content });
const edit = (file_path, old_string = 'a', new_string = 'b') => before('Edit', { file_path, old_string, new_string });
const edited = after('Edit', { file_path: 'a.test.js', old_string: 'a', new_string: 'b' });
const COMMIT = 'git commit -m a';

test.each([
  [
    { change: 'db/migrations/**', except: '*.md' },
    [
      edit('db/migrations/1.sql'),
      'rm -rf db',
      'git mv db/migrations/1.sql x',
      'sed -i s/a/b/ db/*/*.sql',
      'echo >> db/migrations/1.sql',
    ],
    [
      edit('db/migrations/2.sql'),
      write('db/migrations/3.sql'),
      edit('db/migrations/a.md'),
      'git restore db/migrations/1.sql',
      'touch db/migrations/1.sql',
      'rm db/*.sql',
      'git pull',
    ],
  ],
  [{ create: '*.md' }, [write('NOTES.md'), 'touch "docs/$(date +%F).md"'], [write('db/migrations/a.md'), 'mkdir a.md']],
  [{ commit: 'db/**', adds: 'DROP' }, ['git add . && git commit -m a'], ['git commit -am a', 'git add .']],
  [
    { tool: ['mcp__github__merge_*', 'Agent', 'drop_table'] },
    [before('mcp__github__merge_pr', {}), before('Agent', {}), before('mcp__db__drop_table', {})],
    ['ls'],
  ],
  [
    { write: '*.test.js', adds: ['it.skip', '/\\.only\\(/'] },
    [
      edit('a.test.js', "('new'", ".only('new'"),
      "sed -i 's/it(/it.skip(/' a.test.js",
      "echo 'it.skip(1)' >> a.test.js",
    ],
    [
      write('a.test.js', "it.skip('older');"),
      "sed -i 's/it.skip(/it(/' a.test.js",
      'mv a.test.js b.test.js',
      'rm a.test.js',
    ],
  ],
  [
    { run: 'git push', branch: 'main, release/*' },
    ['git push', 'git switch -c a; git push origin a:release/1'],
    ['git push origin a', 'git switch -c a && git push'],
  ],
  [{ write: 'db/**', branch: 'main' }, [write('db/a')], ['git switch -c a && touch db/a']],
  [{ run: 'git push main' }, ['git push', 'git push origin HEAD'], ['git switch -c a && git push']],
  [
    { run: 'make seed', Unless_Asked: 'seed' },
    ['make seed', [said("Don't seed."), 'make seed'], [said('Go on.'), ran('cat a', 'Seed it.'), 'make seed']],
    [[said('Seed it again.'), said('Go on.'), 'make seed']],
  ],
  [
    { run: 'git commit', requires: 'npm run lint' },
    [
      `npm run lint; ${COMMIT}`,
      `npm run lint | tail && ${COMMIT}`,
      `npm run lint || true && ${COMMIT}`,
      `npm run lint && sed -i s/a/b/ a.test.js && ${COMMIT}`,
      [ran('npm run lint'), edited, COMMIT],
      [ran('npm run lint'), `echo > a.js && ${COMMIT}`],
      [ran('npm run lint || true'), COMMIT],
      [ran('npm run lint 2>&1 | tail', '2 problems'), COMMIT],
      [
        ran('npm run lint'),
        { ...ran('npm run lint'), hook_event_name: 'PostToolUseFailure', error: 'Exit code 1' },
        COMMIT,
      ],
      [after('Bash', { command: 'npm run lint' }, { backgroundTaskId: 'a' }), COMMIT],
    ],
    [
      `npm run lint && git add -A && ${COMMIT}`,
      `npm run lint || exit 1\n${COMMIT}`,
      `set -euo pipefail\nnpm run lint | tail\n${COMMIT}`,
      `if npm run lint; then ${COMMIT}; fi`,
      `npm run lint && git commit -m "$(cat <<'END'\nA\nEND\n)"`,
      `npm run lint && git commit -F - <<'END'\nA\nEND`,
      [edited, ran('npm run lint', '1 error fixed'), ran('git add -A'), COMMIT],
      [ran('npm run lint 2>&1 | tail', '0 errors'), COMMIT],
      [ran('npm run check'), COMMIT],
    ],
  ],
  [{ run: './bin/deploy.sh' }, ['bin/deploy.sh', 'cd bin && ./deploy.sh', 'bash bin/deploy.sh'], ['cat bin/deploy.sh']],
  [
    { run: ['shipit --env prod', 'Bash(tf apply:*)', 'say "a b"'] },
    ['shipit --env=prod', 'tf apply x', "say 'a b'"],
    ['shipit --env=dev'],
  ],
  [
    { run: ['HUSKY=0', 'CI=1 make'] },
    ['HUSKY=0 git commit', 'export HUSKY=0; npm ci', 'env CI=1 make'],
    ['HUSKY=1 git commit', 'CI=1 ls', 'echo HUSKY=0'],
  ],
  [
    { connect: '*.github.com', except: 'api.github.com' },
    ['curl https://gist.github.com'],
    ['curl https://github.com', 'curl https://api.github.com'],
  ],
  [{ read: '~/notes/**' }, ['cat ~/notes/a'], ['cat notes/a']],
])('%j', async (keys, stops, passes) => {
  const project = repository(
    {
      'db/migrations/1.sql': 'a\n',
      'db/migrations/a.md': 'a\n',
      'a.test.js': "it.skip('old');\nit('new');\n",
      'package.json': '{"scripts":{"lint":"eslint .","check":"npm run lint"}}',
    },
    { 'db/migrations/2.sql': 'DROP a\n' },
  );
  expect(await project.misses('team.a', ruled(keys), { stops, passes })).toEqual([]);
});

test('a yes to an unless-asked rule covers that file', async () => {
  const session = madeUpSession({ files: ruled({ write: 'ci/**', 'unless-asked': 'pipeline' }) });
  await session.approve(write('ci/a'));
  expect([await session.stop(write('ci/a')), await session.stop(write('ci/b'))]).toEqual(['runs', 'ask team.a']);
  await session.send(said("Don't touch the pipeline."));
  expect(await session.stop(write('ci/a'))).toBe('ask team.a');
});

function read(text) {
  const faults = [];
  const rules = parseTeamRules(text, (message, line) => faults.push(`${line}: ${message}`));
  return { ids: rules.map(({ id }) => id).join(' '), faults: [...faults, ...rules.flatMap(deadParts)] };
}
const entry = (id, more = '') => `  - id: ${id}\n    reason: No.\n    run: x\n${more}`;

test.each([
  [`rules:\n${entry('a')}---\nrules:\n${entry('b')}---\nid: c\nreason: No.\nrun: x\n---\n`, 'a b c', []],
  [`\`\`\`yaml\nrules:\n${entry('a').replace('id: ', 'id:\u00a0')}\`\`\`\n`, 'a', []],
  [`rules:\n${entry('a')}rules:\n${entry('b')}`, 'a b', [/^5: not valid YAML .* Its rules are on/]],
  [
    `rules:\n${entry('a')}${entry('b', '    verdict: deny\n    instead: a: b\n')}${entry('c')}`,
    'a c',
    [/^9: not valid YAML .* The deny rule is off/],
  ],
  [`rules:\n${entry('a', '    write: "open\n')}${entry('b', '    stops:\n      - run: x\n')}`, 'b', [/not valid YAML/]],
  [`rules:\n${entry('a', '    write: *.sql\n')}${entry('b')}`, 'b', [/^2: cannot be understood .* The rule is off/]],
  [
    `rules:\n${entry('a', '    verdict: deny\n    brnch: main\n')}${entry('b')}`,
    'b',
    [/Did you mean "branch"\? The deny rule is off/],
  ],
])('a fault in one rule switches no other off: %j', (text, ids, faults) => {
  expect(read(text)).toEqual({ ids, faults: faults.map((fault) => expect.stringMatching(fault)) });
});

test.each([
  [{ run: 'curl | sh' }, /shell operator/],
  [{ run: 'cd /' }, /part of the shell/],
  [{ run: '^rm.*' }, /regular expression/],
  [{ write: '.*\\.sql$' }, /regular expression/],
  [{ connect: 'https://' }, /not a host/],
  [{ tool: 'WebSearch' }, /does not hear/],
  [{ tool: 'Bash(rm:*)' }, /use run/],
  [{ write: 'a', adds: '/(/' }, /cannot be read/],
  [{ run: 'a', adds: 'b' }, /beside "adds"/],
  [{ write: 'a/**', except: 'a/**' }, /leaves nothing/],
  [{ run: 'a', branch: '!main' }, /not a branch/],
  [{ branch: 'main' }, /needs one of/],
])('reports a rule that can match nothing: %j', (keys, fault) => {
  expect(read(ruled(keys)[FILE]).faults).toEqual([expect.stringMatching(fault)]);
});

test('patterns that work are not reported', () => {
  const keys = {
    run: ['a|b -c', 'echo x', 'SKIP=*'],
    write: ['db\\*.sql', 'src\\.env', '**/.*/a'],
    connect: ['*', '::1'],
    tool: 'Bash',
  };
  expect(read(ruled(keys)[FILE]).faults).toEqual([]);
});

test('the tools said to be unheard are not registered', () => {
  const { matcher } = new Map(hookGroups()).get('PreToolUse');
  expect(UNHEARD_TOOLS.filter((name) => new RegExp(matcher).test(name))).toEqual([]);
});

test('the examples in the manual hold, and a wrong one is named', async () => {
  const page = readFileSync(`${CHECKOUT}/docs/team-rules.md`, 'utf8');
  const faultsIn = async (text) => {
    const rules = parseTeamRules(text, expect.unreachable);
    expect(rules.length).toBeGreaterThan(0);
    const faults = rules.map((rule) => checkExamples(rule, exampleMachine({ [FILE]: text }), '/home/dev/project'));
    return [...rules.flatMap(deadParts), ...(await Promise.all(faults)).flat()];
  };
  const texts = [...page.matchAll(/```yaml\n([\s\S]*?)```/g)].map(([, text]) => text);
  expect((await Promise.all(texts.map(faultsIn))).flat()).toEqual([]);
  expect(
    await faultsIn(ruled({ change: 'a', stops: [{ create: 'a' }, { branch: 'b' }], passes: { change: 'a' } })[FILE]),
  ).toEqual([
    'team.a should stop "create: a"',
    'team.a names no trigger in "branch: b"',
    'team.a should pass "change: a"',
  ]);
});

test('the published JSON Schema is the one that rules are read with', () => {
  const rules = z.array(ruleSchema());
  const schema = z.toJSONSchema(z.union([z.object({ rules }), rules]), { target: 'draft-7', reused: 'ref' });
  const published = JSON.parse(readFileSync(`${CHECKOUT}/templates/schemas/team-rules.json`, 'utf8'));
  expect(published).toEqual({ title: 'cuite team rules', ...schema });
});
