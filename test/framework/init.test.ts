import { chmodSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decode, encode } from '../../src/machine/encoding.ts';
import { scratchFolder, scratchProject } from '../support/scratch.ts';
import { backupOf, commandsOf, fire, isLink, LOCAL, otherBuild, SETTINGS, settingsOf, snapshot } from './installs.ts';

const guardOf = (project) => commandsOf(project, 'PreToolUse').at(-1);

test('sets up a new project from a subfolder, shows that it is live, and a second run changes nothing', () => {
  const project = scratchProject({ 'sub/file': '' }, { name: "it's my project" });
  const first = project.cuite(['init'], { cwd: project.path('sub') });
  expect(first).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('The guard is live.') });
  const { allow } = settingsOf(project).permissions;
  expect(allow).toContain('WebFetch(domain:pypi.org)');
  expect(allow.filter((entry) => !/^WebFetch\(domain:[\w.-]+\)$|^Bash\(cuite [a-z ]+:\*\)$/.test(entry))).toEqual([]);
  const files = snapshot(project);
  expect(files['.claude/commands/do.md']).toBe(snapshot(project)['.claude/cuite/commands/do.md']);
  expect(Object.keys(files).filter((file) => file.includes('.cache/') && !file.endsWith('.gitignore'))).toEqual([]);
  expect(project.exists('../.cache')).toBe(false);

  expect(project.cuite(['init', '--yes']).stdout).toContain('nothing was changed');
  expect(
    project.run(project.path('.claude/cuite/bin/cuite'), ['init', '-y'], { cwd: project.path('.claude/cuite') }).status,
  ).toBe(0);
  expect(snapshot(project)).toEqual(files);
});

describe('existing settings', () => {
  const text =
    '{\r\n\t"model":"opus",   "env": {"A": "é"},\r\n\t"hooks": {\r\n\t\t"Stop": [ {"hooks": [{"type":"command","command":"say done"}]} ]\r\n\t}\r\n}';

  test.each([
    ['utf8', false],
    ['utf8', true],
    ['utf16le', true],
  ])('in %s (BOM: %s) gain our hooks, and lose them again to the byte', (encoding, bom) => {
    const bytes = encode({ text, encoding, bom });
    const project = scratchProject({ [SETTINGS]: bytes });
    project.init();
    const after = decode(readFileSync(project.path(SETTINGS)));
    expect(after).toMatchObject({ encoding, bom });
    expect(Object.keys(JSON.parse(after.text))).toEqual(['model', 'env', 'hooks']);
    expect(after.text).not.toMatch(/(?<!\r)\n/);
    expect(project.cuite(['uninstall', '--yes']).status).toBe(0);
    expect(readFileSync(project.path(SETTINGS))).toEqual(bytes);
  });

  test('get the default permissions on request, less what the user has denied', () => {
    const project = scratchProject({ [SETTINGS]: '{"permissions": {"deny": ["WebFetch(domain:GitHub.com)"]}}' });
    project.cuite(['init', '--yes', '--permissions']);
    const { allow } = settingsOf(project).permissions;
    expect(allow).toContain('WebFetch(domain:pypi.org)');
    expect(allow).not.toContain('WebFetch(domain:github.com)');
  });

  test.each([
    [SETTINGS, '{\n  "a": 1,\n}\n', 'settings.json:3: not valid JSON'],
    [LOCAL, '{\n  // note\n}\n', 'settings.local.json:2: not valid JSON'],
    [SETTINGS, '{\n"hooks": []}', 'settings.json:2: "hooks" must be a JSON object'],
    [
      SETTINGS,
      '{"hooks": {"PreToolUse": [\n{"hooks": [{"type": "command", "command": "x", "timeout": "5"}]}]}}',
      'settings.json:2: this PreToolUse entry has a "timeout" that is not a number',
    ],
    [SETTINGS, Buffer.from('\ufeff{}', 'utf16le').swap16(), 'Save it as UTF-8'],
    ['.claude/commands', 'a file', '.claude/commands is not a folder'],
    ['.claude/cuite/.git/HEAD', '', 'a git repository of its own'],
    [`${SETTINGS}/x`, '', 'settings.json cannot be read'],
  ])('are refused before any change: %s %#', (file, content, message) => {
    const project = scratchProject({ [file]: content });
    const before = snapshot(project);
    expect(project.cuite(['init', '--yes'])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(snapshot(project)).toEqual(before);
  });

  test('behind a link out of the project are refused', () => {
    const project = scratchProject({ '../shared.json': '{}', '.claude/x': '' });
    symlinkSync('../../shared.json', project.path(SETTINGS));
    expect(project.cuite(['init', '--yes']).stderr).toContain('leads out of the project');
    expect([project.read('../shared.json'), project.exists('.claude/cuite')]).toEqual(['{}', false]);
  });
});

test('refuses a folder that is not in a repository', () => {
  const project = scratchProject();
  rmSync(project.path('.git'), { recursive: true });
  const result = project.cuite(['init', '--yes'], { cwd: '/' });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('git init') });
});

test('the live check holds with the rule tuned off, and fails where the hook cannot work', () => {
  const project = scratchProject({ '.claude/tuning.conf': 'rule.git.force-push = off\n' }).init();
  project.write({ '.claude/cuite/hooks/run.sh': 'exit 0\n' });
  const own = project.run(project.path('.claude/cuite/bin/cuite'), ['init', '--yes']);
  expect(own).toMatchObject({ status: 1, stderr: expect.stringContaining('let the sample pass') });
  project.write({ [LOCAL]: '{"disableAllHooks": true}' });
  expect(project.cuite(['init', '--yes'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('disableAllHooks'),
  });
});

test('a fresh clone is guarded, whatever the project ignores or does to line ends', () => {
  const project = scratchProject({
    '.gitignore': 'bin/\nlib/\nvendor/\n*.js\n',
    '.gitattributes': '* text eol=crlf\n',
    'package.json': '{"type": "module"}',
  }).init();
  project.commit();
  expect(project.git('status', '--porcelain')).toBe('');
  const clone = `${scratchFolder()}/clone`;
  project.git('-c', 'core.autocrlf=true', 'clone', '-q', '.', clone);
  expect(fire(project, guardOf(project), undefined, { start: clone }).stdout).toContain('git.force-push');
  expect(project.cuite(['init', '--yes'], { cwd: clone }).stdout).toContain('nothing was changed');
});

test('an upgrade offers approvals and leaves the tuning alone, unless it has the key', () => {
  const tuning = 'git.auto-push = yes\n';
  const project = scratchProject({ '.claude/tuning.conf': tuning });
  expect(project.cuite(['init', '--yes']).stdout).toContain(
    'add "security.approvals = session" to .claude/tuning.conf',
  );
  expect(project.read('.claude/tuning.conf')).toBe(tuning);
  project.write({ '.claude/tuning.conf': 'security.approvals = never\n' });
  expect(project.cuite(['init', '--yes']).stdout).not.toContain('security.approvals');
});

test.each(['dash', 'bash'])(
  'under %s a missing framework stops a tool with advice, and forces no turn at Stop',
  (shell) => {
    const project = scratchProject().init();
    rmSync(project.path('.claude/cuite'), { recursive: true });
    const before = fire(project, guardOf(project), undefined, { shell });
    expect(before).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/run cuite init\. To switch the guard off/),
    });
    expect(fire(project, commandsOf(project, 'Stop')[0], { hook_event_name: 'Stop' }, { shell }).status).toBe(1);
  },
);

test('--local registers the same commands, keeps the file out of git, and is kept up to date', () => {
  const project = scratchProject({ 'sub/deep/file': '' });
  project.cuite(['init', '--yes', '--local']);
  expect(settingsOf(project, LOCAL).hooks).toEqual(settingsOf(project).hooks);
  expect(project.git('status', '--porcelain', '-uall')).not.toContain('settings.local');
  expect(fire(project, guardOf(project), undefined, { start: project.path('sub/deep') }).stdout).toContain(
    'git.force-push',
  );
  project.write({ [LOCAL]: project.read(LOCAL).replaceAll('"timeout": 30', '"timeout": 5') });
  project.init();
  expect(settingsOf(project, LOCAL).hooks).toEqual(settingsOf(project).hooks);
});

test('an upgrade removes stale files, backs up edits and restores what is damaged', () => {
  const [project, older] = [scratchProject(), otherBuild()];
  project.write({ [`${older}/lib/old/gone.js`]: 'old', [`${older}/commands/gone.md`]: 'old' });
  project.run(process.execPath, [`${older}/bin/cuite`, 'init', '--yes']);
  project.write({ '.claude/cuite/commands/do.md': 'Edited.\n', '.claude/commands/do.md': 'Edited.\n' });
  chmodSync(project.path('.claude/cuite/bin/cuite'), 0o644);
  project.init();
  expect(project.exists('.claude/cuite/lib/old')).toBe(false);
  expect(Object.keys(snapshot(project, '.claude/commands'))).not.toContain('.claude/commands/gone.md');
  expect(project.read('.claude/commands/do.md')).toContain('cuite route');
  expect(backupOf(project, 'cuite/commands/do.md')).toBe('Edited.\n');
  expect(project.run(project.path('.claude/cuite/bin/cuite'), ['--version']).status).toBe(0);
});

test("keeps a user's own command, agent and hook that share our names", () => {
  const hook = { type: 'command', command: 'bash .claude/hooks/session-context.sh' };
  const own = {
    '.claude/commands/do.md': 'mine',
    '.claude/agents/review-agent.md': 'mine',
    '.claude/hooks/session-context.sh': 'echo mine',
  };
  const project = scratchProject({
    ...own,
    [SETTINGS]: JSON.stringify({ hooks: { SessionStart: [{ hooks: [hook] }] } }),
  });
  expect(project.cuite(['init', '--yes']).stdout).toContain('Kept your own .claude/commands/do.md');
  expect(commandsOf(project, 'SessionStart')).toEqual([hook.command, expect.stringContaining('start.sh')]);
  project.cuite(['uninstall', '--yes']);
  for (const [file, text] of Object.entries(own)) expect(project.read(file)).toBe(text);
  expect(commandsOf(project, 'SessionStart')).toEqual([hook.command]);
});

test('makes no links, and an upgrade renews the copies that were not edited', () => {
  const [project, older] = [scratchProject(), otherBuild()];
  for (const name of ['do', 'improve', 'gone']) writeFileSync(`${older}/commands/${name}.md`, 'older');
  project.run(process.execPath, [`${older}/bin/cuite`, 'init', '--yes']);
  project.write({
    '.claude/commands/improve.md': 'edited',
    '.claude/commands/do-quick.md': '../cuite/commands/do-quick.md',
  });
  project.init();
  expect([isLink(project, '.claude/commands/do.md'), project.exists('.claude/commands/gone.md')]).toEqual([
    false,
    false,
  ]);
  for (const name of ['do', 'do-quick']) expect(project.read(`.claude/commands/${name}.md`)).toContain('cuite route');
  expect(project.read('.claude/commands/improve.md')).toBe('edited');
  expect(fire(project, 'bash .claude/hooks/scope-enforcement.sh').stdout).toContain('git.force-push');
  expect(project.cuite(['init', '--yes']).stdout).toContain('nothing was changed');
});

test('an older package leaves a newer version in place, unless forced', () => {
  const project = scratchProject().init();
  const manifest = '.claude/cuite/package.json';
  const ours = project.read(manifest);
  project.write({ [manifest]: JSON.stringify({ ...JSON.parse(ours), version: '10.0.0' }) });
  expect(project.cuite(['init', '--yes', '--local']).stdout).toMatch(
    /newer version 10\.0\.0, which stays.*guard is live/s,
  );
  expect([project.read(manifest).includes('10.0.0'), project.exists(LOCAL)]).toEqual([true, true]);
  project.cuite(['init', '--yes', '--force']);
  expect(project.read(manifest)).toBe(ours);
});
