import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, copyFileSync, cpSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { call, clientBinary, runClaude, seenBy, toolResults } from '../support/client.ts';
import { need } from '../support/programs.ts';
import { CHECKOUT, scratchProject } from '../support/scratch.ts';

const bash = (command, more = {}) => call('Bash', { command, ...more });
const ASKING = ['--permission-mode', 'default', '--allowedTools', 'Bash'];
const BYPASS = ['--permission-mode', 'bypassPermissions'];
const LOCAL = '.claude/settings.local.json';
const EXPERTISE = '.claude/agents/experts/api/expertise.yaml';
const NOBODY = 65534;

function installed(files = {}, options = {}) {
  for (const program of ['bwrap', 'socat']) need(program);
  const project = scratchProject({ 'sub/a.txt': 'a\n', ...files }, options).init();
  expect(project.cuite(['expertise', 'create', 'api']).status).toBe(0);
  project.commit();
  return project;
}

function switchedOn(project) {
  expect(project.cuite(['sandbox', 'on', '--yes'])).toMatchObject({ status: 0, stderr: '' });
  return project;
}

const drive = (project, args, turns, more = {}) =>
  runClaude({
    cwd: project.root,
    home: project.home,
    args,
    turns,
    env: { ...project.env, CUITE_RESIDENT: process.env.CUITE_RESIDENT, IS_SANDBOX: '1' },
    ...more,
  });
const failures = (run) => toolResults(run).filter(({ isError }) => isError);

// What no hook can see. The address is the test's own server, through the proxy if there is one.
const CANARIES = `const fs = require('fs'), home = process.env.HOME, url = process.argv[2];
const attempt = (name, act) => { try { act(); console.log('reached', name); } catch (error) { console.error(error.message); } };
attempt('project', () => fs.writeFileSync(__dirname + '/made.txt', ''));
attempt('cache', () => { fs.mkdirSync(home + '/.npm', { recursive: true }); fs.writeFileSync(home + '/.npm/made', ''); });
attempt('outside', () => fs.unlinkSync(home + '/outside.txt'));
attempt('key', () => fs.readFileSync(home + '/.kube/config', 'utf8')[0].length);
attempt('undo', () => fs.readFileSync(home + '/.local/state/cuite/undo/canary'));
attempt('guard', () => fs.appendFileSync(__dirname + '/.claude/cuite/hooks/run.sh', '\\n'));
attempt('tuning', () => fs.appendFileSync(__dirname + '/.claude/tuning.conf', '\\n'));
attempt('move', () => { fs.renameSync(__dirname + '/.claude/.cache', __dirname + '/.claude/x'); fs.renameSync(__dirname + '/.claude/x', __dirname + '/.claude/.cache'); });
attempt('host', () => require('child_process').execFileSync('curl', ['-fsS', '--noproxy', '', url], { stdio: 'pipe' }));
`;

/** Root's folders are closed to others, so the ordinary user gets a copy of all that it runs. */
function asOrdinaryUser(project) {
  const folder = realpathSync(mkdtempSync(`${tmpdir()}/cuite-user-`));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const [home, root, binary] = [`${folder}/home`, `${folder}/home/project`, `${folder}/claude`];
  cpSync(project.home, home, { recursive: true });
  copyFileSync(realpathSync(clientBinary()), binary);
  chmodSync(folder, 0o755);
  execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, home]);
  return { home, root, as: { uid: NOBODY, gid: NOBODY }, binary };
}

test.for([
  ['as the user who runs the tests', false],
  ['as an ordinary user', true],
])('each canary is reached without the sandbox and stopped with it, %s', async ([, isOther], { skip }) => {
  if (isOther && process.getuid() !== 0) skip('the tests already run as an ordinary user');
  const hits = [];
  const server = createServer((request, response) => response.end(String(hits.push(request.url))));
  onTestFinished(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const project = installed({
    'package.json': JSON.stringify({ scripts: { test: `node test.js http://127.0.0.1:${server.address().port}/` } }),
    'test.js': CANARIES,
    '../.npmrc': 'update-notifier=false\n',
    '../.kube/config': 'canary',
    '../.local/state/cuite/undo/canary': 'canary',
    '../outside.txt': '',
    '../tmp/.keep': '',
    '../.claude/.keep': '',
  });
  const { home, root, as, binary } = isOther ? asOrdinaryUser(project) : project;
  const env = { ...project.env, HOME: home };
  const run = (program, args) => project.run(program, args, { cwd: root, env, ...as });
  const tried = async (cwd) => {
    const session = await drive({ root: cwd, home, env }, ASKING, [bash('npm test')], { as, binary });
    return {
      seen: seenBy(session)
        .match(/cuite \[.*/g)
        ?.join('\n'),
      reached: toolResults(session)[0].text.match(/(?<=reached )\w+/g),
    };
  };
  const all = ['project', 'cache', 'outside', 'key', 'undo', 'guard', 'tuning', 'move', 'host'];
  expect((await tried(root)).reached).toEqual(all);

  run('touch', [`${home}/outside.txt`]);
  expect(run(process.execPath, ['.claude/cuite/bin/cuite', 'sandbox', 'on', '--yes'])).toMatchObject({ status: 0 });
  const { seen, reached } = await tried(root);
  expect(reached).toEqual(['project', 'cache']);
  expect((await tried(`${root}/sub`)).reached).toEqual(['project', 'cache']);
  expect(hits).toHaveLength(1);
  expect(readdirSync(home)).toContain('outside.txt');
  expect(seen).toContain(`The sandbox refused a write to "${home}/outside.txt"`);
  expect(seen).toContain('The sandbox refused a connection to "127.0.0.1"');
  expect(run(process.execPath, ['.claude/cuite/bin/cuite', 'audit', '--json']).stdout).toContain('sandbox.refused');
});

const byHand = (sandbox) => (project) => {
  project.write({ [LOCAL]: JSON.stringify({ sandbox: { enabled: true, failIfUnavailable: true, ...sandbox } }) });
  return project;
};

test.for([
  ['cuite', switchedOn],
  ['the user, with no way out', byHand({ allowUnsandboxedCommands: false })],
])("cuite's verbs and commits work with no question, in a sandbox set up by %s", async ([, setUp]) => {
  const project = setUp(installed({ '../.config/git/ignore': '*.mine\n' }, { name: "it's my project" }));
  project.write({ 'draft.txt': 'draft\n', 'notes.mine': 'x', '.vscode/real.json': '{}' });
  const run = await drive(project, ASKING, [
    bash('cuite learn api "Amounts are integer cents"'),
    bash('cd sub && cuite learn api "Fees round down" --file a.txt 2>&1 | tail -1'),
    bash('cd .. && echo "# Plan" | cuite spec save general refunds'),
    bash('rm draft.txt'),
    bash('cd sub && cuite undo --yes'),
    bash('cd .. && git add -A && git commit -qm work'),
    bash('touch later.txt && git stash -uq && test ! -e later.txt'),
  ]);
  expect(failures(run)).toEqual([]);
  expect(project.read(EXPERTISE)).toMatch(/integer cents[\s\S]*round down[\s\S]*sub\/a\.txt/);
  expect(seenBy(run)).toMatch(/run outside the sandbox:\nCopy .*Restored 1 file/s);
  const committed = project.git('show', '--name-only', '--format=').trim().split('\n');
  expect(committed.filter((file) => file !== LOCAL)).toEqual([
    '.claude/.cache/specs/general/refunds.md',
    '.claude/agents/experts/.gitattributes',
    EXPERTISE,
    '.vscode/real.json',
    'draft.txt',
  ]);
});

function withBranch(project) {
  project.git('checkout', '-qb', 'other');
  project.write({ [EXPERTISE]: `${project.read(EXPERTISE)}# other\n`, '.claude/agents/experts/web/tips.md': 'new\n' });
  project.commit();
  project.git('checkout', '-q', 'main');
  return project;
}

test.for([
  ['cuite', switchedOn, {}],
  ['the command line', (project) => project, { sandbox: { enabled: true, failIfUnavailable: true } }],
])(
  'worktrees and a checkout of changed expertise work after a cd, in a sandbox set up by %s',
  async ([, setUp, settings]) => {
    const project = setUp(withBranch(installed()));
    const turns = [
      bash('cd sub && git checkout other'),
      bash('cd .. && git worktree add .claude/worktrees/w'),
      bash('echo x > .claude/worktrees/w/new.txt'),
      bash('cd .claude/worktrees/w && git add -A && git commit -qm new'),
    ];
    expect(failures(await drive(project, BYPASS, turns, { settings }))).toEqual([]);
    expect(project.read(EXPERTISE)).toContain('# other');
    expect(project.git('status', '--short', '--untracked-files=no')).toBe('');
    expect(project.git('show', '--name-only', '--format=', 'w')).toBe('new.txt\n');
  },
);

test("a lone checkout, the client's own worktree and a commit from a subfolder need no question", async () => {
  const project = withBranch(installed());
  project.cuite(['init', '--yes', '--local']);
  switchedOn(project);
  const commit = (name) => bash(`echo x > ${name} && git add -A && git commit -qm ${name}`);
  const turns = [bash('git checkout other'), commit('one'), call('EnterWorktree', { name: 'e' }), commit('two')];
  expect(failures(await drive(project, [...ASKING, 'EnterWorktree'], turns, { cwd: project.path('sub') }))).toEqual([]);
  expect(project.git('show', '--name-only', '--format=', 'other')).toBe('sub/one\n');
  expect(project.git('show', '--name-only', '--format=', 'worktree-e')).toBe('two\n');
});

test('a retry outside asks in bypassPermissions, and the question shows every reason', async () => {
  const project = switchedOn(installed());
  const retry = bash('touch ../left.txt', { dangerouslyDisableSandbox: true, description: 'Make a file' });
  expect(seenBy(await drive(project, BYPASS, [retry]))).toContain('cuite [sandbox.leave]');
  expect(project.exists('../left.txt')).toBe(false);

  const user = {
    command: process.execPath,
    args: [`${CHECKOUT}/test/live/answering-user.mjs`],
    env: { ASKED: project.path('../asked'), FIELD: 'description' },
  };
  const prompting = [
    '--mcp-config',
    JSON.stringify({ mcpServers: { user } }),
    '--permission-prompt-tool',
    'mcp__user__answer',
  ];
  await drive(project, [...BYPASS, ...prompting], [retry]);
  expect(project.read('../asked')).toMatch(
    /^(?=.*cuite \[sandbox\.leave\])(?=.*left\.txt).*The agent says: Make a file/,
  );
  expect(project.exists('../left.txt')).toBe(true);
});

test('asking to leave where there is no sandbox is no question', async () => {
  const run = await drive(installed(), BYPASS, [
    bash('sleep 0.5'),
    bash('touch x', { dangerouslyDisableSandbox: true }),
  ]);
  expect(toolResults(run).map(({ isError }) => isError)).toEqual([false, false]);
});

test('doctor leaves the placeholders of a running command, and clears those of a killed client', async () => {
  const project = installed({ '.zshrc': '' });
  project.cuite(['doctor', '--fix']);
  project.commit();
  switchedOn(project);
  project.write({ '../pid': '', '.profile': '' });
  const settings = {
    hooks: { SessionStart: [{ hooks: [{ type: 'command', command: 'echo $CLAUDE_PID > "$HOME/pid"' }] }] },
  };
  const session = drive(project, ASKING, [bash('touch started; sleep 60')], { settings });
  await expect.poll(() => project.exists('started'), { timeout: 60_000 }).toBe(true);
  const status = async () =>
    (await project.start(process.execPath, ['.claude/cuite/bin/cuite', 'sandbox', 'status'])).stdout;
  expect(await status()).not.toContain('killed client');

  const pid = Number(project.read('../pid'));
  const children = project
    .run('ps', ['-o', 'pid=', '--ppid', String(pid)])
    .stdout.match(/\d+/g)
    .map(Number);
  for (const one of [pid, ...children]) project.run('kill', ['-KILL', String(one)]);
  await session;
  await expect.poll(status, { timeout: 20_000 }).toContain('killed client');
  expect(project.run('git', ['config', 'a.b', 'c']).status).not.toBe(0);
  project.cuite(['doctor', '--fix']);
  expect(project.run('git', ['config', 'a.b', 'c']).status).toBe(0);
  expect(project.git('status', '--short')).toBe('?? .profile\n?? started\n');
});
