import { mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AUDIT_LOG, BLOCK_LIST, SESSION_DOMAINS, SESSION_EDITS, SESSIONS } from '../../../src/core/layout.ts';
import { realMachine } from '../../../src/machine/real.ts';
import { openProject } from '../../../src/project/project.ts';
import { applyChange } from '../../../src/project/state/apply-change.ts';
import { after, bash } from '../../support/payloads.ts';
import { CUITE, scratchProject } from '../../support/scratch.ts';

const linesOf = (text) => text.trimEnd().split('\n');
const PUSH = bash('git push -f');

/** Runs `cuite` with one function of `fs` replaced, as a fault of the disk or a kill would have it. */
function withFault(project, name, replacement, args, input) {
  const patch = `const fs = require('fs'), real = fs.${name}; fs.${name} = (...args) => (${replacement})(real, ...args);`;
  project.write({ '../fault.cjs': patch });
  return project.run(process.execPath, ['-r', project.path('../fault.cjs'), CUITE, ...args], { input });
}

test('fifty hooks at once lose nothing', async () => {
  const names = Array.from({ length: 50 }, (_, index) => `d${String(index).padStart(2, '0')}`);
  const project = scratchProject({
    '.claude/domain-map.conf': names.map((name) => `${name}/* = ${name}\n`).join(''),
    ...Object.fromEntries(names.map((name) => [`${name}/a.sh`, 'fi\n'])),
  });
  const answers = await Promise.all(
    names.map((name) => project.hook(after('Write', { file_path: project.path(`${name}/a.sh`) }))),
  );
  expect(answers.filter((answer) => answer.systemMessage)).toEqual([]);
  expect(linesOf(project.read(SESSION_DOMAINS))).toEqual(names);
  expect(
    linesOf(project.read(SESSION_EDITS))
      .map((line) => line.slice(9))
      .sort(),
  ).toEqual(names.map((name) => `${name} a.sh`));
  expect(linesOf(project.read(AUDIT_LOG)).map((line) => JSON.parse(line).rule)).toEqual(names.map(() => 'edit.syntax'));
});

test('a kill in mid-write leaves the old file whole, and the lock does not outlive it', async () => {
  const project = scratchProject({ [BLOCK_LIST]: 'old.example | x | 2026-01-01\n' });
  const half = `(real, file, data, options) => {
    if (!String(data).includes('killed.example')) return real(file, data, options);
    real(file, data.slice(0, 9));
    process.kill(process.pid, 'SIGKILL');
  }`;
  expect(withFault(project, 'writeFileSync', half, ['block', 'killed.example']).signal).toBe('SIGKILL');
  expect(project.read(BLOCK_LIST)).toBe('old.example | x | 2026-01-01\n');
  const hosts = Array.from({ length: 10 }, (_, index) => `h${index}.example`);
  await Promise.all(hosts.map((host) => project.start(process.execPath, [CUITE, 'block', host])));
  expect(
    linesOf(project.read(BLOCK_LIST))
      .map((line) => line.split(' ')[0])
      .sort(),
  ).toEqual([...hosts, 'old.example']);
});

test('a line that a kill cut short does not spoil the next one', async () => {
  const project = scratchProject({ [AUDIT_LOG]: '{"time":"20' });
  await project.hook(PUSH);
  const { stdout, stderr } = project.cuite(['audit', '--json']);
  expect(JSON.parse(stdout).rule).toBe('git.force-push');
  expect(stderr).toContain('audit.jsonl:1: skipped a damaged line');
});

test.each(['ENOSPC', 'EROFS'])('on %s the verdict stands and the file is named', (code) => {
  const project = scratchProject();
  const fail = `() => { throw Object.assign(new Error('${code}'), { code: '${code}' }) }`;
  const answer = JSON.parse(withFault(project, 'writeFileSync', fail, ['hook'], project.payloadOf(PUSH)).stdout);
  expect(answer.hookSpecificOutput.permissionDecision).toBe('ask');
  expect(answer.systemMessage).toMatch(new RegExp(`"\\.claude/\\.cache/cuite/[^"]+" could not be saved \\(${code}\\)`));
});

test.each(['.claude/.cache', '.claude/.cache/cuite', AUDIT_LOG])(
  'nothing is written through a link at %s',
  async (link) => {
    const project = scratchProject({ '../elsewhere/file': 'mine' });
    mkdirSync(project.path(`${link}/..`), { recursive: true });
    symlinkSync(project.path(link === AUDIT_LOG ? '../elsewhere/file' : '../elsewhere'), project.path(link));
    expect((await project.hook(PUSH)).systemMessage).toContain('a symbolic link leads somewhere else');
    expect([readdirSync(project.path('../elsewhere')), project.read('../elsewhere/file')]).toEqual([['file'], 'mine']);
  },
);

test('state stays out of git status, and a session id cannot lead out of its folder', async () => {
  const project = scratchProject({
    '.claude/domain-map.conf': 'src/* = app\n',
    'src/a.ts': '',
    '.claude/tuning.conf': 'x',
  });
  project.commit();
  await project.hook({ ...PUSH, session_id: '../../../../escape' });
  await project.hook(after('Write', { file_path: project.path('src/a.ts') }));
  expect([project.exists(AUDIT_LOG), project.exists(SESSION_DOMAINS)]).toEqual([true, true]);
  expect(project.git('status', '--porcelain', '--untracked-files=all')).toBe('');
});

test('logs and old sessions are capped', async () => {
  const sessions = Array.from({ length: 130 }, (_, index) => [`${SESSIONS}/s${index}/note`, '']);
  const project = scratchProject(Object.fromEntries(sessions));
  const opened = openProject(realMachine(project.env), project.root);
  for (let count = 0; count < 300; count += 1)
    applyChange(opened, { kind: 'append', file: AUDIT_LOG, line: `line ${count}`, maxBytes: 500 });
  expect(statSync(project.path(AUDIT_LOG)).size).toBeLessThan(520);
  expect(project.read(AUDIT_LOG)).toMatch(/^(line \d+\n)+line 299\n$/);
  await project.hook({ hook_event_name: 'SessionStart' });
  expect(readdirSync(project.path(SESSIONS))).toHaveLength(100);
});
