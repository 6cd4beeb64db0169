// These install from the npm registry, so they run with the slow tests.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { call, runClaude, toolResults } from '../support/client.ts';
import { CHECKOUT, scratchFolder, scratchProject } from '../support/scratch.ts';

const SLOW = { timeout: 600_000 };
// Under `npm run`, npm hands its own settings down as variables.
const npmEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|userconfig))/i.test(name)),
);
const run = (cwd, program, args, env = {}) =>
  execFileSync(program, args, { cwd, env: { ...npmEnv, ...env }, encoding: 'utf8', stdio: 'pipe' });

const sources = { repository: '', tarball: '' };

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'cuite-install-'));
  sources.repository = join(folder, 'repository');
  const files = run(CHECKOUT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  const deleted = run(CHECKOUT, 'git', ['ls-files', '-z', '--deleted']).split('\0');
  for (const file of files.filter((one) => one && !deleted.includes(one))) {
    mkdirSync(dirname(join(sources.repository, file)), { recursive: true });
    cpSync(join(CHECKOUT, file), join(sources.repository, file));
  }
  const git = (...args) =>
    run(sources.repository, 'git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', ...args]);
  git('init', '-q');
  git('add', '-A');
  git('commit', '-qm', 'Snapshot');
  // With nothing installed yet, as on a fresh clone.
  sources.tarball = join(
    folder,
    run(sources.repository, 'npm', ['pack', '--silent', '--pack-destination', folder]).trim(),
  );
  return () => rmSync(folder, { recursive: true, force: true });
});

test('npm start alone installs, builds and replays the fixtures on a fresh clone', SLOW, () => {
  const folder = scratchFolder();
  run(folder, 'git', ['clone', '-q', sources.repository, 'clone']);
  expect(run(join(folder, 'clone'), 'npm', ['start'])).toMatch(/\d+ replayed, 0 failed\n$/);
  expect(run(join(folder, 'clone'), 'git', ['status', '--porcelain'])).toBe('');
});

test("the README's set-up commands work as typed, and outlive the clone", SLOW, () => {
  const project = scratchProject();
  run(project.home, 'git', ['clone', '-q', sources.repository, 'clone']);
  const blocks = project.read(join(CHECKOUT, 'README.md')).matchAll(/```sh\n([^`]*)```/g);
  const [inClone, inProject] = [...blocks].map(([, commands]) => commands);
  const prefix = join(project.home, 'global');
  run(project.path('../clone'), 'sh', ['-ec', inClone], { npm_config_prefix: prefix });
  rmSync(project.path('../clone'), { recursive: true });
  const env = { PATH: `${prefix}/bin:${project.env.PATH}` };
  expect(project.run('sh', ['-ec', inProject], { env }).stdout).toContain('The guard is live.');
});

describe.each([
  ['a tarball', () => `file:${sources.tarball}`],
  ['a git URL', () => `git+file://${sources.repository}`],
])('from %s', (_, spec) => {
  const INSTALLS = {
    npx: (project) => run(project.root, 'npx', ['--yes', spec(), 'init', '--yes']),
    'npm install -g': (project) => {
      const prefix = join(project.home, 'global');
      run(project.home, 'npm', ['install', '-g', '--prefix', prefix, spec()]);
      run(project.root, join(prefix, 'bin/cuite'), ['init', '--yes'], project.env);
    },
  };

  test.each(Object.keys(INSTALLS))(
    '%s sets up a project whose fresh clone is guarded with no install',
    SLOW,
    async (how) => {
      const project = scratchProject({ 'package.json': '{"type": "module"}\n' });
      INSTALLS[how](project);
      project.commit();
      project.git('clone', '-q', '.', '../clone');
      rmSync(project.root, { recursive: true });
      rmSync(join(project.home, 'global'), { recursive: true, force: true });
      const turns = [call('Bash', { command: 'touch ../escaped' })];
      const client = await runClaude({ cwd: project.path('../clone'), turns, args: ['--allowedTools', 'Bash'] });
      expect(toolResults(client)[0].text).toContain('cuite [scope.outside]');
      expect(project.exists('../escaped')).toBe(false);
    },
  );
});
