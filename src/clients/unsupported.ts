// Stands in for a client that runs our hooks but whose calls we cannot read. It stops nothing, and says so.
import { messageOf } from '../core/finding.ts';
import { textAt } from '../core/text/data.ts';
import type { Adapter } from './client.ts';
import { hasField, hasOwnTime } from './fields.ts';

const unsupported = (title: string): Adapter => ({
  title,
  quirks: ['unsupported'],
  readEvent: (payload, cwd) => {
    const [sessionId = 'unknown'] = ['conversation_id', 'session_id', 'sessionId'].flatMap(
      (field) => textAt(payload, field) ?? [],
    );
    return { name: 'Stop', sessionId, cwd };
  },
  answerFor(_name, [notice]) {
    if (!notice) return null;
    const message = messageOf(notice);
    // VS Code shows the first. Cursor shows the second with some events, and gives its model the third.
    return { systemMessage: message, user_message: message, additional_context: `Tell the user: ${message}` };
  },
});

/** Takes a payload that no supported client has sent. */
export function unsupportedSender(payload: unknown): Adapter | undefined {
  const has = (field: string): boolean => hasField(payload, field);
  if (has('cursor_version') || (has('conversation_id') && has('workspace_roots'))) return unsupported('Cursor');
  if (has('hookEventName') && !has('hook_event_name')) return unsupported('VS Code');
  const hasOtherTools =
    has('timestamp') &&
    !has('prompt_id') &&
    !has('permission_mode') &&
    /^(?!mcp__)[a-z]/.test(textAt(payload, 'tool_name') ?? '');
  if (!hasOwnTime(payload) && !hasOtherTools) return undefined;
  if (has('hook_event_name') && !has('toolArgs')) return unsupported('VS Code');
  return has('sessionId') ? unsupported("Copilot CLI's camelCase hooks") : undefined;
}
