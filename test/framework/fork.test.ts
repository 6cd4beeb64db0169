import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchProject } from '../support/scratch.ts';
import { commandsOf, cuiteProject, DIST, fire, snapshot } from './installs.ts';

/** A team's checkout of the build, and the bare repository that it publishes to. */
function publishedFork(branch = 'main') {
  const team = scratchProject();
  const url = `${team.home}/fork.git`;
  team.git('init', '-q', '--bare', url);
  const publish = (files = {}) => {
    team.write(files);
    team.commit('Publish');
    team.git('push', '-q', url, `HEAD:refs/heads/${branch}`);
  };
  cpSync(DIST, team.root, { recursive: true });
  publish({ 'commands/deploy.md': 'Deploy.\n' });
  const remote = (...args) => team.git('--git-dir', url, ...args);
  return { url, publish, remote, sync: () => team.git('pull', '-q', '--ff-only', url, branch) };
}

function subscribed(url, project = scratchProject({ 'private.txt': 'ours' }), env = {}) {
  project.commit('Private start');
  expect(project.cuite(['init', '--yes', '--from', url], { env })).toMatchObject({ status: 0, stderr: '' });
  project.commit('Set up');
  return project;
}

const upstreamCheck = (project) =>
  JSON.parse(project.cuite(['doctor', '--json']).stdout).checks.find(({ id }) => id === 'upstream');

test('init --from installs a fork as a subtree, and pull brings its updates', () => {
  const fork = publishedFork();
  const project = subscribed(fork.url);
  expect(project.read('.claude/commands/deploy.md')).toBe('Deploy.\n');
  expect(fire(project, commandsOf(project, 'PreToolUse')[0]).stdout).toContain('git.force-push');
  expect(project.cuite(['status']).stdout).toMatch(/a subtree at \w{7}\nUpstream +".*fork\.git" \(branch main\)/);
  const head = project.git('rev-parse', 'HEAD');
  project.cuite(['init', '--yes', '--from', fork.url]);
  expect(project.cuite(['init', '--yes']).stdout).toContain("your team's fork, which stays");
  expect(project.cuite(['pull']).stdout).toContain('up to date');
  expect([project.git('rev-parse', 'HEAD'), project.git('status', '--porcelain')]).toEqual([head, '']);

  fork.publish({ 'commands/rollback.md': 'Roll back.\n' });
  expect(upstreamCheck(project)).toMatchObject({ severity: 'low', advice: 'Run "cuite pull".' });
  project.write({ 'private.txt': 'changed' });
  expect(project.cuite(['pull'])).toMatchObject({ status: 1, stderr: expect.stringContaining('clean working tree') });
  project.commit();
  expect(project.cuite(['pull']).status).toBe(0);
  expect(project.read('.claude/commands/rollback.md')).toBe('Roll back.\n');
  expect(upstreamCheck(project).severity).toBe('ok');
});

test("push sends the framework's commits and nothing of the project, also after a move from CUITE", () => {
  const fork = publishedFork();
  const project = subscribed(fork.url, cuiteProject('folders'));
  expect(project.read('.claude/hooks/notify.sh')).toBe('echo own hook\n');
  expect(project.cuite(['push']).stdout).toBe('The fork has all your commits.\n');
  project.write({ '.claude/commands/deploy.md': 'Only here.\n' });
  expect(project.cuite(['push']).stdout).toContain('Not sent: .claude/commands/deploy.md');
  for (const word of ['Safely', 'Slowly']) {
    project.write({ '.claude/cuite/commands/deploy.md': `${word}.\n`, 'private.txt': word });
    project.commit(word);
    expect(project.cuite(['push']).stdout).toContain('Sent 1 commit to');
  }
  expect(fork.remote('log', '--format=%s', 'main')).toBe('Slowly\nSafely\nPublish\n');
  expect(fork.remote('log', '--format=', '--name-only', 'main~2..main')).toBe('commands/deploy.md\n'.repeat(2));

  fork.sync();
  fork.publish({ 'commands/rollback.md': 'Roll back.\n' });
  project.write({ '.claude/cuite/commands/audit.md': 'Audit.\n' });
  project.commit('Audit');
  expect(project.cuite(['push'])).toMatchObject({ status: 1, stderr: expect.stringContaining('cuite pull') });
  expect([project.cuite(['pull']).status, project.cuite(['push']).status]).toEqual([0, 0]);
  expect(fork.remote('rev-parse', 'main^{tree}')).toBe(project.git('rev-parse', 'HEAD:.claude/cuite'));
  expect(fork.remote('log', '--format=', '--name-only', 'main~1..main')).toBe('commands/audit.md\n');
});

test('a pull that conflicts changes nothing', () => {
  const fork = publishedFork();
  const project = subscribed(fork.url);
  project.write({ '.claude/cuite/commands/deploy.md': 'Ours.\n' });
  project.commit();
  fork.publish({ 'commands/deploy.md': 'Theirs.\n' });
  expect(project.cuite(['pull'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/conflict.*commands\/deploy\.md/),
  });
  expect([project.read('.claude/cuite/commands/deploy.md'), project.git('status', '--porcelain')]).toEqual([
    'Ours.\n',
    '',
  ]);
});

test('the variables name the remote and the branch, let a clone pull, and copies are renewed', () => {
  const fork = publishedFork('builds');
  const env = { CUITE_REMOTE: 'team', CUITE_BRANCH: 'builds' };
  const project = scratchProject();
  project.git('config', 'core.symlinks', 'false');
  subscribed(fork.url, project, env);
  expect(project.git('remote')).toBe('team\n');
  project.git('remote', 'remove', 'team');
  fork.publish({ 'commands/deploy.md': 'Newer.\n' });
  expect(project.cuite(['pull'], { env }).stderr).toContain('git remote add team');
  expect(project.cuite(['pull'], { env: { ...env, CUITE_REPO: fork.url } }).status).toBe(0);
  expect(project.read('.claude/commands/deploy.md')).toBe('Newer.\n');
  expect(project.cuite(['pull'], { env: { CUITE_BRANCH: '--upload-pack=x' } }).status).toBe(2);
});

test('a remote that is not a build of this runtime is refused', () => {
  const other = scratchProject({ 'bin/cuite': '#!/bin/bash\n', 'hooks/scope-enforcement.sh': '' });
  other.commit();
  const project = cuiteProject('files').init();
  project.commit();
  project.git('remote', 'add', 'cuite', other.root);
  const before = [snapshot(project), project.git('rev-parse', 'HEAD')];
  for (const args of [['pull'], ['push'], ['init', '--yes', '--from', other.root]]) {
    expect(project.cuite(args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not a build of this runtime'),
    });
  }
  expect([snapshot(project), project.git('rev-parse', 'HEAD')]).toEqual(before);
  expect(upstreamCheck(project)).toMatchObject({ severity: 'medium', message: expect.stringContaining('refuses') });
});

test('init --from needs a first commit, and keeps staged work out of its own', () => {
  const [fork, project] = [publishedFork(), scratchProject()];
  expect(project.cuite(['init', '--yes', '--from', fork.url]).stderr).toContain('first commit');
  project.commit();
  project.write({ 'staged.txt': 'x' });
  project.git('add', 'staged.txt');
  expect(project.cuite(['init', '--yes', '--from'], { env: { CUITE_REPO: fork.url } }).status).toBe(0);
  expect(project.git('status', '--porcelain', '-uno')).toBe('A  staged.txt\n');
});
