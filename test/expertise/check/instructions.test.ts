import { expect, test } from 'vitest';
import { search } from '../../../src/cli/expertise/search.ts';
import { validate } from '../../../src/cli/expertise/validate.ts';
import { before } from '../../support/payloads.ts';
import { scratchProject } from '../../support/scratch.ts';
import { madeUpSession } from '../../support/session.ts';
import { expertise, lines, sources, verbIn } from '../support.ts';

const scripts = (...names) =>
  JSON.stringify({ scripts: Object.fromEntries(names.map((name) => [name, 'x'])) }, null, 2);
const NESTED = lines('See `src/db.ts` and [the guide](../docs/guide.md).', 'Run `pnpm seed`.');

function drifted() {
  const project = scratchProject({
    ...sources('docs/guide.md', 'api/src/db.ts', 'web/src/db.ts', 'notes/out_1.txt', 'src/old.ts', 'src/plan.ts'),
    ...sources('.tool/commands/a.md', 'web/tmp/a.ts', 'web/tool.md', 'web/plan.md'),
    'src/a.ts': 'export function loadUser() {}\nexport function saveUser() {}\n',
    'package.json': scripts('lint', 'test'),
    'api/package.json': scripts('seed'),
    'web/package.json': scripts('seed', 'dev'),
    'CLAUDE.md': lines(
      '@docs/guide.md',
      'Call `loadUser()`, `saveUser()` or `useState()`.',
      'Run `npm\u00a0run lint`, `npm test`, `npm run typo` and `pnpm install`.',
      'Run `npm run dev` for the site.',
      'We removed `src/old.ts`.',
      'Results go in files like `out_1.txt`.',
      'Create `src/plan.ts` first.',
      '```js',
      "read('src/old.ts');",
      '```',
    ),
    'api/AGENTS.md': NESTED,
    '.claude/rules/deep/a,b.md': 'Read src/old.ts first.\n',
    '.claude/skills/s/SKILL.md': 'Read src/old.ts first.\nThe tool reads `.tool/commands/`.\n',
    'web/.cursor/rules/r.mdc': Buffer.from('\ufeffRead src/old.ts first.\r\n', 'utf16le'),
    '.claude/skills/s/notes.md': 'Read src/old.ts first.\n',
    'web/AGENTS.md': lines(
      'Keep `notes/` tidy.',
      'Put drafts in `web/tmp/`.',
      'Run `npm i -g tool.md`.',
      'See plan.md.',
      'Find the tag that has `src/old.ts`.',
      '```py',
      'loadUser()',
      '```',
    ),
    'test/fixtures/AGENTS.md': 'Read src/old.ts first.\n',
  });
  project.run('ln', ['-s', 'CLAUDE.md', 'AGENTS.md']);
  project.commit();
  project.git('rm', '-rq', '.tool');
  project.git('mv', 'docs/guide.md', 'src/guide.md');
  project.git('mv', 'api/src/db.ts', 'api/src/store.ts');
  project.git('rm', '-q', 'src/old.ts', 'src/plan.ts', 'notes/out_1.txt', 'web/tmp/a.ts', 'web/tool.md', 'web/plan.md');
  project.write({
    'src/a.ts': 'export function saveUser() {}\n',
    'package.json': scripts('test'),
    'api/package.json': scripts(),
  });
  project.commit();
  return project;
}

test('stale paths, functions and scripts are found at any depth, annotated, searched and mended, with no init', async () => {
  const project = drifted();
  const results = JSON.parse(await verbIn(project, validate, [], { instructions: true, json: true }));
  const found = results.map(({ file, stale, staleSymbols }) => [
    file,
    [...stale.map(({ path }) => path), ...staleSymbols.map(({ name }) => name)],
  ]);
  expect(Object.fromEntries(found)).toEqual({
    'CLAUDE.md': ['docs/guide.md', 'loadUser', 'lint', 'typo'],
    'api/AGENTS.md': ['src/db.ts', '../docs/guide.md', 'seed'],
    '.claude/rules/deep/a,b.md': ['src/old.ts'],
    '.claude/skills/s/SKILL.md': ['src/old.ts'],
    'web/.cursor/rules/r.mdc': ['src/old.ts'],
    'web/AGENTS.md': ['plan.md'],
  });
  expect(project.exists('.claude/.cache')).toBe(false);
  expect(await verbIn(project, search, ['loadUser'])).toMatch(
    /CLAUDE.md:2.*\n.*\[STALE: "loadUser" is no longer in "src\/a.ts"]/,
  );
  expect(await verbIn(project, validate, [], { instructions: true, fix: true }, { GITHUB_ACTIONS: 'true' })).toContain(
    '::error file=.claude/rules/deep/a%2Cb.md,line=1,title=cuite drift::"src/old.ts" no longer exists\n',
  );
  expect(project.read('api/AGENTS.md')).toBe(NESTED.replace('db.ts', 'store.ts').replace('docs/', 'src/'));
  expect(project.read('CLAUDE.md')).toMatch(/^@src\/guide.md\n/);
});

test.each([
  ['pay/AGENTS.md', { 'CLAUDE.md': 'Ours' }, true],
  ['.cursor/rules/pay.mdc', {}, true],
  ['pay/AGENTS.md', {}, false],
  ['pay/AGENTS.md', { 'CLAUDE.md': 'See @pay/AGENTS.md' }, false],
  ['pay/AGENTS.md', { 'pay/CLAUDE.md': '@./AGENTS.md' }, false],
  ['pay/CLAUDE.md', { 'CLAUDE.md': 'Ours' }, false],
  ['pay/private.md', { 'CLAUDE.md': 'Ours' }, false],
])('%s beside %j is named, and sent: %s', async (file, more, isSent) => {
  const files = {
    [expertise('pay')]: `file_patterns: [pay/**]\ninstructions: [${file}]\n`,
    [file]: 'OWN-WORDS',
    ...more,
  };
  const { findings } = await madeUpSession({ files }).send(before('Read', { file_path: '/home/dev/project/pay/a.ts' }));
  expect([findings[0].reason.includes(file), findings[0].reason.includes('OWN-WORDS')]).toEqual([true, isSent]);
});

test('scan points a domain at its instructions, and domain add writes its commands', () => {
  const project = scratchProject({
    'package.json': '{"workspaces": ["packages/*"]}',
    ...Object.fromEntries(['api', 'web'].map((name) => [`packages/${name}/package.json`, `{"name": "${name}"}`])),
    ...sources('packages/api/a.ts', 'packages/web/a.ts', 'packages/api/AGENTS.md', 'AGENTS.md'),
    '.cursor/rules/api.mdc': '---\nglobs: packages/api/**/*.ts\n---\nText\n',
  });
  project.commit();
  project.cuite(['scan', '--apply']);
  expect(project.read(expertise('api'))).toContain('instructions: [".cursor/rules/api.mdc", "packages/api/AGENTS.md"]');
  project.cuite(['domain', 'add', 'api', '--commands']);
  expect(['api', 'web'].map((name) => project.exists(`.claude/agents/experts/${name}/tips.md`))).toEqual([false, true]);
  const commands = ['question', 'plan', 'self-improve', 'plan-build-improve'].map(
    (name) => `.claude/commands/experts/api/${name}.md`,
  );
  for (const file of commands) expect(project.read(file)).toMatch(/^---\ndescription: .* api domain/);
  project.cuite(['domain', 'remove', 'api', '--yes']);
  expect(commands.filter(project.exists)).toEqual([]);
});

test('validation checks line counts, the fields of tables and types, and relationships', async () => {
  const project = scratchProject({
    'a.ts': lines(
      'export interface Fee {',
      '  amountCents: number;',
      '}',
      'export interface Sub extends Fee {',
      '  own: 1;',
      '}',
      'const rate = 1;',
    ),
    'db/1.sql': 'CREATE TABLE IF NOT EXISTS public.users (\n  id int,\n  nick text\n);\n',
    'db/2.sql': 'ALTER TABLE users ADD COLUMN email text;\nALTER TABLE users DROP COLUMN nick;\n',
    [expertise('ledger')]: 'overview: x\n',
    [expertise('pay')]: lines(
      'files:',
      '  - {path: a.ts, lines: 8}',
      '  - path: a.ts',
      '    lines: 120',
      '  - path: db/1.sql',
      '    lines: 40-80',
      'tables:',
      '  users:',
      '    columns: [id, email, nick]',
      'types:',
      '  - name: Fee',
      '    fields:',
      '      - amount_cents: whole',
      '      - rate (a share)',
      '  - name: Sub',
      '    fields: [own, amountCents]',
      'relationships:',
      '  - domain: ledger',
      '  - {domain: ledgr, type: uses}',
      '  - parent: users',
      '    child: orders',
    ),
  });
  project.commit();
  const [{ checks, staleSymbols }] = JSON.parse(await verbIn(project, validate, ['pay'], { json: true }));
  expect(staleSymbols.map(({ name, line }) => `${line} ${name}`)).toEqual(['9 users.nick', '14 Fee.rate']);
  expect(checks.filter(({ name }) => /counts|relationships/.test(name)).map(({ message }) => message)).toEqual([
    'line 19: "ledgr" is not a domain. Did you mean "ledger"?',
    'line 4: "a.ts" has 7 lines, not 120',
    'line 6: "db/1.sql" has 4 lines, so 40-80 is past its end',
  ]);
});
