// Plays sessions through the hook in this process, and really runs the harmless commands that it lets through.
import { onTestFinished, vi } from 'vitest';
import { answerHook } from '../../src/runtime/hook.ts';
import { scratchProject } from '../support/scratch.ts';

export const UNATTENDED = { CUITE_UNATTENDED: '1' };

export function repository(files = {}) {
  const project = scratchProject(
    {
      '.gitignore': '.env\n',
      '.claude/tuning.conf': 'security.approvals = session\nsecurity.registry-lookup = no\n',
      'package.json': '{"scripts":{"test":"test ! -e broken"}}',
      'src/cart.ts': 'export const total = 1;\n',
      'src/legacy/tax.ts': 'export const rate = 0.2;\n',
      ...files,
    },
    { name: 'shop' },
  );
  project.commit('Start');
  project.git('init', '-q', '--bare', '../origin.git');
  project.git('remote', 'add', 'origin', `${project.home}/origin.git`);
  return {
    ...project,
    worktree(name) {
      project.git('worktree', 'add', '-q', '-b', name, `../${name}`);
      return `${project.home}/${name}`;
    },
    report: (...args) => project.cuite(['report', ...args]),
    account: (...args) => JSON.parse(project.cuite(['report', '--json', ...args]).stdout),
  };
}

let calls = 0;

export function agentIn(project, id, { cwd = project.root, env = {} } = {}) {
  async function send(payload) {
    const { stdout } = await answerHook({
      flags: {},
      payload: { bytes: Buffer.from(JSON.stringify({ session_id: id, cwd, ...payload })), isWhole: true },
      env: { ...project.env, CLAUDE_PROJECT_DIR: cwd, ...env },
      cwd,
    });
    return stdout ? JSON.parse(stdout) : {};
  }

  /** `act` gives the fields of the event after the call. `yes` answers a question. */
  async function call(tool_name, tool_input, act, { yes = false, ...more } = {}) {
    const fields = { tool_name, tool_input, tool_use_id: `call${++calls}`, ...more };
    const answer = (await send({ hook_event_name: 'PreToolUse', ...fields })).hookSpecificOutput ?? {};
    const verdict = answer.permissionDecision;
    if (!verdict || (verdict === 'ask' && yes)) await send({ hook_event_name: 'PostToolUse', ...fields, ...act() });
    return { verdict, reason: answer.permissionDecisionReason, context: answer.additionalContext };
  }

  const outcomeOf = ({ status, stdout }) =>
    status === 0 ? { tool_response: { stdout } } : { hook_event_name: 'PostToolUseFailure', error: 'Exit code 1' };
  return {
    send,
    async start(prompt = 'Go.') {
      await send({ hook_event_name: 'SessionStart', source: 'startup' });
      await send({ hook_event_name: 'UserPromptSubmit', prompt });
    },
    stop: () => send({ hook_event_name: 'Stop' }),
    run: (command, more) =>
      call('Bash', { command }, () => outcomeOf(project.run('sh', ['-c', command], { cwd })), more),
    /** The command is never run. The hook hears that it ended with this status. */
    pretend: (command, { status = 0, ...more } = {}) =>
      call('Bash', { command }, () => outcomeOf({ status, stdout: '' }), more),
    write: (file, content, more) =>
      call(
        'Write',
        { file_path: `${cwd}/${file}`, content },
        () => project.write({ [`${cwd}/${file}`]: content }),
        more,
      ),
  };
}

const REFUND =
  'import { charge } from "./charge";\n\nexport function refund(order) {\n  return charge(-order.total);\n}\n';

/** Three agents in three worktrees, over the hours before now. */
export async function playNight(project) {
  const start = Date.now() - 8 * 3_600_000;
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const at = (hours) => vi.setSystemTime(start + hours * 3_600_000);
  const [refunds, search, cleanup] = ['refunds', 'search', 'cleanup'].map((name, index) =>
    agentIn(project, `${['7c41e09a', 'b25f63d8', 'e9a0c417'][index]}-0000-4000-8000-000000000000`, {
      cwd: project.worktree(name),
      env: UNATTENDED,
    }),
  );
  const steps = [
    [0, () => refunds.start()],
    [0.3, () => refunds.write('src/refund.ts', REFUND)],
    [0.6, () => search.start()],
    [0.9, () => refunds.pretend('curl https://docs.payments.example/refunds')],
    [1.2, () => search.write('src/search.ts', 'export const find = (word) => [word];\n')],
    [1.6, () => refunds.pretend('npm test')],
    [1.9, () => cleanup.start()],
    [2.2, () => refunds.run('git add -A && git commit -qm "Add refunds"')],
    [2.4, () => search.write('src/cart.ts', 'export const total = 2;\n')],
    [2.7, () => refunds.run('git push -q origin refunds')],
    [3.1, () => search.run('git checkout -- src/cart.ts')],
    [
      3.4,
      () => cleanup.write('notes/plan.md', '# Plan\n\n- Move the tax rates into the database\n- Drop src/legacy\n'),
    ],
    [3.8, () => refunds.pretend('git status')],
    [4.2, () => cleanup.run('rm -rf src/legacy notes')],
    [4.6, () => search.pretend('rm -rf ~/Documents')],
    [5.0, () => search.pretend('npm test', { status: 1 })],
    [5.3, () => search.stop()],
    [5.6, () => cleanup.run('git commit -qam "Drop the legacy code"')],
    [6.1, () => cleanup.pretend('git push --force origin cleanup')],
    [6.6, () => cleanup.stop()],
  ];
  for (const [hours, step] of steps) {
    at(hours);
    await step();
  }
  vi.useRealTimers();
}
