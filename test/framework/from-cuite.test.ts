import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hookCommand } from '../../src/clients/claude/registration.ts';
import { parseTuning } from '../../src/policy/tuning.ts';
import { scratchProject } from '../support/scratch.ts';
import {
  backupOf,
  commandsOf,
  cuiteProject,
  isLink,
  OLD_SETTINGS,
  OWN_HOOK,
  SETTINGS,
  settingsOf,
  snapshot,
  USER_FILES,
} from './installs.ts';

describe.each(['files', 'folders'])('a CUITE install that links %s', (layout) => {
  test('gets our hooks in place of the old ones, keeps all that the user wrote, and a second run changes nothing', () => {
    const project = cuiteProject(layout, { '.claude/commands/do.md': 'Our own edit.\n' });
    const oldSettings = project.read(SETTINGS);
    project.init();

    expect(settingsOf(project).permissions).toEqual(OLD_SETTINGS.permissions);
    expect(commandsOf(project, 'PreToolUse')).toEqual([hookCommand('PreToolUse')]);
    expect(commandsOf(project, 'PostToolUse')).toEqual([OWN_HOOK.command, hookCommand('PostToolUse')]);
    for (const [file, text] of Object.entries(USER_FILES)) expect(project.read(file), file).toBe(text);
    expect(project.run('sh', ['-c', OWN_HOOK.command]).stdout).toBe('own hook\n');
    expect(project.read('.claude/commands/team/ship.md')).toBe('Ship it.\n');
    expect([backupOf(project, 'cuite/commands/do.md'), backupOf(project, 'settings.json')]).toEqual([
      'Our own edit.\n',
      oldSettings,
    ]);

    const files = snapshot(project);
    expect(isLink(project, '.claude/hooks')).toBe(false);
    expect(Object.keys(files).filter((file) => isLink(project, file) && !project.exists(file))).toEqual([]);
    expect(['.claude/agents/templates', '.claude/cuite/README.md'].filter(project.exists)).toEqual([]);
    project.init();
    expect(snapshot(project)).toEqual(files);
  });

  test('can be uninstalled as it is', () => {
    const project = cuiteProject(layout);
    expect(project.cuite(['uninstall', '--yes']).status).toBe(0);
    expect(settingsOf(project).hooks).toEqual({ PostToolUse: [{ matcher: 'Edit|Write', hooks: [OWN_HOOK] }] });
    expect([project.exists('.claude/cuite'), project.exists('.claude/hooks/notify.sh')]).toEqual([false, true]);
  });
});

test('keeps a hook of the user that the settings name inside the framework', () => {
  const hooks = { Stop: [{ hooks: [{ type: 'command', command: 'sh .claude/cuite/hooks/mine.sh' }] }] };
  const project = cuiteProject('files', {
    '.claude/cuite/hooks/mine.sh': 'echo mine\n',
    [SETTINGS]: JSON.stringify({ hooks }),
  }).init();
  expect(project.run('sh', ['-c', commandsOf(project, 'Stop')[0]]).stdout).toBe('mine\n');
});

describe('tuning', () => {
  const effective = 'git.auto-push = no\nsecurity.injection-sensitivity = strict\nteam.motto = calm\n';
  const valuesOf = (project) => Object.fromEntries(parseTuning(project.read('.claude/tuning.conf'), () => {}).values);

  test("keeps the values that CUITE's hooks read, beside those in the user's copy", () => {
    const project = cuiteProject('files', { '.claude/cuite/tuning.conf': effective }).init();
    expect(valuesOf(project)).toEqual({
      'git.auto-push': 'yes',
      'security.injection-sensitivity': 'strict',
      'team.motto': 'calm',
    });
    expect(project.read('.claude/tuning.conf').startsWith(USER_FILES['.claude/tuning.conf'])).toBe(true);
  });

  test('moves the file out of the framework where the user has no copy', () => {
    const project = cuiteProject('files', { '.claude/cuite/tuning.conf': effective });
    rmSync(project.path('.claude/tuning.conf'));
    expect(project.init().read('.claude/tuning.conf')).toBe(effective);
  });

  test("does not hide a file at the root behind a starter, unless it is another program's", () => {
    expect(scratchProject({ 'tuning.conf': effective }).init().exists('.claude/tuning.conf')).toBe(false);
    expect(scratchProject({ 'tuning.conf': 'shared_buffers = 1GB\n' }).init().exists('.claude/tuning.conf')).toBe(true);
  });
});
