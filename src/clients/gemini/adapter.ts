// The adapter for Gemini CLI, which has its own names for events and tools.

import { posix } from 'node:path';
import type { Event, EventName, Origin, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { at, listAt, textAt, textsAt } from '../../core/text/data.ts';
import { answerFor as claudeAnswer } from '../answer.ts';
import { commonOrigin, read, text } from '../fields.ts';
import { dialectAt } from '../shells.ts';
import { afterTool, lateOutput, paragraphs, partsOf, withCallId } from '../text-results.ts';

export const GEMINI_EVENTS: Readonly<Partial<Record<EventName, string>>> = {
  PreToolUse: 'BeforeTool',
  PostToolUse: 'AfterTool',
  UserPromptSubmit: 'BeforeAgent',
  SessionStart: 'SessionStart',
  Stop: 'AfterAgent',
};

function readTool(payload: unknown): Tool {
  const [name, input] = [read({ tool_name: text }, payload).tool_name, at(payload, 'tool_input')];
  const needed = (field: string): string => read({ [field]: text }, input, 'tool_input')[field] ?? '';
  const given = (field: string): string => textAt(input, field) ?? '';
  // It takes `@src/a.ts`, as a prompt names a file, for `src/a.ts`.
  const file = (): string =>
    needed('file_path')
      .replaceAll('\0', '')
      .replace(/^@[/\\]*/, '');
  switch (name) {
    case 'run_shell_command':
      return { name, kind: 'shell', dialect: dialectAt(textAt(payload, 'cwd')), command: needed('command') };
    case 'read_background_output':
      return lateOutput(name);
    case 'write_file':
      return { name, kind: 'write', path: file(), content: given('content') };
    case 'replace': {
      const [oldText, newText] = [given('old_string'), given('new_string')];
      const replaceAll = at(input, 'allow_multiple') === true;
      return { name, kind: 'edit', path: file(), oldText, newText, replaceAll };
    }
    case 'read_file':
      return { name, kind: 'read', path: file() };
    case 'read_many_files': {
      const [path = '.', ...more] = textsAt(input, 'include');
      return { name, kind: 'grep', path, more };
    }
    case 'grep_search':
      return { name, kind: 'grep', path: given('dir_path') || '.', glob: textAt(input, 'include_pattern') };
    case 'web_fetch': {
      const [url, ...more] = `${given('url')} ${given('prompt')}`.match(/\bhttps?:\/\/\S*[^\s.,;:!?)"'>]/gi) ?? [];
      return url ? { name, kind: 'fetch', url, more } : { name, kind: 'search', query: given('prompt') };
    }
    case 'google_web_search':
      return { name, kind: 'search', query: given('query') };
    case 'invoke_agent':
      return { name, kind: 'agent', definition: textAt(input, 'agent_name') };
    case 'read_mcp_resource':
      return { name, kind: 'resource' };
    default: {
      const names = ['server_name', 'tool_name'].flatMap((field) => textAt(payload, 'mcp_context', field) ?? []);
      if (names.length === 0 && !name.startsWith('mcp_')) return { name, kind: 'other' };
      return { name: `mcp__${names.join('__') || name.slice('mcp_'.length).replace('_', '__')}`, kind: 'mcp', input };
    }
  }
}

function readCall(payload: unknown, origin: Origin): Origin & { tool: Tool } {
  const tool = readTool(payload);
  const folder = (tool.kind === 'shell' && textAt(payload, 'tool_input', 'dir_path')) || '';
  const cwd = /^([/\\]|\w:)/.test(folder) ? folder : posix.join(origin.cwd, folder);
  return withCallId({ ...origin, cwd }, tool);
}

/** Without the client's own frame, which is no part of what the tool brought. */
const shownBy = (payload: unknown): string =>
  listAt(payload, 'tool_response', 'llmContent')
    .map((part) => (typeof part === 'string' ? part : (textAt(part, 'text') ?? '')))
    .join('\n')
    .replace(/^<untrusted_context( source="\w+")?>\n(Output: )?|\n<\/untrusted_context>$/gm, '');

export function readEvent(payload: unknown, defaultCwd: string): Event | undefined {
  const origin = commonOrigin(payload, defaultCwd);
  switch (read({ hook_event_name: text }, payload).hook_event_name) {
    case GEMINI_EVENTS.PreToolUse:
      return { ...readCall(payload, origin), name: 'PreToolUse' };
    case GEMINI_EVENTS.PostToolUse: {
      const [call, shown] = [readCall(payload, origin), shownBy(payload)];
      const hasFailed = at(payload, 'tool_response', 'error') != null;
      // Any other failure is read as a result, because its text can be withheld here.
      if (hasFailed && (call.tool.kind === 'write' || call.tool.kind === 'edit'))
        return { ...call, name: 'PostToolUseFailure', error: shown, wasInterrupted: false };
      const isDone =
        !hasFailed && /^Process Group PGID/m.test(shown) && !/^(Exit Code|Signal|Background PIDs):/m.test(shown);
      return afterTool(call, shown, isDone);
    }
    case GEMINI_EVENTS.UserPromptSubmit:
      return { ...origin, name: 'UserPromptSubmit', prompt: textAt(payload, 'prompt') ?? '' };
    case GEMINI_EVENTS.SessionStart:
      return { ...origin, name: 'SessionStart', source: textAt(payload, 'source') ?? 'startup' };
    case GEMINI_EVENTS.Stop:
      return { ...origin, name: 'Stop', lastMessage: textAt(payload, 'prompt_response') };
    default:
      return undefined;
  }
}

/** Its own `ask` hangs a headless run, and a hook cannot tell that it is in one. */
export function answerFor(name: EventName, findings: readonly Finding[]): object | null {
  const { hookSpecificOutput, systemMessage } = claudeAnswer(name, findings) ?? {};
  const { stop, replacement, context } = partsOf(findings);
  const shown = systemMessage ? { systemMessage } : null;
  if (stop ?? replacement) return { ...shown, decision: 'deny', reason: paragraphs(stop ?? replacement, context) };
  if (!hookSpecificOutput?.additionalContext) return shown;
  const hookEventName = GEMINI_EVENTS[name] ?? GEMINI_EVENTS.PostToolUse;
  return { ...shown, hookSpecificOutput: { hookEventName, additionalContext: context } };
}
