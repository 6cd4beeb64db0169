// The hook entries that go into the client's settings.
import { FRAMEWORK } from '../../project/layout.ts';
import { type EventName, precedesTool } from '../../protocol/event.ts';

/** In seconds. The shim gives up first, and so can say why. */
const CLIENT_TIMEOUT = 30;

const MATCHERS: Readonly<Record<EventName, string | undefined>> = {
  PreToolUse: '^(Bash|PowerShell|Monitor|Read|Grep|Write|Edit|NotebookEdit|WebFetch|Agent|mcp__.*)$',
  PreSkillShellCommand: undefined,
  PostToolUse: '^(Bash|PowerShell|Write|Edit|NotebookEdit|WebFetch|WebSearch|ReadMcpResourceTool|mcp__.*)$',
  PostToolUseFailure: '^(Bash|PowerShell|WebFetch|mcp__.*)$',
  SubagentStart: undefined,
  SessionStart: undefined,
  PostCompact: undefined,
  Stop: undefined,
  ConfigChange: undefined,
};

export function hookCommand(event: string): string {
  const command = `sh "$CLAUDE_PROJECT_DIR/${FRAMEWORK}/hooks/run.sh" ${event}`;
  // A missing script exits 127 under bash, and only 2 stops the tool.
  return precedesTool(event) ? `${command} || exit 2` : command;
}

export const hookGroups = (): [event: string, group: object][] =>
  Object.entries(MATCHERS).map(([event, matcher]) => {
    const onFailure = precedesTool(event) ? 'block' : undefined;
    return [
      event,
      { matcher, hooks: [{ type: 'command', command: hookCommand(event), timeout: CLIENT_TIMEOUT, onFailure }] },
    ];
  });
