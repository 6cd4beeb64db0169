// Hook payloads, and a dry run of one on a made-up machine.
import { memoryMachine } from '../../src/machine/memory.ts';
import { dryRun, inMemory } from '../../src/runtime/dry/dry-run.ts';

export const before = (tool_name, tool_input, more = {}) => ({
  hook_event_name: 'PreToolUse',
  tool_name,
  tool_input,
  ...more,
});

export const after = (tool_name, tool_input, tool_response = {}, more = {}) => ({
  hook_event_name: 'PostToolUse',
  tool_name,
  tool_input,
  tool_response,
  ...more,
});

export const bash = (command, more = {}) => before('Bash', { command }, more);

export const allowing = (...hosts) =>
  JSON.stringify({ permissions: { allow: hosts.map((host) => `WebFetch(domain:${host})`) } });

/** The project is /home/dev/project unless `madeUp` says otherwise, and github.com is allowed. */
export function replay(payload, madeUp = {}) {
  const machine = memoryMachine({
    ...madeUp,
    files: { '.claude/settings.json': allowing('github.com'), ...madeUp.files },
  });
  return dryRun(payload, inMemory(machine), machine.env.CLAUDE_PROJECT_DIR);
}
