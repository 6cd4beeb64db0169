// The adapter for GitHub Copilot CLI, which runs Claude Code's hooks under its tool names but with fields of its own.

import type { Event, EventName, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { at, textAt, textsAt } from '../../core/text/data.ts';
import { answerFor as claudeAnswer } from '../answer.ts';
import { commonOrigin, maybeText, read, text } from '../fields.ts';
import { dialectAt } from '../shells.ts';
import { afterTool, lateOutput, partsOf, withCallId } from '../text-results.ts';

function readTool(payload: unknown): Tool {
  const [name, input] = [read({ tool_name: text }, payload).tool_name, at(payload, 'tool_input')];
  const needed = (field: string): string => read({ [field]: text }, input, 'tool_input')[field] ?? '';
  const given = (field: string): string => textAt(input, field) ?? '';
  switch (name) {
    case 'Bash':
      return { name, kind: 'shell', dialect: dialectAt(textAt(payload, 'cwd')), command: needed('command') };
    case 'read_bash':
    case 'read_powershell':
      return lateOutput(name);
    case 'Write':
      return { name, kind: 'write', path: needed('path'), content: given('file_text') };
    case 'Edit': {
      const patch = typeof input === 'string' ? input : (textAt(input, 'input') ?? textAt(input, 'patch'));
      if (patch !== undefined) return { name, kind: 'patch', patch };
      const [oldText, newText] = [given('old_str'), given('new_str')];
      return { name, kind: 'edit', path: needed('path'), oldText, newText, replaceAll: false };
    }
    case 'Read':
      return { name, kind: 'read', path: needed('path') };
    case 'Grep': {
      const [path, ...more] = [...textsAt(input, 'paths'), ...textsAt(input, 'path')];
      return { name, kind: 'grep', path: path || '.', more, glob: textAt(input, 'glob') };
    }
    case 'WebFetch':
      return { name, kind: 'fetch', url: needed('url') };
    case 'WebSearch':
      return { name, kind: 'search', query: given('query') };
    case 'Agent':
      return { name, kind: 'agent', definition: textAt(input, 'agent_type') };
    default:
      // An MCP tool is `server-tool`, and either name may hold hyphens too.
      return name.includes('-')
        ? { name: `mcp__${name.replace('-', '__')}`, kind: 'mcp', input }
        : { name, kind: 'other' };
  }
}

export function readEvent(payload: unknown, defaultCwd: string): Event | undefined {
  const origin = { ...commonOrigin(payload, defaultCwd), parentSessionId: textAt(payload, 'parent_agent_id') };
  // This event alone comes without a name.
  if (at(payload, 'hook_event_name') === undefined && textAt(payload, 'agentName')) {
    const agentType = origin.agentType ?? textAt(payload, 'agentName');
    return { ...origin, name: 'SubagentStart', agentType, sessionId: textAt(payload, 'sessionId') ?? origin.sessionId };
  }
  if (textAt(payload, 'hookName')) return undefined;
  const name = read({ hook_event_name: text }, payload).hook_event_name;
  switch (name) {
    case 'PreToolUse':
      return { ...withCallId(origin, readTool(payload)), name };
    case 'PostToolUse': {
      const shown = textAt(payload, 'tool_result', 'text_result_for_llm') ?? '';
      return afterTool(withCallId(origin, readTool(payload)), shown, /exit code 0>$/.test(shown.slice(-20)));
    }
    case 'PostToolUseFailure': {
      // It gets no call id, so that a call which failed by being refused never counts as a yes.
      const error = read({ error: maybeText }, payload).error ?? '';
      return { ...origin, name, tool: readTool(payload), error, wasInterrupted: false };
    }
    case 'SessionStart':
      return { ...origin, name, source: textAt(payload, 'source') ?? 'new' };
    case 'UserPromptSubmit':
      return { ...origin, name, prompt: textAt(payload, 'prompt') ?? '', isRelayed: origin.agentId !== undefined };
    case 'Stop':
      return origin.agentId ? undefined : { ...origin, name };
    default:
      return undefined;
  }
}

/** A decision is read where Claude Code reads it, but context and a replacement only at the top. */
export function answerFor(name: EventName, findings: readonly Finding[]): object | null {
  const { hookSpecificOutput, systemMessage } = claudeAnswer(name, findings) ?? {};
  const { additionalContext, updatedToolOutput: _, ...decision } = hookSpecificOutput ?? {};
  const { stop, replacement } = partsOf(findings);
  const answer = {
    ...(systemMessage && { systemMessage }),
    ...(stop && { hookSpecificOutput: decision }),
    ...(replacement && { modifiedResult: { resultType: 'success', textResultForLlm: replacement } }),
    ...(additionalContext && { additionalContext }),
  };
  return Object.keys(answer).length > 0 ? answer : null;
}
