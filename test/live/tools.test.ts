// The project's own linters, formatters and searches, before and after init.
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { installTool } from '../../bench/tools.ts';
import { SETTINGS } from '../framework/installs.ts';
import { CHECKOUT, scratchProject } from '../support/scratch.ts';

const PACKAGES = {
  eslint: ['eslint', '9.39.5'],
  prettier: ['prettier', '3.10.3'],
  markdownlint: ['markdownlint-cli2', '0.18.1'],
  biome1: ['@biomejs/biome', '1.9.4'],
};
const programs = { biome2: join(CHECKOUT, 'node_modules/.bin/biome'), tsc: join(CHECKOUT, 'node_modules/.bin/tsc') };

beforeAll(() => {
  for (const [name, tool] of Object.entries(PACKAGES)) {
    programs[name] = join(installTool(tool), 'node_modules/.bin', tool[0].split('/').at(-1));
  }
}, 600_000);

const SOURCE = { 'src/pay.js': 'export const password = 1;\n' };

function resultOf(project, [name, ...args]) {
  const { status, stdout, stderr, error } = project.run(programs[name] ?? name, args, { stdio: 'pipe', input: '' });
  if (error) throw error;
  return { status, said: stdout + stderr };
}

const expectToPass = (project, command) =>
  expect([resultOf(project, command)].filter(({ status }) => status !== 0)).toEqual([]);

function cuite(project, ...args) {
  expect(project.cuite(args)).toMatchObject({ status: 0 });
}

/** The tool passes the project before, with all that cuite writes, and once cuite is gone. */
function staysQuiet(project, check) {
  expectToPass(project, check);
  project.commit();
  cuite(project, 'init', '--yes', '--permissions');
  cuite(project, 'domain', 'add', 'pay', '--path', 'src');
  cuite(project, 'allow', 'docs.example.test');
  expectToPass(project, check);
}

test('ESLint finds nothing of ours, also where comments cannot switch it off', () => {
  const config = { linterOptions: { noInlineConfig: true }, rules: { 'no-var': 'error', eqeqeq: 'error' } };
  const project = scratchProject({ ...SOURCE, 'eslint.config.mjs': `export default [${JSON.stringify(config)}];\n` });
  const check = ['eslint', '--max-warnings=0', '.'];
  staysQuiet(project, check);
  // The backup of a bundle is a bundle too.
  project.write({ '.claude/cuite/lib/old.js': 'var a = 1 == 2;\n' });
  expect(resultOf(project, check).status).toBe(1);
  project.init();
  expectToPass(project, check);
});

test('ESLint that comes after init is stopped by the banner', () => {
  const project = scratchProject(SOURCE).init();
  project.write({ 'eslint.config.mjs': "export default [{ rules: { 'no-var': 'error' } }];\n" });
  expectToPass(project, ['eslint', '--max-warnings=0', '.']);
});

test.each([
  ['no configuration', {}],
  [
    'tabs and wrapped prose',
    { '.prettierrc': 'useTabs: true\nproseWrap: always\nsingleQuote: true\nprintWidth: 50\n' },
  ],
  [
    '.editorconfig',
    { '.editorconfig': '[*.{js,json}]\nindent_size = 4\nmax_line_length = 120\n', '.prettierignore': 'dist' },
  ],
  [
    'a program with overrides',
    {
      'prettier.config.mjs':
        "export default {tabWidth:8, // wide\n overrides: [{files: '**/*.json', options: {tabWidth: 3}}]}",
    },
  ],
  ['short settings of the user', { '.prettierrc': '{}', [SETTINGS]: '{ "permissions": { "allow": ["Read"] } }' }],
])('Prettier passes everything with %s', (_, files) => {
  const project = scratchProject({ ...SOURCE, ...files });
  expectToPass(project, ['prettier', '--write', '.']);
  staysQuiet(project, ['prettier', '--check', '.']);
  cuite(project, 'uninstall', '--yes');
  expect(project.exists('.prettierignore') && project.read('.prettierignore')).toBe(files['.prettierignore'] ?? false);
  expectToPass(project, ['prettier', '--check', '**/*.json']);
});

test('a commit hook that hands Prettier each staged file lets the first commit through', () => {
  const project = scratchProject({
    ...SOURCE,
    '.husky/pre-commit': `#!/bin/sh\ngit diff --cached --name-only | xargs "${programs.prettier}" --check --ignore-unknown\n`,
  });
  project.run('chmod', ['+x', '.husky/pre-commit']);
  project.commit();
  project.git('config', 'core.hooksPath', '.husky');
  project.init().commit();
  project.write({ 'bad.js': 'a  =  1' });
  expect(() => project.commit()).toThrow(/bad\.js/);
});

test.each([
  ['biome1', { json: { formatter: { enabled: true } } }],
  ['biome1', { formatter: { indentStyle: 'space', indentWidth: 4, lineWidth: 60 } }],
  ['biome2', { json: { formatter: { enabled: true } }, overrides: [{ includes: ['x'] }] }],
  ['biome2', { formatter: { useEditorconfig: true }, json: { formatter: { expand: 'always' } } }],
])('%s passes everything with %j', (biome, config) => {
  const project = scratchProject({
    ...SOURCE,
    'biome.json': JSON.stringify(config, null, 2),
    'package.json': JSON.stringify({ devDependencies: { '@biomejs/biome': `^${biome.at(-1)}` } }),
    '.editorconfig': '[*]\nindent_style = space\nindent_size = 3\n',
  });
  expectToPass(project, [biome, 'check', '--write', '.']);
  const check = [biome, 'check', '--error-on-warnings', '.'];
  const before = project.read('biome.json');
  staysQuiet(project, check);
  expect(project.cuite(['init', '--yes']).stdout).toContain('nothing was changed');
  cuite(project, 'uninstall', '--yes');
  expect(project.read('biome.json')).toBe(before);
  // The domain's agents are the user's now, and Biome misreads their front matter.
  project.git('clean', '-fdq', '.claude/agents/experts');
  expectToPass(project, check);
});

test('markdownlint passes everything, and still checks what the user adds to CLAUDE.md', () => {
  const project = scratchProject({ ...SOURCE, '.markdownlint.json': '{"MD013": {"line_length": 40}}' });
  const check = ['markdownlint', '**/*.md'];
  staysQuiet(project, check);
  project.write({ 'CLAUDE.md': `${project.read('CLAUDE.md')}\n${'word '.repeat(20)}end\n` });
  expect(resultOf(project, check).said).toMatch(/Summary: 1 error.*CLAUDE\.md.*MD013/s);
});

test('tsc and the searches find nothing of the bundles', () => {
  const compilerOptions = { checkJs: true, allowJs: true, noEmit: true, types: [] };
  const project = scratchProject({
    ...SOURCE,
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['**/*', '.claude/**/*'] }),
  });
  const commands = [
    ['tsc'],
    ['git', 'grep', '-IE', 'password|function'],
    ['rg', '--hidden', '--glob=!.git', 'password|function', '.'],
  ];
  project.commit();
  const before = commands.map((command) => resultOf(project, command));
  expect(before.map(({ status }) => status)).toEqual([0, 0, 0]);
  project.init().commit();
  // Scripts and prompts are text to git, so that a change to one shows in a diff.
  const copies = /^((\.\/)?\.claude\/(commands|agents)\/[\w-]+\.md|\.claude\/cuite\/(?!lib\/)\S+?):.*\n/gm;
  const after = commands.map((command) => resultOf(project, command));
  expect(after.map(({ status, said }) => ({ status, said: said.replace(copies, '') }))).toEqual(before);
  expect(project.git('grep', 'password').replace(copies, '')).toMatch(
    /^(Binary file \S+ matches\n)+src\/pay\.js:.*\n$/,
  );
  expect(project.git('check-attr', 'linguist-vendored', '.claude/cuite/hooks/run.sh')).toMatch(/: set\n$/);
});
