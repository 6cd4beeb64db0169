import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hookGroups } from '../../src/clients/claude/registration.ts';
import { scratchProject } from '../support/scratch.ts';
import { LOCAL, OLD_SETTINGS, SETTINGS, snapshot } from './installs.ts';

function examined(project, args = [], options = {}) {
  const { status, stdout } = project.cuite(['doctor', '--json', ...args], options);
  const { ok, checks } = JSON.parse(stdout);
  expect(status).toBe(ok ? 0 : 1);
  const faults = checks.filter(({ severity }) => severity !== 'ok');
  return { ok, checks, faults, found: faults.map(({ id, severity }) => `${severity} ${id}`) };
}

function healthy(files = {}) {
  const project = scratchProject(files);
  project.cuite(['init', '--yes', '--local']);
  return project;
}

test('proves every registered event, whatever is tuned, and leaves no state', () => {
  const project = healthy({
    '.claude/tuning.conf':
      'rule.git.force-push = off\nsecurity.injection-sensitivity = permissive\nsecurity.approvals = never\n',
  });
  const before = snapshot(project);
  const { checks, found } = examined(project);
  expect(found).toEqual([]);
  expect(checks.map(({ id }) => id)).toEqual(expect.arrayContaining(hookGroups().map(([event]) => `hooks.${event}`)));
  expect(snapshot(project)).toEqual(before);
});

test('init and doctor go through the resident process, and find a shim that hangs only there', () => {
  const project = scratchProject();
  const env = { CUITE_RESIDENT: undefined };
  expect(project.cuite(['init', '--yes'], { env }).stdout).toContain('through the resident process');
  expect(examined(project, [], { env }).checks).toContainEqual(
    expect.objectContaining({ id: 'hooks.resident', severity: 'ok' }),
  );
  expect(project.exists('../.cache/cuite/resident')).toBe(false);

  const shim = '.claude/cuite/hooks/resident.sh';
  project.write({ [shim]: `${project.read(shim)}\nconverse() { exec sleep 60; }\n` });
  expect(examined(project).found).toEqual(['high framework.manifest', 'low settings.subfolder']);
  const own = [project.path('.claude/cuite/bin/cuite'), 'init', '--yes'];
  expect(project.run(process.execPath, own, { env: { ...env, CUITE_WATCHDOG_SECONDS: '2' } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did not end in time'),
  });
});

test('points out the subfolder gap, louder in a subfolder', () => {
  const project = scratchProject({ 'sub/file': '' }).init();
  expect(project.cuite(['doctor']).stdout).toMatch(/^low +settings\.subfolder .*cuite init --local/m);
  expect(examined(project, [], { cwd: project.path('sub') }).found).toEqual(['medium settings.subfolder']);
});

test('finds a hook that runs but does not decide, and one that crashes', () => {
  const project = healthy();
  project.write({ '.claude/cuite/lib/cuite.js': 'process.exit(0)' });
  expect(examined(project).found.filter((one) => one !== 'high framework.manifest')).toEqual(
    ['PreToolUse', 'PreSkillShellCommand', 'PostToolUse', 'SubagentStart', 'SessionStart', 'ConfigChange']
      .map((event) => `high hooks.${event}`)
      .concat('high clients.copilot'),
  );
  project.write({ '.claude/cuite/lib/cuite.js': 'throw new Error()' });
  expect(examined(project).faults.filter(({ message }) => message.includes('crashed'))).toHaveLength(
    // One more for Copilot, which runs the same hooks.
    hookGroups().length + 1,
  );
});

test('finds the events that old settings miss, and --fix restores them and the links', () => {
  const project = healthy();
  project.write({ [SETTINGS]: JSON.stringify(OLD_SETTINGS) });
  rmSync(project.path('.claude/commands/do.md'));
  const { found } = examined(project);
  expect(found).toEqual(
    expect.arrayContaining(['medium settings', 'high hooks.SubagentStart', 'high hooks.Stop', 'medium links']),
  );
  expect(found).not.toContain('high hooks.PreToolUse');
  expect(examined(project, ['--fix']).found).toEqual([]);
});

test('names broken files by line, and goes on with the other checks', () => {
  const project = healthy({ '.claude/tuning.conf': '\nreview.depth = thorogh\n' });
  project.write({ [LOCAL]: '{"disableAllHooks": true}' });
  expect(examined(project).found).toEqual([
    'high settings.disabled',
    'low settings.approvals',
    'low settings.subfolder',
    'high config',
  ]);
  project.write({ [SETTINGS]: '{\n"a": }' });
  const { checks } = examined(project, ['--fix']);
  expect(JSON.stringify(checks)).toMatch(/settings\.json:2: not valid JSON.*tuning\.conf:2: .*thorough.*"domains"/);
  expect(project.read(SETTINGS)).toBe('{\n"a": }');
});

test('says so where nothing is installed, or Node is not on PATH', () => {
  expect(examined(scratchProject(), [], { env: { PATH: '/nowhere' } }).found).toEqual([
    'high node',
    'high git',
    'high framework',
  ]);
});

test('reports the five domain faults at their severities, and --fix only adds', () => {
  const experts = '.claude/agents/experts';
  const project = healthy({
    '.claude/domains.md':
      '## ghostly\n- **Paths**: `g/`\n## half\n- **Paths**: `h/`\n## Loose\n- **Paths**: `l/`\n## flat\n## hollow\n',
    '.claude/domain-map.conf': 'g/** = ghostly\nh/** = half\nq/** = quiet\nf/** = flat\nx/** = halff\no/** = hollow\n',
    'h/a.ts': '',
    'f/a.ts': '',
    [`${experts}/hollow/notes.txt`]: '',
    [`${experts}/half/tips.md`]: 'Mine.\n',
    [`${experts}/loose/tips.md`]: '',
    [`${experts}/loose/expertise.yaml`]: '',
    [`${experts}/quiet/tips.md`]: '',
    [`${experts}/quiet/expertise.yaml`]: '',
    '.expertise/flat.yaml': 'domain: flat\n',
  });
  const { faults } = examined(project);
  expect(
    faults
      .filter(({ id }) => id !== 'domain.agents')
      .map(({ id, severity, message }) => [id, severity, /"(\w+)"/.exec(message)[1]]),
  ).toEqual([
    ['domain.ghost', 'high', 'ghostly'],
    ['domain.unmapped', 'medium', 'loose'],
    ['domain.incomplete', 'high', 'hollow'],
    ['domain.undocumented', 'medium', 'quiet'],
    ['domain.orphan', 'low', 'halff'],
  ]);
  expect(faults.filter(({ id }) => id === 'domain.agents').map(({ severity }) => severity)).toEqual([
    'medium',
    'medium',
    'medium',
  ]);
  expect(examined(project, ['--fix']).found).toEqual(['low domain.orphan']);
  expect(project.read(`${experts}/half/tips.md`)).toBe('Mine.\n');
  expect(project.read('.claude/domains.md')).toContain('## quiet\n\n- **Paths**: `q/`\n');
});
