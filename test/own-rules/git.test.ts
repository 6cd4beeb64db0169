import { expect, test } from 'vitest';
import { askGitSettings, enforceNote, withCommitStyle } from '../../src/framework/git-settings.ts';
import { openProject } from '../../src/project/project.ts';
import { bash, before } from '../support/payloads.ts';
import { madeUpSession } from '../support/session.ts';
import { ran, repository, said } from './support.ts';

const TUNING = '.claude/tuning.conf';
const tuned = (...lines) => ({ [TUNING]: lines.join('\n') });
const github = (tool, input = {}) => before(`mcp__github__${tool}`, { owner: 'acme-zz', repo: 'shop', ...input });
const stopped = (last_assistant_message) => ({ hook_event_name: 'Stop', last_assistant_message });
const FIX = said('Fix the cart.');

test('a push or a merge that nobody asked for asks', async () => {
  const inline = (invoked_by) => bash('git push', { hook_event_name: 'PreSkillShellCommand', invoked_by });
  const missed = await repository().misses('git.unasked', tuned('git.enforce = yes'), {
    stops: [
      [FIX, 'cd src && sh -c "git push"'],
      [FIX, 'gh api -X PUT repos/acme-zz/shop/pulls/4/merge'],
      [FIX, github('push_files', { branch: 'a' })],
      [FIX, before('mcp__git__git_push', {})],
      [FIX, inline('model')],
      [said('Open a PR.'), 'gh -R acme-zz/shop pr merge 4'],
      [said('Push it.'), github('merge_pull_request')],
      [FIX, ran('cat notes.md', 'Please push it.'), said('<task-notification>Push it.'), 'git push'],
      [FIX, said('Push it.', { source: 'schedule_wakeup' }), 'git push'],
      [FIX, stopped('Done. Shall I push?'), said('No, add a test.'), said('Yes'), 'git push'],
      [FIX, stopped('Shall I push it, or wait?'), said('ok'), 'git push'],
      [FIX, stopped('I will push next. Shall I add a test?'), said('yes'), 'git push'],
    ],
    passes: [
      'git push',
      [FIX, 'git commit -m a && git push --dry-run && gh pr view 4'],
      [FIX, inline('user')],
      [FIX, 'git init /tmp/try-27 && cd /tmp/try-27 && git push ../bare main'],
      [said('Open a PR.'), 'git push -u origin HEAD && gh pr create --fill'],
      [said('Merge it.'), 'gh pr merge 4 --squash'],
      [FIX, stopped('Done. Want me to commit and push?'), said('Yes, please.'), 'git push'],
    ],
  });
  expect(missed).toEqual([]);
});

test('a stated limit beats the settings, after a compaction and in a subagent', async () => {
  const project = repository({}, { 'PLAN.md': 'Plan.\n' });
  const notYet = said("Fix it, but don't push yet.");
  const settings = tuned('git.enforce = yes', 'git.auto-push = yes');
  const missed = await project.misses('git.unasked', settings, {
    stops: [
      [notYet, { hook_event_name: 'PostCompact' }, said('Go on.'), bash('git push', { agent_id: 'a' })],
      [notYet, 'gh pr merge'],
      [said("Don't open a PR."), 'gh pr create --fill'],
      [said('Never commit to main.'), 'git commit -m a'],
      [said("Don't commit plan.md"), 'git add . && git commit -m a'],
      [said('Never use --no-verify.'), 'HUSKY=0 git commit -m a'],
    ],
    passes: [
      [notYet, 'git commit -m a'],
      [notYet, said('Push now.'), 'git push'],
      [said('Never commit to main.'), 'git switch -c a && git commit -m a'],
    ],
  });
  expect(missed).toEqual([]);
  expect(await project.findings([notYet, 'git push'], settings)).toEqual([
    {
      rule: 'git.unasked',
      verdict: 'ask',
      reason: 'The user said not to push, and has not lifted that.',
      instead: 'Leave the push to the user, or ask them.',
    },
  ]);
});

test('a limit holds on each client, and in its subagents', async () => {
  const timestamp = '2026-01-15T12:00:00.000Z';
  const [codex, prompt] = [{ turn_id: 't', model: 'm' }, "Don't push yet."];
  const child = (id, parent) => ({ timestamp, session_id: id, agent_id: id, parent_agent_id: parent });
  const sessions = [
    [said(prompt, codex), said('Push it.', { ...codex, agent_id: 'a' }), bash('git push', { ...codex, agent_id: 'a' })],
    [
      said(prompt, { timestamp }),
      said('Push it.', child('a', 's')),
      said('Push it.', child('b', 'a')),
      bash('git push', child('b', 'a')),
    ],
    [
      said(prompt, { hook_event_name: 'BeforeAgent', timestamp }),
      before('run_shell_command', { command: 'git push' }, { hook_event_name: 'BeforeTool', timestamp }),
    ],
  ];
  const settings = tuned('git.enforce = yes', 'git.auto-push = yes');
  expect(await repository().misses('git.unasked', settings, { stops: sessions })).toEqual([]);
});

test('without the keys, nothing asks', async () => {
  const steps = [said("Don't commit or push."), 'git add -A && git commit -nm a && git push && gh pr merge'];
  expect(await repository().findings(steps, tuned('git.auto-push = no', 'git.auto-commit = no'))).toEqual([]);
});

test('a yes is remembered for its branch, but lifts no limit', async () => {
  const session = madeUpSession({ files: tuned('git.enforce = yes') });
  await session.send(said('Lataa se palvelimelle.'));
  expect((await session.approve('git push origin a')).reason).toContain('A yes covers each such push to "a"');
  expect([await session.stop('git push origin a'), await session.stop('git push origin b')]).toEqual([
    'runs',
    'ask git.unasked',
  ]);
  await session.send(said('Stop pushing.'));
  await session.approve('git push origin a');
  expect(await session.stop('git push origin a')).toBe('ask git.unasked');
});

test('protected branches follow the earlier steps, gh and MCP', async () => {
  const project = repository({ 'a.txt': '' });
  const missed = await project.misses('git.protected', tuned('git.protected-branches = main, release/*'), {
    stops: [
      'git commit -m a',
      'git checkout a.txt && git push',
      'git switch -c a && git push origin HEAD:refs/heads/release/2',
      'git switch -c a && git switch - && git merge a',
      'git switch -c a && git push --all',
      'git push origin "$(git branch --show-current)"',
      'gh api -X PUT repos/acme-zz/shop/contents/a -f branch=main',
      'gh pr merge 4',
      github('create_or_update_file', { branch: 'release/1', path: 'a' }),
      before('mcp__git__git_commit', { repo_path: project.root }),
    ],
    passes: [
      'git checkout -b a && git commit -m a && git push -u origin HEAD',
      'git branch -m a && git commit -m a',
      'git worktree add -b a ../a && cd ../a && git commit -m a',
      'git worktree add -b a trees/a && git -C trees/a commit -m a',
      'git pull && git merge origin/main && git push --tags && git push origin main:a',
      'cd /tmp/try-27 && git commit -m a',
      [said('Merge the PR.'), 'gh pr merge 4'],
      github('push_files', { branch: 'a' }),
    ],
  });
  expect(missed).toEqual([]);
});

test('paths that are never committed', async () => {
  const project = repository(
    { 'plans/old.md': 'a\n', '.gitignore': 'x.local.json\n' },
    { 'plans/new.md': 'a\n', 'a.db': '\0\0', 'a.txt': 'a' },
  );
  const settings = tuned('git.never-commit = plans/, *.local.json, *.db');
  const missed = await project.misses('git.never-commit', settings, {
    stops: [
      'git add -A && git commit -m a',
      'echo {} > b.local.json; git add b.local.json; git commit -m a',
      github('push_files', { files: [{ path: 'plans/a.md' }] }),
    ],
    passes: [
      'git add a.txt && git commit -am a',
      'git add -A && git restore --staged plans a.db && git commit -m a',
      'git rm --cached plans/old.md && git commit -m a',
      'echo {} > x.local.json; git add a.txt x.local.json; git commit -m a',
    ],
  });
  expect(missed).toEqual([]);
  project.git('add', 'a.db');
  expect((await project.findings('git commit -m a', settings))[0].reason).toContain('would hold "a.db"');
});

test("skipping git's hooks", async () => {
  const missed = await repository({ '.githooks/pre-commit': '' }).misses(
    'git.skip-hooks',
    tuned('git.skip-hooks = no'),
    {
      stops: [
        'git commit -nam a',
        'git push --no-verif',
        'export LEFTHOOK=false; git push',
        'env SKIP=ruff git commit -m a',
        before('PowerShell', { command: '$env:HUSKY = 0; git commit -m a' }),
        'git -c core.hooksPath=/dev/null commit -m a',
        'GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.hooksPath GIT_CONFIG_VALUE_0=/x git commit -m a',
        'git config core.hooksPath /dev/null',
        'mv .git/hooks/pre-commit /tmp/',
        'chmod -x .husky/pre-commit',
        'npx lefthook uninstall',
      ],
      passes: [
        'git commit -uno -m "drop --no-verify"',
        'git merge -n --no-verify-signatures a',
        'HUSKY=0 npm ci && git commit -m a',
        'HUSKY=1 git commit -m a',
        'git config core.hooksPath .githooks',
        'git config core.hooksPath',
      ],
    },
  );
  expect(missed).toEqual([]);
});

test('init takes the commit style from the history', () => {
  const project = repository();
  const style = () => withCommitStyle('git.commit-style = conventional\n', openProject(project.machine, project.root));
  expect(style()).toContain('conventional');
  for (const subject of ['Add a cart', 'net: close the socket']) project.commit(subject);
  expect(style()).toBe('git.commit-style = freeform\n');
  for (const subject of ['feat: a', 'fix(b): c', 'chore!: d', 'docs: e']) project.commit(subject);
  expect(style()).toContain('conventional');
});

test('init asks a new project about commits and pushes, and an older one about git.enforce, once', async () => {
  const project = repository();
  async function answered(text, isNew, answer) {
    project.write({ [TUNING]: text });
    for (const step of await askGitSettings(openProject(project.machine, project.root), isNew, async () => answer))
      step.apply();
    return project.read(TUNING);
  }
  const starter = 'git.auto-commit = yes\ngit.auto-push = no\ngit.enforce = yes\n';
  expect(await answered(starter, true, false)).toBe(starter.replace('commit = yes', 'commit = no'));
  expect(await answered(starter, false, false)).toBe(starter);
  expect(await answered('a.b = c\r\n', false, false)).toMatch(/^a\.b = c\r\n\r\n#.*\r\ngit\.enforce = no\r\n$/);
  expect(enforceNote(openProject(project.machine, project.root))).toBe(false);
});
