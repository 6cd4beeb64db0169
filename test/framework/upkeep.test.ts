import { rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hookCommand } from '../../src/clients/claude/registration.ts';
import { scratchProject } from '../support/scratch.ts';
import {
  backupOf,
  commandsOf,
  cuiteProject,
  LOCAL,
  OLD_SETTINGS,
  OWN_HOOK,
  SETTINGS,
  settingsOf,
  snapshot,
} from './installs.ts';

test('link restores missing and absolute links, and drops broken ones', () => {
  const project = scratchProject({ '.claude/commands/own.md': 'mine' }).init();
  const before = snapshot(project);
  for (const name of ['do', 'improve']) rmSync(project.path(`.claude/commands/${name}.md`));
  symlinkSync('/moved/.claude/cuite/commands/improve.md', project.path('.claude/commands/improve.md'));
  symlinkSync('../cuite/commands/gone.md', project.path('.claude/commands/gone.md'));
  expect(project.cuite(['status']).stdout).toMatch(/Links +out of date/);
  expect(project.cuite(['link']).status).toBe(0);
  expect(snapshot(project)).toEqual(before);
  expect(project.cuite(['link']).stdout).toBe('The links are in place.\n');
});

test('link and settings need this runtime to be installed', () => {
  const project = cuiteProject('files');
  for (const verb of ['link', 'settings']) {
    expect(project.cuite([verb])).toMatchObject({ status: 1, stderr: expect.stringContaining('cuite init') });
  }
});

test("settings -q only warns; settings shows the difference and merges, keeping the user's hooks", () => {
  const project = scratchProject().init();
  expect(project.cuite(['settings', '-q'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  project.write({ [SETTINGS]: JSON.stringify(OLD_SETTINGS) });
  expect(project.cuite(['settings', '-q'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('out of date'),
  });
  expect(settingsOf(project)).toEqual(OLD_SETTINGS);
  const { stdout } = project.cuite(['settings']);
  expect(stdout).toContain('- SessionStart: bash .claude/hooks/session-context.sh');
  expect(stdout).toContain(`+ Stop: ${hookCommand('Stop')}`);
  expect(commandsOf(project, 'PostToolUse')).toEqual([OWN_HOOK.command, hookCommand('PostToolUse')]);
  expect(project.cuite(['settings']).stdout).toBe('The hooks are up to date.\n');
});

test('envrc adds its block once', () => {
  const project = scratchProject({ '.envrc': '# cuite\r\nexport A=1' });
  for (const _ of [1, 2]) expect(project.cuite(['envrc']).status).toBe(0);
  expect(project.read('.envrc')).toBe('# cuite\r\nexport A=1\r\n# cuite\r\nPATH_add .claude/cuite/bin\r\n# /cuite\r\n');
  project.cuite(['uninstall', '--yes']);
  expect(project.read('.envrc')).toBe('# cuite\r\nexport A=1\r\n');
});

test('status, log and diff tell the state before and after an install', () => {
  const project = scratchProject({ '.claude/domains.md': '## billing\n' });
  expect(project.cuite(['status']).stdout).toMatch(
    /Framework +not installed.*Hooks +not registered.*Domains +billing/s,
  );
  expect(project.cuite(['log']).stdout).toBe('No commit has changed .claude/cuite.\n');
  project.init().commit('Add the guard');
  expect(project.cuite(['status']).stdout).toMatch(
    /a copy\nUpstream +none\nHooks +up to date\n.*Links +in place\nFiles +all present/s,
  );
  expect(project.cuite(['diff']).stdout).toContain('no uncommitted changes');
  project.write({ '.claude/cuite/commands/do.md': 'Changed.\n', '.claude/cuite/new.txt': '', 'other.txt': 'x' });
  const { stdout } = project.cuite(['diff']);
  expect(stdout).toMatch(/^\+Changed\.$.*^untracked: \.claude\/cuite\/new\.txt$/ms);
  expect(stdout).not.toContain('other.txt');
  project.commit('Reword do');
  project.commit('Unrelated');
  expect(project.cuite(['log']).stdout).toMatch(/^\w+ \S+ Reword do\n\w+ \S+ Add the guard\n$/);
  expect(project.cuite(['log', '1']).stdout).toMatch(/^\w+ \S+ Reword do\n$/);
  expect(project.cuite(['log', 'many']).status).toBe(2);
});

test("uninstall needs --yes without a terminal, runs from the folder that it removes, and leaves the user's files", () => {
  const project = scratchProject({ '.claude/commands/own.md': 'mine' });
  project.cuite(['init', '--yes', '--local']);
  project.cuite(['envrc']);
  const before = snapshot(project);
  expect(project.cuite(['uninstall'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--yes') });
  expect(snapshot(project)).toEqual(before);
  expect(project.run(project.path('.claude/cuite/bin/cuite'), ['uninstall', '--yes']).status).toBe(0);
  expect(Object.keys(snapshot(project)).filter((file) => !file.includes('.cache/'))).toEqual([
    '.claude/agents/agent-registry.json',
    '.claude/commands/own.md',
    '.claude/domain-map.conf',
    '.claude/domains.md',
    SETTINGS,
    LOCAL,
    '.claude/tuning.conf',
  ]);
  expect([Object.keys(settingsOf(project)), settingsOf(project, LOCAL)]).toEqual([['permissions'], {}]);
  expect(project.cuite(['uninstall']).stdout).toContain('Nothing of cuite');
});

test('uninstall backs up the edits that git does not have, and not the rest of the framework', () => {
  const project = scratchProject().init();
  project.commit();
  project.write({ '.claude/cuite/commands/do.md': 'Edited.\n', '.claude/cuite/notes.md': 'Mine.\n' });
  project.git('add', '-A');
  project.run(project.path('.claude/cuite/bin/cuite'), ['uninstall', '--yes']);
  expect(backupOf(project, 'FILES.txt').match(/cuite\/.*/g)).toEqual(['cuite/commands/do.md', 'cuite/notes.md']);
  expect(backupOf(project, 'cuite/commands/do.md')).toBe('Edited.\n');
});
