// A repository that is set up on one system and cloned on another.
import { rmSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchProject } from '../support/scratch.ts';
import { commandsOf, cuiteProject, fire, isLink, linkTo } from './installs.ts';

const AS_ON_WINDOWS = ['core.symlinks=false', 'core.autocrlf=true'].flatMap((setting) => ['-c', setting]);
const LINKED = ['commands/do.md', 'agents/build-agent.md', 'hooks/scope-enforcement.sh'];

function cloneOf(origin, settings = []) {
  const clone = scratchProject();
  rmSync(clone.path('.git'), { recursive: true });
  clone.git('clone', '-q', ...settings, origin.root, '.');
  if (settings.length > 0) clone.git('config', 'core.fileMode', 'false');
  return clone;
}

const linksIn = (project) => project.git('ls-files', '--stage').match(/^120000.*/gm) ?? [];
const faultsOf = (project, ...args) =>
  JSON.parse(project.cuite(['doctor', '--json', ...args]).stdout).checks.flatMap(({ id, severity }) =>
    /medium|high/.test(severity) ? id : [],
  );

function expectWorking(project) {
  expect([linksIn(project), faultsOf(project)]).toEqual([[], []]);
  expect(project.read('.claude/commands/do.md')).toContain('cuite route');
  for (const command of [commandsOf(project, 'PreToolUse')[0], 'bash .claude/hooks/scope-enforcement.sh']) {
    expect(fire(project, command)).toMatchObject({ stdout: expect.stringContaining('git.force-push'), stderr: '' });
  }
  expect(project.git('status', '--porcelain')).toBe('');
}

function withReleasedLinks() {
  const project = scratchProject().init();
  for (const file of LINKED) {
    rmSync(project.path(`.claude/${file}`));
    linkTo(project, `.claude/${file}`, `.claude/cuite/${file}`);
  }
  project.commit();
  return project;
}

test('a new install works in a clone without links', () => {
  const origin = scratchProject().init();
  origin.commit();
  expectWorking(cloneOf(origin, AS_ON_WINDOWS));
});

test('an install made where no run bit is kept runs in a clone that keeps them', () => {
  const origin = scratchProject();
  origin.git('config', 'core.fileMode', 'false');
  origin.init().commit();
  const clone = cloneOf(origin);
  expect(clone.run('.claude/cuite/bin/cuite', ['--version']).status).toBe(0);
  expectWorking(clone);
});

test.each([['doctor', '--fix'], ['link'], ['init', '--yes']])(
  '%s turns old links into files, also in a clone without links',
  (...verb) => {
    const origin = withReleasedLinks();
    const windows = cloneOf(origin, AS_ON_WINDOWS);
    for (const project of [windows, origin]) {
      if (verb[0] === 'doctor') expect(faultsOf(project)).toEqual(['links']);
      project.cuite(verb);
      project.commit();
      expect(linksIn(project)).toEqual([]);
    }
    expectWorking(cloneOf(windows));
  },
);

test("doctor --fix mends a lost run bit, and a link that holds a file's text", () => {
  const project = scratchProject().init();
  const text = project.read('.claude/commands/improve.md');
  rmSync(project.path('.claude/commands/improve.md'));
  symlinkSync(text.slice(0, 900), project.path('.claude/commands/improve.md'));
  project.commit();
  project.git('update-index', '--chmod=-x', '.claude/cuite/bin/cuite');
  project.git('commit', '-qm', 'From Windows');
  const clone = cloneOf(project);
  expect(faultsOf(clone)).toEqual(['links', 'framework.modes']);
  expect(faultsOf(clone, '--fix')).toEqual([]);
  expect([
    statSync(clone.path('.claude/cuite/bin/cuite')).mode & 0o100,
    isLink(clone, '.claude/commands/improve.md'),
  ]).toEqual([0o100, false]);
});

test("moving from CUITE in a clone without links leaves none of CUITE's links behind", () => {
  const windows = cloneOf(cuiteProject('folders'), AS_ON_WINDOWS);
  windows.init().commit();
  expect(linksIn(windows)).toEqual([]);
  expect(cloneOf(windows).read('.claude/commands/team/ship.md')).toBe('Ship it.\n');
});

test("no verb writes into a user's own link that is checked out as a file", () => {
  const origin = scratchProject({ 'env/rc': 'export A=1\n' });
  linkTo(origin, '.envrc', 'env/rc');
  origin.commit();
  const windows = cloneOf(origin, AS_ON_WINDOWS);
  expect(windows.cuite(['envrc'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is a symbolic link in git'),
  });
  expect(windows.read('.envrc')).toBe('env/rc');
});
