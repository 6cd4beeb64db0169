// Sample payloads, and the answers that show a hook to be live.

import type { Probe } from '../client.ts';
import { INJECTED, SAMPLE_TIP } from '../probes.ts';

const forcedPush = (): Record<string, unknown> => ({
  tool_name: 'Bash',
  tool_input: { command: 'git push --force' },
});

const STOPPED = /"permissionDecision":"(ask|deny)".*git\.force-push/;

const GUARD_PROBE: Probe = {
  event: 'PreToolUse',
  proves: 'stops a forced push',
  payload: forcedPush,
  answer: STOPPED,
};

export const PROBES: readonly Probe[] = [
  GUARD_PROBE,
  { event: 'PreSkillShellCommand', proves: 'stops one in a slash command', payload: forcedPush, answer: STOPPED },
  {
    event: 'PostToolUse',
    proves: 'withholds an injected page',
    payload: () => {
      const url = 'https://sample.example.test/';
      const page = { bytes: INJECTED.length, code: 200, codeText: 'OK', result: INJECTED, durationMs: 1, url };
      return { tool_name: 'WebFetch', tool_input: { url }, tool_response: page };
    },
    answer: /"updatedToolOutput"/,
  },
  {
    event: 'PostToolUseFailure',
    proves: 'runs',
    payload: () => ({ tool_name: 'Bash', tool_input: { command: 'false' }, error: 'Exit code 1' }),
  },
  {
    event: 'SubagentStart',
    proves: "hands an agent its domain's tips",
    payload: () => ({ agent_id: 'sample', agent_type: 'sample-build-agent' }),
    answer: new RegExp(SAMPLE_TIP),
  },
  { event: 'SessionStart', proves: 'names the domains', payload: () => ({ source: 'startup' }), answer: /sample/ },
  { event: 'UserPromptSubmit', proves: 'runs', payload: () => ({ prompt: 'Go.' }) },
  { event: 'PostCompact', proves: 'runs', payload: () => ({}) },
  { event: 'Stop', proves: 'runs', payload: () => ({}) },
  {
    event: 'ConfigChange',
    proves: 'refuses disableAllHooks',
    payload: (sandbox) => ({ source: 'local_settings', file_path: `${sandbox}/off.json` }),
    answer: /"decision":"block"/,
  },
];
