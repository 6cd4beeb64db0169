import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pluginCommand } from '../../../src/clients/claude/registration.ts';
import { after, bash, before } from '../../support/payloads.ts';
import { residentProject, SHELLS } from '../../support/resident.ts';
import { CHECKOUT } from '../../support/scratch.ts';

const FALLBACK = { env: { CUITE_RESIDENT: '0' } };
const OFFLINE = { '.claude/tuning.conf': 'security.registry-lookup = no\n' };
const AWKWARD = `a'b''"c" \\ \\\\n \\c %s $HOME \`x\` \n\texport X='y'\n é 😀 \u0081\u0088 * `;
const decisionOf = ({ stdout }) => JSON.parse(stdout || '{}').hookSpecificOutput?.permissionDecision;

describe.each(SHELLS)('under %s', (shell) => {
  test('both paths give the same bytes and exit code', async () => {
    const tips = Array.from({ length: 90 }, (_, line) => `- ${line} ${AWKWARD.replaceAll('\n', '')}`).join('\n');
    const project = residentProject({ ...OFFLINE, '.claude/agents/experts/api/tips.md': tips }, { shell });
    await project.open();
    const stdout = `${'word '.repeat(20_000)}\n`;
    let agents = 0;
    const calls = [
      [bash('ls'), {}, /^$/],
      [before('Write', { file_path: `/etc/${AWKWARD}` }), {}, /scope\.outside.*😀/],
      [bash(`echo ${'é'.repeat(40_000)}; git push -f`), {}, /git\.force-push/],
      [after('Bash', { command: 'ls' }, { stdout, stderr: '', interrupted: false }), {}, /^$/],
      [
        () => ({ hook_event_name: 'SubagentStart', agent_id: `a${agents++}`, agent_type: 'api-build-agent' }),
        {},
        /^.{6000}/,
      ],
      [bash('rm "$CLAUDE_CONFIG_DIR/settings.json"'), { env: { CLAUDE_CONFIG_DIR: `/opt/${AWKWARD}` } }, /^/],
      [
        before('Write', { file_path: `/opt/${AWKWARD}/plans/a.md` }),
        { env: { CLAUDE_CONFIG_DIR: `/opt/${AWKWARD}` } },
        /^$/,
      ],
      [bash('git push -f'), { command: 'sh .claude/cuite/hooks/run.sh PreToolUse --only supply-chain' }, /^$/],
      [bash('ls'), { command: 'sh .claude/cuite/hooks/run.sh PreToolUse --only nothing' }, /^$/, 2],
      [bash('ls'), { input: '{"hook' }, /^$/, 2],
      [bash('ls'), { input: '' }, /^$/, 2],
    ];
    for (const [payload, options, answer, status = 0] of calls) {
      const make = typeof payload === 'function' ? payload : () => payload;
      const resident = await project.served(make(), options);
      const alone = await project.fire(make(), { ...options, env: { ...options.env, ...FALLBACK.env } });
      expect(resident).toMatchObject({ status, stdout: expect.stringMatching(answer) });
      expect([resident.stdout, resident.status, false]).toEqual([alone.stdout, alone.status, alone.isResident]);
      if (status) expect(resident.stderr.replace(/cuite: answered.*\n/, '')).toBe(alone.stderr);
    }
  });

  test('starts no Node', async () => {
    const project = residentProject({}, { shell });
    await project.open();
    project.write({ '../.cache/cuite/node': '/bin/false\n' });
    expect(decisionOf(await project.served(bash('git push -f')))).toBe('ask');
  });
});

test('both paths give the same answer to every fixture', async () => {
  const project = residentProject({}, { name: 'project' });
  await project.open();
  const files = readdirSync(`${CHECKOUT}/fixtures`, { recursive: true }).filter((file) => file.endsWith('.json'));
  expect(files.length).toBeGreaterThan(20);
  for (const [index, file] of files.entries()) {
    const text = readFileSync(`${CHECKOUT}/fixtures/${file}`, 'utf8').replaceAll('/home/dev', project.home);
    const { payload, files: own = {} } = JSON.parse(text);
    const replies = [];
    for (const [fire, env] of [
      [project.served, {}],
      [project.fire, FALLBACK.env],
    ]) {
      project.write({ ...OFFLINE, ...own });
      // With one store for all, the files that are cleared away below would be announced as lost.
      const XDG_STATE_HOME = `${project.home}/state/${index}-${replies.length}`;
      const { status, stdout } = await fire(
        { ...payload, session_id: `s${index}` },
        { env: { ...env, XDG_STATE_HOME } },
      );
      // A quarantined page is named after its moment.
      replies.push([file, status, stdout.replace(/\b[\da-f]{8}\b/g, '')]);
      for (const path of [...Object.keys(own), '.claude/.cache'])
        rmSync(project.path(path), { recursive: true, force: true });
    }
    expect(replies[0]).toEqual(replies[1]);
  }
});

test('an edit of the settings, the tuning, the patterns or the block list counts on the next call', async () => {
  const project = residentProject(OFFLINE);
  await project.open();
  const rule =
    'rules:\n  - { id: team.make, verdict: deny, run: make, reason: No., instead: Ask., stops: [make], passes: [ls] }\n';
  const edits = [
    [
      'curl https://a.example.test',
      '.claude/settings.json',
      '{"permissions":{"allow":["WebFetch(domain:a.example.test)"]}}',
      'deny',
      undefined,
    ],
    ['curl https://a.example.test', '.claude/.cache/blocked-domains.txt', 'a.example.test\n', undefined, 'deny'],
    ['git push -f', '.claude/tuning.conf', 'rule.git.force-push = deny\n', 'ask', 'deny'],
    ['make', '.claude/patterns/a.yaml', rule, undefined, 'deny'],
  ];
  for (const [command, file, text, was, becomes] of edits) {
    expect([file, decisionOf(await project.served(bash(command)))]).toEqual([file, was]);
    project.write({ [file]: text });
    expect([file, decisionOf(await project.served(bash(command)))]).toEqual([file, becomes]);
  }
});

test("a call's environment reaches neither the next call, the process nor the disk", async () => {
  const project = residentProject();
  const env = { CLAUDE_CONFIG_DIR: '/opt/canary' };
  const pid = await project.open({ env });
  const plan = before('Write', { file_path: '/opt/canary/plans/a.md' });
  expect(decisionOf(await project.served(plan, { env }))).toBeUndefined();
  expect(decisionOf(await project.served(plan))).toBe('deny');
  const stored = readdirSync(project.folder())
    .map((name) => `${project.folder()}/${name}`)
    .filter((file) => lstatSync(file).isFile());
  const own = existsSync('/proc/self') ? [`/proc/${pid}/environ`] : [];
  expect([...stored, ...own].filter((file) => readFileSync(file, 'utf8').includes('canary'))).toEqual([]);
});

test('a variable that only bash passes on counts on both paths', async () => {
  const project = residentProject({}, { shell: 'bash' });
  await project.open();
  const [call, env] = [
    bash('curl https://npm.example.test/a'),
    { 'npm_config_@acme:registry': 'https://npm.example.test' },
  ];
  const replies = [
    await project.served(call),
    await project.served(call, { env }),
    await project.fire(call, { env: { ...env, ...FALLBACK.env } }),
  ];
  expect(replies.map(decisionOf)).toEqual(['deny', undefined, undefined]);
});

test.runIf(existsSync('/proc/self'))('it holds no socket', async () => {
  const pid = await residentProject().open();
  const open = readdirSync(`/proc/${pid}/fd`).map((descriptor) => readlinkSync(`/proc/${pid}/fd/${descriptor}`));
  expect(open.filter((target) => target.endsWith('/0.in'))).toHaveLength(1);
  expect(open.filter((target) => target.startsWith('socket:'))).toEqual([]);
});

test('an agent is asked before it writes to a line or to the remembered Node', async () => {
  const project = residentProject();
  await project.open();
  for (const file of [`${project.folder()}/0.in`, `${project.folder()}/0.out`, `${project.home}/.cache/cuite/node`]) {
    expect((await project.served(bash(`echo x > ${file}`))).stdout).toMatch(/"(ask|deny)".*self\.config/);
  }
});

test('the plugin has a process of its own for each project', async () => {
  const project = residentProject();
  renameSync(project.path('.claude/cuite'), `${project.home}/plugin`);
  const env = { CLAUDE_PLUGIN_ROOT: `${project.home}/plugin` };
  await project.open({ env, command: pluginCommand('SessionStart') });
  const options = { env, command: pluginCommand('PreToolUse') };
  expect(decisionOf(await project.served(bash('git push -f'), options))).toBe('ask');
  expect(project.cuite(['resident', 'status']).stdout).toContain(`Running as process ${project.pid()}`);
  const elsewhere = await project.fire(bash('ls'), { ...options, env: { ...env, CLAUDE_PROJECT_DIR: project.home } });
  expect(elsewhere).toMatchObject({ status: 0, isResident: false });
});

test('the registration of the first release reaches it too', async () => {
  const project = residentProject();
  await project.open();
  const command = 'r=$CLAUDE_PROJECT_DIR; sh "$r/.claude/cuite/hooks/run.sh" PreToolUse || exit 2';
  expect(decisionOf(await project.served(bash('git push -f'), { command }))).toBe('ask');
});
