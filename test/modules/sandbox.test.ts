import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../src/machine/memory.ts';
import { realMachine } from '../../src/machine/real.ts';
import { handOverLine } from '../../src/project/sandbox/hand-over.ts';
import { inMemory } from '../../src/runtime/dry/dry-run.ts';
import { after, bash, before } from '../support/payloads.ts';
import { respondTo } from '../support/respond.ts';
import { scratchProject } from '../support/scratch.ts';

const sandboxed = (more = {}) => ({
  '.claude/settings.local.json': JSON.stringify({ sandbox: { enabled: true, ...more } }),
});
const replay = (payload, madeUp = {}) => respondTo(payload, inMemory(memoryMachine(madeUp)));
const ours = ({ findings }) => findings.filter(({ rule }) => rule.startsWith('sandbox.'));
const retry = (command) =>
  before('Bash', { command, description: 'Tidy\nup', timeout: 5, dangerouslyDisableSandbox: true });
const printed = (command, stdout) => after('Bash', { command }, { stdout, stderr: '' });

describe('a retry outside the sandbox', () => {
  test('asks, and shows the reason in the description', async () => {
    const { permissionDecision, permissionDecisionReason, updatedInput } = (await replay(retry('npm test'))).output
      .hookSpecificOutput;
    expect(permissionDecision).toBe('ask');
    expect(permissionDecisionReason).toMatch(/^cuite \[sandbox\.leave\]/);
    expect(updatedInput).toEqual({
      ...retry('npm test').tool_input,
      description: `${permissionDecisionReason} The agent says: Tidy up`,
    });
  });

  test('tuned off, still shows any other question with what a yes covers', async () => {
    const files = { '.claude/tuning.conf': 'rule.sandbox.leave = off\nsecurity.approvals = session' };
    expect((await replay(retry('npm test'), { files })).output).toBeNull();
    const { output } = await replay(retry('curl https://new.example.test/'), { files });
    expect(output.hookSpecificOutput.updatedInput.description).toMatch(
      /^cuite \[egress\.host\].*A yes covers the host/,
    );
  });

  test('remembers a yes only if the question can be shown whole', async () => {
    const machine = memoryMachine({ files: { '.claude/tuning.conf': 'security.approvals = session' } });
    const asking = async (command) => {
      const [kept, payload] = [new Map(), { ...retry(command), session_id: 's', tool_use_id: 't' }];
      const { description } = (await respondTo(payload, inMemory(machine, kept))).output.hookSpecificOutput
        .updatedInput;
      const shown = description.slice(0, 2000);
      const isNoted = [...kept.keys()].some((file) => file.endsWith('asked-t'));
      return { isNoted, isOffered: shown.includes('A yes covers'), warns: shown.includes('[sandbox.leave]') };
    };
    expect(await asking('mkdir ../a')).toEqual({ isNoted: true, isOffered: true, warns: true });
    const many = [1, 2, 3, 4, 5].map((number) => `../${number}${'x'.repeat(100)}`);
    expect(await asking(`mkdir ${many.join(' ')}`)).toEqual({ isNoted: false, isOffered: false, warns: true });
  });

  test('that is denied keeps its input', async () => {
    const { hookSpecificOutput } = (await replay(retry('cat ~/.ssh/id_rsa'))).output;
    expect([hookSpecificOutput.permissionDecision, hookSpecificOutput.updatedInput]).toEqual(['deny', undefined]);
  });
});

test.for([
  ['cuite sandbox off', true],
  ['cuite sandbox --yes on', true],
  ['cuite sandbox status', false],
])('%s asks: %s', async ([command, asks]) => {
  expect((await replay(bash(command))).findings.some(({ rule }) => rule === 'self.config')).toBe(asks);
});

describe('a refusal', () => {
  test.for([
    "touch: cannot touch '/srv/x': Read-only file system",
    'mkdir: cannot create directory ‘/srv/x’: Read-only file system',
    'bash: line 1: /srv/x: Read-only file system',
    "Error: EROFS: read-only file system, open '/srv/x'",
    "OSError: [Errno 30] Read-only file system: '/srv/x'",
    'go: mkdir /srv/x: read-only file system',
  ])('is read from %s', async (line) => {
    const [finding] = ours(await replay(printed('make', line), { files: sandboxed() }));
    expect(finding).toMatchObject({ rule: 'sandbox.refused', about: { kind: 'path', name: '/srv/x' } });
    expect(finding.instead).toContain('scope.writable');
    expect(ours(await replay(printed('make', line)))).toEqual([]);
  });

  test('is not read into text that only mentions one', async () => {
    const text = 'docs.md:3: a write fails with "Read-only file system" or EROFS\ndeny network-outbound a.test:443 (x)';
    expect(ours(await replay(printed('grep -r sandbox .', text), { files: sandboxed() }))).toEqual([]);
  });

  test('names each host once, also when the command failed', async () => {
    const line = 'deny network-outbound New.Example.test:443 (user denied)\n';
    const error = `Exit code 1\n<sandbox_violations>\n${line}${line}</sandbox_violations>`;
    const found = ours(await replay({ ...bash('npm test'), hook_event_name: 'PostToolUseFailure', error }));
    expect(found.map(({ about }) => about.name)).toEqual(['new.example.test']);
    expect(found[0].instead).toContain('cuite allow new.example.test');
  });
});

test('the hook runs only a verb that the command spells out, in the project', async () => {
  const errands = async (command, args, folder = '/home/dev/project') =>
    ours(await replay(printed(command, handOverLine(args, folder)))).map(({ errand }) => errand.args);
  expect(await errands('cuite learn api "a b" | tail -1', ['learn', 'api', 'a b'])).toEqual([['learn', 'api', 'a b']]);
  expect(await errands('npm test', ['undo', '--yes'])).toEqual([]);
  expect(await errands('cuite undo --list; npm test', ['undo', '--yes'])).toEqual([]);
  expect(await errands('cuite allow a.test', ['allow', 'a.test'])).toEqual([]);
  expect(await errands('cuite undo', ['undo'], '/home/dev')).toEqual([]);
});

test('an undo that later steps rely on is sent back, in the sandbox alone', async () => {
  const rules = async (command, files) => ours(await replay(bash(command), { files })).map(({ rule }) => rule);
  expect(await rules('cuite undo --yes && npm test', sandboxed())).toEqual(['sandbox.half-done']);
  expect(await rules('cd src && cuite undo --yes | tail -3', sandboxed())).toEqual([]);
  expect(await rules('cuite undo --yes && npm test', {})).toEqual([]);
});

test('git leaves the sandbox only when it must, and asks if more than git would run', async () => {
  const project = scratchProject({ '.claude/agents/a.md': 'a', 'sub/b': 'b', '.gitignore': '*.local.json' });
  project.commit();
  for (const [branch, file] of Object.entries({
    code: 'sub/b',
    agents: '.claude/agents/a.md',
    hooks: '.claude/hooks/x.sh',
  })) {
    project.git('checkout', '-qb', branch, 'main');
    project.write({ [file]: 'changed' });
    project.commit();
  }
  project.git('checkout', '-q', 'main');
  project.git('init', '-q', 'nested');
  const machine = realMachine({ ...project.env, CLAUDE_PROJECT_DIR: project.root });
  const rules = async (command) => {
    const response = await respondTo(bash(command), { ...inMemory(machine), only: ['sandbox'] });
    return ours(response)
      .map(({ rule }) => rule.slice('sandbox.'.length))
      .join(' ');
  };
  const expectAll = async (wanted) => {
    const found = {};
    for (const command of Object.keys(wanted)) found[command] = await rules(command);
    expect(found).toEqual(wanted);
  };
  await expectAll({ 'git checkout agents': '' });
  project.write(sandboxed());
  await expectAll({
    'git checkout code': '',
    'git checkout -b new': '',
    'git stash': '',
    'git worktree list': '',
    'git checkout agents -- sub': '',
    'cd nested && git worktree add w': '',
    'cd sub && git switch agents 2>&1 | tail -3': 'git',
    'git merge agents && git status': 'git',
    'git worktree add ../w': 'git',
    'git checkout hooks': 'leave git',
    'git rebase agents': 'leave git',
    'git checkout agents && npm test': 'half-done',
    'git checkout agents\nnpm test': 'half-done',
    'git checkout agents && git status "$(npm test)"': 'half-done',
    'PATH=. git checkout agents': 'half-done',
    'git -c core.hooksPath=x checkout agents': 'half-done',
    'git checkout agents && cd nested && git status': 'half-done',
  });
  project.write(sandboxed({ allowUnsandboxedCommands: false, excludedCommands: ['git checkout *'] }));
  await expectAll({ 'git checkout agents': '', 'git switch agents': 'half-done' });
  project.write({ ...sandboxed(), '.git/hooks/post-checkout': '', '.claude/agents/a.md': 'learned' });
  await expectAll({ 'git checkout agents': 'leave git', 'git stash': 'leave git', 'git restore sub': '' });
});
