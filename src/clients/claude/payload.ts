// Reads Claude Code's JSON into an Event. Schemas are built on use, because every one costs start-up time.

import * as z from 'zod/mini';
import type { Event, Origin, Tool } from '../../core/event.ts';
import { textAt, textsAt } from '../../core/text/data.ts';
import { commonOrigin, maybeText, read, text } from '../fields.ts';
import { outputOf, shellResultOf, wasInterrupted } from '../tool-output.ts';
import { PROTECTED_PATHS } from './folders.ts';
import { leavesSandbox } from './outside-sandbox.ts';
import { recordAt } from './session-record.ts';

function readTool(payload: unknown): Tool {
  const { tool_name: name, tool_input: raw } = read({ tool_name: text, tool_input: z.optional(z.unknown()) }, payload);
  const input = <Shape extends z.core.$ZodLooseShape>(shape: Shape): z.output<z.ZodMiniObject<Shape>> =>
    read(shape, raw, 'tool_input');
  switch (name) {
    case 'Bash':
    case 'PowerShell': {
      const dialect = name === 'Bash' ? 'posix' : 'powershell';
      return { name, kind: 'shell', dialect, ...input({ command: text }), leavesSandbox: leavesSandbox(raw) };
    }
    case 'Monitor': {
      const { command, ws } = input({ command: maybeText, ws: z.nullish(z.object({ url: text })) });
      return { name, kind: 'shell', dialect: 'posix', command: command ?? '', socketUrl: ws?.url };
    }
    case 'Write': {
      const { file_path, content } = input({ file_path: text, content: maybeText });
      return { name, kind: 'write', path: file_path, content: content ?? '' };
    }
    case 'Edit':
    case 'MultiEdit': {
      const edit = input({
        file_path: text,
        old_string: maybeText,
        new_string: maybeText,
        replace_all: z.optional(z.unknown()),
      });
      const [oldText, newText] = [edit.old_string ?? '', edit.new_string ?? ''];
      return { name, kind: 'edit', path: edit.file_path, oldText, newText, replaceAll: edit.replace_all === true };
    }
    case 'NotebookEdit':
      return { name, kind: 'notebook', path: input({ notebook_path: text }).notebook_path };
    case 'Read':
      return { name, kind: 'read', path: input({ file_path: text }).file_path };
    case 'Grep': {
      const { path, glob } = input({ path: maybeText, glob: maybeText });
      return { name, kind: 'grep', path: path || '.', glob: glob ?? undefined };
    }
    case 'WebFetch':
      return { name, kind: 'fetch', ...input({ url: text }) };
    case 'WebSearch':
      return { name, kind: 'search', query: input({ query: maybeText }).query ?? '' };
    case 'Agent':
    case 'Task': {
      const agent = input({ subagent_type: maybeText, name: maybeText });
      return { name, kind: 'agent', definition: agent.subagent_type ?? undefined, teammate: agent.name ?? undefined };
    }
    case 'Artifact': {
      const paths = [textAt(raw, 'file_path') || [], textsAt(raw, 'file_paths')].flat();
      const uploads =
        paths.length > 0 && !/^(list|read|delete|status|(un)?(watch|pin))/.test(textAt(raw, 'action') ?? '');
      return uploads ? { name, kind: 'upload', paths, host: 'claude.ai' } : { name, kind: 'other' };
    }
    case 'ExitWorktree': {
      const { action, discard_changes } = input({ action: maybeText, discard_changes: z.optional(z.unknown()) });
      return action === 'remove'
        ? { name, kind: 'worktree-exit', isForced: Boolean(discard_changes) }
        : { name, kind: 'other' };
    }
    case 'ReadMcpResourceTool':
      return { name, kind: 'resource' };
    default:
      return name.startsWith('mcp__') ? { name, kind: 'mcp', input: raw } : { name, kind: 'other' };
  }
}

const readOrigin = (payload: unknown, defaultCwd: string): Origin => ({
  ...commonOrigin(payload, defaultCwd),
  callId: textAt(payload, 'tool_use_id'),
  ignoresAskAt: textAt(payload, 'permission_mode') === 'bypassPermissions' ? PROTECTED_PATHS : undefined,
  record: recordAt(textAt(payload, 'transcript_path')),
});

export function readEvent(payload: unknown, defaultCwd: string): Event | undefined {
  const name = read({ hook_event_name: text }, payload).hook_event_name;
  const origin = (): Origin => readOrigin(payload, defaultCwd);
  switch (name) {
    case 'PreToolUse':
      return { ...origin(), name, tool: readTool(payload) };
    case 'PreSkillShellCommand':
      return { ...origin(), name, tool: readTool(payload), isStartedByUser: textAt(payload, 'invoked_by') === 'user' };
    case 'PostToolUse': {
      const response = read({ tool_response: z.optional(z.unknown()) }, payload).tool_response;
      const [from, tool] = [origin(), readTool(payload)];
      const shell = tool.kind === 'shell' ? shellResultOf(response) : undefined;
      return { ...from, name, tool, shell, output: () => outputOf(tool, response) };
    }
    case 'PostToolUseFailure': {
      const [from, tool, error] = [origin(), readTool(payload), read({ error: maybeText }, payload).error ?? ''];
      return { ...from, name, tool, error, wasInterrupted: wasInterrupted(error) };
    }
    case 'SessionStart':
      return { ...origin(), name, source: read({ source: maybeText }, payload).source ?? 'startup' };
    case 'UserPromptSubmit': {
      const prompt = read({ prompt: maybeText }, payload).prompt ?? '';
      const isWakeUp = /^(system|\w+_wakeup|poll_event)$/.test(textAt(payload, 'source') ?? '');
      return { ...origin(), name, prompt, isRelayed: isWakeUp || prompt.startsWith('<task-notification>') };
    }
    case 'SubagentStart':
    case 'PostCompact':
      return { ...origin(), name };
    case 'Stop':
      return { ...origin(), name, lastMessage: textAt(payload, 'last_assistant_message') };
    case 'ConfigChange': {
      const { source, file_path } = read({ source: maybeText, file_path: maybeText }, payload);
      return { ...origin(), name, source: source ?? '', path: file_path ?? undefined };
    }
    default:
      return undefined;
  }
}
