// A session on a made-up machine, which keeps the state that each payload leaves.

import { strictest } from '../../src/core/finding.ts';
import { memoryMachine } from '../../src/machine/memory.ts';
import { allowing, bash } from './payloads.ts';
import { respondInto } from './respond.ts';

export const APPROVALS_ON = 'security.approvals = session\n';

/** Approvals are on and github.com is allowed, unless `madeUp.files` says otherwise. */
export function madeUpSession({ now, ...madeUp } = {}) {
  const files = {
    '.claude/settings.json': allowing('github.com'),
    '.claude/tuning.conf': APPROVALS_ON,
    ...madeUp.files,
  };
  let calls = 0;

  async function send(payload) {
    const machine = { ...memoryMachine({ ...madeUp, files }), ...(now && { now: () => new Date(now) }) };
    const { findings, output } = await respondInto(files, { session_id: 's', ...payload }, machine);
    const stops = findings.filter(({ verdict }) => verdict === 'ask' || verdict === 'deny');
    return {
      findings,
      stop: stops.length > 0 ? `${strictest(stops)} ${[...new Set(stops.map(({ rule }) => rule))].join(' ')}` : 'runs',
      reason: output?.hookSpecificOutput?.permissionDecisionReason,
    };
  }

  /** Takes a shell command or a payload. The user does not say yes. */
  const attempt = (call, more = {}) =>
    send({ tool_use_id: `call${++calls}`, ...(typeof call === 'string' ? bash(call) : call), ...more });

  async function approve(call, more = {}, hook_event_name = 'PostToolUse') {
    const ids = { tool_use_id: `yes${++calls}`, ...more };
    const question = await attempt(call, ids);
    await attempt(call, { ...ids, hook_event_name });
    return question;
  }

  return { files, send, attempt, approve, stop: async (call, more) => (await attempt(call, more)).stop };
}
