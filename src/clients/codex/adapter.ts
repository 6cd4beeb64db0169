// The adapter for Codex CLI. It reads and searches through the shell, and writes through patches.

import type { Event, EventName, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { at, textAt } from '../../core/text/data.ts';
import { answerFor as claudeAnswer } from '../answer.ts';
import { commonOrigin, read, text } from '../fields.ts';
import { dialectAt } from '../shells.ts';
import { afterTool, paragraphs, partsOf } from '../text-results.ts';
import { textIn } from '../tool-output.ts';

function readTool(payload: unknown): Tool {
  const [name, input] = [read({ tool_name: text }, payload).tool_name, at(payload, 'tool_input')];
  const needed = (field: string): string => read({ [field]: text }, input, 'tool_input')[field] ?? '';
  switch (name) {
    case 'Bash':
      return { name, kind: 'shell', dialect: dialectAt(textAt(payload, 'cwd')), command: needed('command') };
    case 'apply_patch':
      return { name, kind: 'patch', patch: needed('command') };
    case 'view_image':
      return { name, kind: 'read', path: needed('path') };
    case 'read_mcp_resource':
      return { name, kind: 'resource' };
    default:
      return name.startsWith('mcp__') ? { name, kind: 'mcp', input } : { name, kind: 'other' };
  }
}

export function readEvent(payload: unknown, defaultCwd: string): Event | undefined {
  const name = read({ hook_event_name: text }, payload).hook_event_name;
  const ids = { promptId: textAt(payload, 'turn_id'), callId: textAt(payload, 'tool_use_id') };
  const origin = { ...commonOrigin(payload, defaultCwd), ...ids };
  switch (name) {
    case 'PreToolUse':
      return { ...origin, name, tool: readTool(payload) };
    case 'PostToolUse': {
      const tool = readTool(payload);
      // What it reads is a picture. A command's exit code is not given.
      return afterTool({ ...origin, tool }, tool.kind === 'read' ? '' : textIn(at(payload, 'tool_response')), false);
    }
    case 'SessionStart':
      return { ...origin, name, source: textAt(payload, 'source') ?? 'startup' };
    case 'UserPromptSubmit':
      return { ...origin, name, prompt: textAt(payload, 'prompt') ?? '', isRelayed: origin.agentId !== undefined };
    case 'SubagentStart':
    case 'PostCompact':
      return { ...origin, name };
    case 'Stop':
      return { ...origin, name, lastMessage: textAt(payload, 'last_assistant_message') };
    default:
      return undefined;
  }
}

/** It runs the tool on an `ask`, and on any answer with a key that it does not know. */
export function answerFor(name: EventName, findings: readonly Finding[]): object | null {
  const firm = findings.map((one): Finding => (one.verdict === 'ask' ? { ...one, verdict: 'deny' } : one));
  const [answer, { replacement, context }] = [claudeAnswer(name, firm), partsOf(firm)];
  if (replacement === undefined) return answer;
  return { systemMessage: answer?.systemMessage, decision: 'block', reason: paragraphs(replacement, context) };
}
