// A hook event as the rest of the program sees it, free of the client's field names.

import type { ShellResult, ToolOutput } from './output.ts';
import type { SessionRecord } from './session-record.ts';
import { textAt } from './text/data.ts';

export type Tool = { readonly name: string } & (
  | {
      readonly kind: 'shell';
      readonly dialect: 'posix' | 'powershell';
      readonly command: string;
      /** Monitor can open a WebSocket instead of running a command. */
      readonly socketUrl?: string;
      /** The agent asks to run it outside the client's sandbox. */
      readonly leavesSandbox?: true;
    }
  | { readonly kind: 'write'; readonly path: string; readonly content: string }
  | {
      readonly kind: 'edit';
      readonly path: string;
      readonly oldText: string;
      readonly newText: string;
      readonly replaceAll: boolean;
    }
  /** In the format of `apply_patch`, which may add, change, move and delete many files. */
  | { readonly kind: 'patch'; readonly patch: string }
  | { readonly kind: 'notebook'; readonly path: string }
  | { readonly kind: 'read'; readonly path: string }
  | { readonly kind: 'grep'; readonly path: string; readonly glob?: string; readonly more?: readonly string[] }
  | { readonly kind: 'fetch'; readonly url: string; readonly more?: readonly string[] }
  | { readonly kind: 'search'; readonly query: string }
  | { readonly kind: 'agent'; readonly definition?: string; readonly teammate?: string }
  | { readonly kind: 'mcp'; readonly input: unknown }
  /** Puts local files on a page that the client's maker hosts. */
  | { readonly kind: 'upload'; readonly paths: readonly string[]; readonly host: string }
  /** Reads a resource of an MCP server. */
  | { readonly kind: 'resource' }
  /** Removes the worktree that the session is in; by force, with its uncommitted work and its branch. */
  | { readonly kind: 'worktree-exit'; readonly isForced: boolean }
  | { readonly kind: 'other' }
);

export interface Origin {
  readonly sessionId: string;
  readonly promptId?: string;
  readonly cwd: string;
  /** Set inside a subagent or teammate. */
  readonly agentId?: string;
  /** Set where a subagent has a session of its own. */
  readonly parentSessionId?: string;
  /** An agent's name, a teammate's own name, or the `--agent` of the main thread. */
  readonly agentType?: string;
  /** The same before and after one tool call. */
  readonly callId?: string;
  readonly record?: SessionRecord;
  /** The client runs a call that changes one of these paths even when a hook asks. */
  readonly ignoresAskAt?: RegExp;
}

export type Event = Origin &
  (
    | { readonly name: 'PreToolUse'; readonly tool: Tool }
    | { readonly name: 'PreSkillShellCommand'; readonly tool: Tool; readonly isStartedByUser?: boolean }
    | { readonly name: 'PostToolUse'; readonly tool: Tool; readonly shell?: ShellResult; output(): ToolOutput }
    | {
        readonly name: 'PostToolUseFailure';
        readonly tool: Tool;
        readonly error: string;
        readonly wasInterrupted: boolean;
      }
    | { readonly name: 'SessionStart'; readonly source: string }
    /** A relayed prompt is a background task's report or a wake-up, which the user did not write. */
    | { readonly name: 'UserPromptSubmit'; readonly prompt: string; readonly isRelayed?: boolean }
    | { readonly name: 'SubagentStart' }
    | { readonly name: 'PostCompact' }
    | { readonly name: 'Stop'; readonly lastMessage?: string }
    | { readonly name: 'ConfigChange'; readonly source: string; readonly path?: string }
  );

export type EventName = Event['name'];
export type EventOf<Name extends EventName> = Extract<Event, { name: Name }>;

/** Whether the event comes before a tool runs, when an answer can still stop it. */
export const precedesTool = (name: string): boolean => name === 'PreToolUse' || name === 'PreSkillShellCommand';

/** Tools that bring outside content by their nature. A shell command does so only if it connects. */
export const fetchesContent = ({ kind }: Tool): boolean =>
  kind === 'fetch' || kind === 'search' || kind === 'mcp' || kind === 'resource';

/** The page that an MCP fetch or browser tool was asked for. */
export function requestedUrl(tool: Tool): string | undefined {
  const url = tool.kind === 'mcp' ? textAt(tool.input, 'url') : undefined;
  return url && /^https?:\/\//i.test(url) ? url : undefined;
}
