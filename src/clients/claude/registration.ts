// The hook entries that go into the client's settings.

import { type EventName, precedesTool } from '../../core/event.ts';
import { FRAMEWORK } from '../../core/layout.ts';
import type { HookGroup } from '../hook-settings.ts';
import { failureCode, findingRoot, forBothShells, runningScript } from '../shells.ts';

/** In seconds. The shim gives up first, and so can say why. */
const CLIENT_TIMEOUT = 30;

// Copilot CLI runs these hooks too. It names an MCP tool `server-tool`, and hands on late output through `read_bash`.
const MATCHERS: Readonly<Record<EventName, string | undefined>> = {
  PreToolUse:
    '^(Bash|PowerShell|Monitor|Read|Grep|Write|Edit|NotebookEdit|WebFetch|Artifact|Agent|ExitWorktree|mcp__.*|.+-.+)$',
  PreSkillShellCommand: undefined,
  PostToolUse:
    '^(Bash|PowerShell|Monitor|Read|Grep|Write|Edit|NotebookEdit|WebFetch|WebSearch|Artifact|ReadMcpResourceTool|mcp__.*|.+-.+|read_bash|read_powershell)$',
  PostToolUseFailure: '^(Bash|PowerShell|WebFetch|mcp__.*)$',
  UserPromptSubmit: undefined,
  SubagentStart: undefined,
  SessionStart: undefined,
  PostCompact: undefined,
  Stop: undefined,
  ConfigChange: undefined,
};

// Started in a subfolder, the client loads the root's local settings but names the subfolder as the project.
// Asking git would start a program, and on a Mac without Apple's tools open a dialog.
const FIND_ROOT = `r=$CLAUDE_PROJECT_DIR; until [ -d "$r/${FRAMEWORK}" ] || [ -e "$r/.git" ] || [ "$r" = "\${r%[\\\\/]*}" ]; do r=\${r%[\\\\/]*}; done`;
const MISSING = `cuite [runtime.error] If ${FRAMEWORK} is missing, restore it from git or run cuite init. To switch the guard off, remove its hooks from .claude/settings*.json.`;

/** Ends the shell if the folder has the script. */
function runningShim(hooks: string, event: string): string {
  const script = `"${hooks}/${event === 'SessionStart' ? 'start.sh' : 'run.sh'}"`;
  // Sourcing saves a process on every call. But a broken script then exits 2, which only these events can bear.
  return event.includes('ToolUse')
    ? `set -- ${event}; [ -s ${script} ] && . ${script} ${event}`
    : `if [ -s ${script} ]; then sh ${script} ${event} && exit; exit ${failureCode(event)}; fi`;
}

const keptInSh = (event: string): string =>
  `case $XDG_STATE_HOME in /*|?:*) k=$XDG_STATE_HOME;; *) k=$HOME/.local/state;; esac; k=$k/cuite/kept/kept.sh; [ -s "$k" ] && sh "$k" "$r" ${event} && exit`;

const keptInPowerShell = (event: string): string =>
  `$k=$env:XDG_STATE_HOME; if ($k -notmatch '^(/|.:)') { $k=$HOME+'/.local/state' }; try { & ($k+'/cuite/kept/kept.ps1') $r ${event} } catch {}; `;

/** The project's and the local settings hold the same text, because the client runs identical hooks once. */
export const hookCommand = (event: string): string =>
  forBothShells(
    `${FIND_ROOT}; ${runningShim(`$r/${FRAMEWORK}/hooks`, event)}; ${keptInSh(event)}; echo '${MISSING}' >&2; exit ${failureCode(event)}`,
    `${findingRoot('$env:CLAUDE_PROJECT_DIR')}; ${runningScript(`$r+'/${FRAMEWORK}'`, event, MISSING, '', keptInPowerShell(event))}`,
  );

const USER_MISSING =
  'cuite [runtime.error] If ~/.claude/cuite is missing, run cuite init --user. To switch the guard off, remove its hooks from ~/.claude/settings.json.';

/** It names no path of one machine, since people keep these settings among their dotfiles. */
export const userCommand = (event: string): string =>
  forBothShells(
    `export CUITE_INSTALL=user; r=\${CLAUDE_CONFIG_DIR:-$HOME/.claude}; ${runningShim('$r/cuite/hooks', event)}; echo '${USER_MISSING}' >&2; exit ${failureCode(event)}`,
    `$r=$env:CLAUDE_CONFIG_DIR; if (!$r) { $r=$HOME+'/.claude' }; ${runningScript("$r+'/cuite'", event, USER_MISSING, ' -Install user')}`,
  );

export const pluginCommand = (event: string): string =>
  forBothShells(
    `sh "\${CLAUDE_PLUGIN_ROOT}/hooks/plugin.sh" ${event} || exit ${failureCode(event)}; exit 0`,
    runningScript(
      '$env:CLAUDE_PLUGIN_ROOT',
      event,
      'cuite [runtime.error] The plugin is damaged. Install it again, or disable it.',
      ' -Install plugin',
    ),
  );

export const hookGroups = (commandFor = hookCommand): [event: string, group: HookGroup][] =>
  Object.entries(MATCHERS).map(([event, matcher]) => {
    const hook = { type: 'command', command: commandFor(event), timeout: CLIENT_TIMEOUT } as const;
    const hooks = [precedesTool(event) ? { ...hook, onFailure: 'block' as const } : hook];
    return [event, matcher === undefined ? { hooks } : { matcher, hooks }];
  });
