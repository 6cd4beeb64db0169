// Takes fields out of a payload, and names the one that is wrong.

import * as z from 'zod/mini';
import type { Origin } from '../core/event.ts';
import { at, textAt } from '../core/text/data.ts';
import { PayloadError } from './payload.ts';

export const text = z.string();
export const maybeText = z.nullish(text);

export function read<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
  value: unknown,
  parent?: string,
): z.output<z.ZodMiniObject<Shape>> {
  const result = z.object(shape).safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map((issue) => {
    const field = [parent ?? [], ...issue.path].flat().join('.');
    const expected = issue.code === 'invalid_type' ? `a JSON ${issue.expected}` : 'valid';
    return `${field ? `"${field}"` : 'the payload'} must be ${expected}`;
  });
  throw new PayloadError(faults.join('; '));
}

/** The fields that every client spells alike. */
export function commonOrigin(payload: unknown, defaultCwd: string): Origin {
  const fields = read(
    { session_id: maybeText, prompt_id: maybeText, cwd: maybeText, agent_id: maybeText, agent_type: maybeText },
    payload,
  );
  return {
    sessionId: fields.session_id || 'unknown',
    promptId: fields.prompt_id || undefined,
    cwd: fields.cwd || defaultCwd,
    agentId: fields.agent_id || undefined,
    agentType: fields.agent_type || undefined,
  };
}

export const hasField = (payload: unknown, ...path: string[]): boolean => at(payload, ...path) !== undefined;

/** Claude Code sends no time, but a script that logs its payloads may have added one. */
export const hasOwnTime = (payload: unknown): boolean =>
  hasField(payload, 'timestamp') &&
  !['prompt_id', 'permission_mode', 'tool_response'].some((field) => hasField(payload, field)) &&
  !hasField(payload, 'tool_input', 'file_path') &&
  !textAt(payload, 'tool_name')?.startsWith('mcp__');

/** Without the guard, or with a prompt that could pass for the user's yes in a resumed session. */
export const UNGUARDED =
  /--disable[ =]\w*hooks|features disable \w*hooks|hooks\S*\s?=|hooks disable|disableAllHooks|cuite +yes/i;
