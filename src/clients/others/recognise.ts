// Tells which client sent a payload. The payload decides where it can: one agent may have been started by another.
import { at, textAt } from '../../core/text/data.ts';
import type { OtherClient } from './adapter.ts';
import { codex } from './codex.ts';
import { copilot } from './copilot.ts';
import { gemini } from './gemini.ts';
import { unsupported } from './unsupported.ts';

export const OTHER_CLIENTS = { copilot, codex, gemini } as const;
export type OtherName = keyof typeof OTHER_CLIENTS;

export const isOtherName = (name: string): name is OtherName => Object.hasOwn(OTHER_CLIENTS, name);

const GEMINI_EVENT = /^((Before|After)(Tool|Agent|Model|ToolSelection)|PreCompress)$/;
/** VS Code's own are in lower case. */
const COPILOT_TOOL = /^[A-Z]|-|_(bash|powershell)$/;

/** `undefined` for Claude Code. */
export function recognise(
  payload: unknown,
  env: Readonly<Record<string, string | undefined>>,
): OtherClient | undefined {
  const has = (...path: string[]): boolean => at(payload, ...path) !== undefined;
  const [event = '', tool] = [textAt(payload, 'hook_event_name'), textAt(payload, 'tool_name')];
  if (has('cursor_version') || (has('conversation_id') && has('workspace_roots'))) return unsupported('Cursor');
  if (has('hookEventName') && !event) return unsupported('VS Code');
  if (has('turn_id') && has('model') && !has('prompt_id')) return codex;
  if (!has('timestamp')) return undefined;
  if (GEMINI_EVENT.test(event)) return gemini;
  // A script that logs Claude Code's payloads may have added the time.
  const isLogged = has('prompt_id') || has('permission_mode') || (has('transcript_path') && tool?.startsWith('mcp__'));
  if (isLogged) return undefined;
  if (has('toolArgs') || !(event || has('agentName') || has('hookName')))
    return has('sessionId') ? unsupported("Copilot CLI's camelCase hooks") : undefined;
  if (tool && !COPILOT_TOOL.test(tool) && !tool.startsWith('mcp__'))
    return env.COPILOT_CLI && !has('tool_use_id') ? copilot : unsupported('VS Code');
  if (has('tool_response') || has('tool_input', 'file_path') || tool?.startsWith('mcp__')) return undefined;
  if (env.COPILOT_CLI || tool || !has('transcript_path') || has('stop_reason')) return copilot;
  if (env.GEMINI_SESSION_ID || /\/chats\/session-/.test(textAt(payload, 'transcript_path') ?? '')) return gemini;
  return unsupported('VS Code');
}
