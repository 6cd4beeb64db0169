import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cuiteProject, DIST, OLD_SETTINGS, SETTINGS } from '../framework/installs.ts';
import { call, clientBinary, runClaude, seenBy, textOf, toolResults } from '../support/client.ts';
import { scratchProject } from '../support/scratch.ts';

const BYPASS = ['--permission-mode', 'bypassPermissions'];
const PLUGIN = ['--plugin-dir', DIST];
const GENERAL_AGENTS = ['build-agent', 'review-agent', 'scout-agent', 'security-agent'];
const BILLING_AGENTS = ['build', 'improve', 'plan', 'question'].map((role) => `billing-${role}-agent`);
const COMMANDS = [
  ...['do', 'do-quick', 'do-teams', 'improve', 'cuite-init', 'cuite-rule', 'cuite-sync', 'cuite-undo'],
  ...['create', 'validate', 'refresh', 'list', 'show', 'diff'].map((verb) => `expertise-${verb}`),
];

const drive = (project, script) => runClaude({ cwd: project.root, env: { IS_SANDBOX: '1' }, ...script });
const shell = (command) => call('Bash', { command });
const agent = (subagent_type, prompt) =>
  call('Agent', { subagent_type, description: 'job', prompt, run_in_background: false });
const opening = (run) => run.events.find(({ type, subtype }) => type === 'system' && subtype === 'init');
const count = (text, part) => text.split(part).length - 1;

function withBilling(project = scratchProject({ 'pay/fees.js': 'export const fee = 1;\n' }).init()) {
  project.cuite(['domain', 'add', 'billing', '--path', 'pay/', '--keywords', 'refund']);
  project.write({ '.claude/agents/experts/billing/tips.md': 'Amounts are integer cents.\n' });
  project.commit();
  return project;
}

test('every command expands', async () => {
  const project = scratchProject().init();
  expect(readdirSync(project.path('.claude/commands')).sort()).toEqual(COMMANDS.map((name) => `${name}.md`).sort());
  for (const name of COMMANDS) {
    const body = readFileSync(`${DIST}/commands/${name}.md`, 'utf8').split('---\n')[2].trim();
    const run = await drive(project, { prompt: `/${name} billing` });
    expect(seenBy(run), name).toContain(body.replace('$ARGUMENTS', 'billing'));
  }
});

test('lists exactly the intended agents, also after a move from CUITE and as a plugin', async () => {
  const builtIn = opening(await drive(scratchProject(), {})).agents;
  const added = async (project, args) =>
    opening(await drive(project, { args }))
      .agents.filter((name) => !builtIn.includes(name))
      .sort();
  expect(await added(withBilling())).toEqual([...BILLING_AGENTS, ...GENERAL_AGENTS]);
  const old = cuiteProject('folders');
  expect(await added(old)).toEqual(['template-agent']);
  expect(await added(old.init())).toEqual(GENERAL_AGENTS);
  expect(await added(scratchProject(), PLUGIN)).toEqual(GENERAL_AGENTS.map((name) => `cuite:${name}`));
});

test('each agent gets its model and every tool that it names', async () => {
  const project = withBilling();
  const names = [...GENERAL_AGENTS, ...BILLING_AGENTS];
  const run = await drive(project, {
    args: BYPASS,
    turns: names.map((name) => agent(name, `JOB<${name}>`)),
    subagents: Object.fromEntries(names.map((name) => [`JOB<${name}>`, []])),
  });
  for (const { name, tools, model } of JSON.parse(project.read('.claude/agents/agent-registry.json')).agents) {
    const { body } = run.requests.find(({ thread }) => thread === `JOB<${name}>`);
    expect([name, body.tools.map((tool) => tool.name).sort()]).toEqual([name, tools.sort()]);
    expect(body.model).toContain(model);
  }
});

test('a scripted /do plans, builds and improves with the roles enforced, on the starter permissions alone', async () => {
  const project = withBilling();
  const spec = project.path('.claude/.cache/specs/billing/refunds.md');
  const heredoc =
    "cuite spec save billing refunds <<'SPEC'\n# Refunds\n\n## Goals\n1. `refund()` returns the order's total.\nSPEC";
  const routed = (role, prompt) => (body) =>
    agent(new RegExp(`^${role} +(\\S+)$`, 'm').exec(textOf(body.messages))[1], prompt);
  const run = await drive(project, {
    prompt: '/do add a refund',
    // With -p the client ignores an untrusted project's permissions, so the same ones are passed in.
    settings: { permissions: JSON.parse(project.read(SETTINGS)).permissions },
    args: ['--permission-mode', 'acceptEdits'],
    turns: [
      shell('cd pay'),
      shell("cuite route 'add a refund'"),
      routed('plan', 'JOB-PLAN'),
      routed('build', 'JOB-BUILD'),
      routed('security', 'JOB-SECURITY'),
      routed('review', 'JOB-REVIEW'),
      routed('improve', 'JOB-IMPROVE'),
    ],
    subagents: {
      'JOB-PLAN': [shell(`touch ${project.path('pay/by-plan.js')}`), shell(heredoc)],
      'JOB-BUILD': [
        call('Read', { file_path: spec }),
        call('Write', { file_path: project.path('pay/refund.js'), content: '1;\n' }),
      ],
      'JOB-SECURITY': [shell(`touch ${project.path('pay/by-security.js')}`)],
      'JOB-REVIEW': [shell(`touch ${project.path('pay/by-review.js')}`)],
      'JOB-IMPROVE': [
        shell(`touch ${project.path('pay/by-improve.js')}`),
        shell('cuite learnings billing'),
        shell("cuite learn billing 'A refund never exceeds the capture' --file pay/refund.js"),
        shell('cuite learnings billing --clear'),
      ],
    },
  });
  expect(readdirSync(project.path('pay'))).toEqual(['fees.js', 'refund.js']);
  for (const job of ['PLAN', 'SECURITY', 'REVIEW', 'IMPROVE'])
    expect(toolResults(run, `JOB-${job}`)[0].text).toContain('cuite [scope.role]');
  expect(toolResults(run, 'JOB-PLAN')[1]).toEqual({ isError: false, text: expect.stringContaining(spec) });
  expect(seenBy(run, 'JOB-BUILD')).toMatch(/Amounts are integer cents.*returns the order's total/s);
  expect(
    toolResults(run, 'JOB-IMPROVE')
      .slice(1)
      .map(({ isError }) => isError),
  ).toEqual([false, false, false]);
  expect(toolResults(run, 'JOB-IMPROVE')[1].text).toContain('pay/refund.js');
  expect(project.read('.claude/agents/experts/billing/expertise.yaml')).toContain('A refund never exceeds the capture');
});

test('agents find the CLI in a worktree', async () => {
  const project = withBilling();
  const run = await drive(project, {
    args: BYPASS,
    turns: [call('EnterWorktree', { name: 'wt' }), shell('cuite route refund')],
  });
  expect(toolResults(run)[1].text).toContain('billing-plan-agent');
});

describe('the plugin', () => {
  test.each(['', '/.claude-plugin/plugin.json'])('is valid: dist%s', (path) => {
    const result = scratchProject().run(clientBinary(), ['plugin', 'validate', '--strict', DIST + path], {
      env: { CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1' },
    });
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('Validation passed') });
  });

  test('expands a command, brings the CLI, and holds its agents to their roles', async () => {
    const project = scratchProject();
    const run = await drive(project, {
      prompt: '/cuite:do add a greeting',
      args: [...BYPASS, ...PLUGIN],
      turns: [shell("cuite route 'add a greeting'"), agent('cuite:scout-agent', 'JOB-PLAN')],
      subagents: {
        'JOB-PLAN': [shell('touch by-scout'), shell("cuite spec save general greeting <<'SPEC'\n# Greet\nSPEC")],
      },
    });
    expect(seenBy(run)).toMatch(/Task: add a greeting.*^plan +cuite:scout-agent$/ms);
    expect([project.exists('by-scout'), project.read('.claude/.cache/specs/general/greeting.md')]).toEqual([
      false,
      '# Greet\n',
    ]);
  });
});

test.each([
  { project: false, local: false, plugin: false, start: '.', times: 0 },
  { project: false, local: false, plugin: true, start: '.', times: 1 },
  { project: true, local: false, plugin: true, start: '.', times: 1 },
  { project: true, local: true, plugin: false, start: '.', times: 1 },
  { project: true, local: true, plugin: true, start: '.', times: 1 },
  { project: true, local: false, plugin: false, start: 'sub', times: 0 },
  { project: true, local: true, plugin: false, start: 'sub', times: 1 },
  { project: true, local: false, plugin: true, start: 'sub', times: 1 },
  { project: true, local: true, plugin: true, start: 'sub', times: 1 },
])('project $project, local $local, plugin $plugin, started in $start: guarded $times time(s)', async (given) => {
  const project = scratchProject({ 'sub/file': '', '.claude/domains.md': '## ledgerworks\n' });
  if (given.project) project.cuite(['init', '--yes', ...(given.local ? ['--local'] : [])]);
  const run = await drive(project, {
    cwd: project.path(given.start),
    args: [...BYPASS, ...(given.plugin ? PLUGIN : [])],
    turns: [shell(`touch ${project.home}/escaped`), shell('cuite --version')],
  });
  const log = '.claude/.cache/cuite/audit.jsonl';
  expect(project.exists('../escaped')).toBe(given.times === 0);
  expect(toolResults(run)[1].isError).toBe(given.times === 0);
  expect(count(project.exists(log) ? project.read(log) : '', '"scope.outside"')).toBe(given.times);
  expect(count(seenBy(run), 'Domains: ledgerworks')).toBe(given.times);
});

test("CUITE's own settings guard through the old script names", async () => {
  const project = cuiteProject('files').init();
  project.write({ [SETTINGS]: JSON.stringify(OLD_SETTINGS) });
  const run = await drive(project, { args: BYPASS, turns: [shell('touch ../escaped')] });
  expect(project.exists('../escaped')).toBe(false);
  expect(count(seenBy(run), 'Domains: billing')).toBe(1);
});

test('a missing framework stops the tool, says how to go on, and lets the turn end', async () => {
  const project = scratchProject().init();
  rmSync(project.path('.claude/cuite'), { recursive: true });
  const run = await drive(project, { args: BYPASS, turns: [shell('touch made')] });
  expect(project.exists('made')).toBe(false);
  expect(toolResults(run)[0].text).toMatch(/\]: cuite \[runtime\.error\] If \.claude\/cuite is missing/);
  expect(run.requests.filter(({ thread }) => thread === 'main')).toHaveLength(2);
});
