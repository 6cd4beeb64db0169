// Writes findings as the JSON that Claude Code acts on, which the other clients' answers are made from.

import type { EventName } from '../core/event.ts';
import { CONTEXT_CAP, type Finding, messageOf, strictest } from '../core/finding.ts';
import { cut } from '../core/text/quote.ts';

export interface ClaudeAnswer {
  readonly decision?: 'block';
  readonly reason?: string;
  readonly systemMessage?: string;
  readonly hookSpecificOutput?: {
    readonly hookEventName: EventName;
    readonly permissionDecision?: 'deny' | 'ask';
    readonly permissionDecisionReason?: string;
    readonly updatedToolOutput?: unknown;
    readonly additionalContext?: string;
  };
}

// Stop takes context too, but then makes the model take another turn.
const TAKES_CONTEXT: ReadonlySet<EventName> = new Set([
  'PreToolUse',
  'PostToolUse',
  'PostToolUseFailure',
  'SessionStart',
  'SubagentStart',
]);

export const joined = (findings: readonly Finding[], separator: string): string =>
  cut([...new Set(findings.map(messageOf))].join(separator), CONTEXT_CAP);

/** Never answers `allow`, which would skip the user's own prompt. */
export function answerFor(name: EventName, findings: readonly Finding[]): ClaudeAnswer | null {
  const verdict = strictest(findings);
  const stopping = findings.filter((finding) => finding.verdict === 'deny' || finding.verdict === 'ask');
  const others = findings.filter((finding) => !stopping.includes(finding));
  const takesContext = TAKES_CONTEXT.has(name);
  const forUser = findings.filter((finding) => finding.tellUser || (!takesContext && finding.verdict === 'warn'));
  const shown = forUser.length > 0 ? { systemMessage: joined(forUser, '\n') } : undefined;
  if (name === 'ConfigChange' && stopping.length > 0) {
    return { decision: 'block', reason: joined(stopping, '\n'), ...shown };
  }

  // A warning at a prompt is the user's alone.
  const told = takesContext ? others : others.filter((one) => name === 'UserPromptSubmit' && one.verdict === 'context');
  const withheld = findings.find((finding) => finding.verdict === 'withhold');
  const specific = {
    ...((verdict === 'deny' || verdict === 'ask') && {
      permissionDecision: verdict,
      permissionDecisionReason: joined(stopping, '\n'),
    }),
    ...(withheld && { updatedToolOutput: withheld.replacement }),
    ...(told.length > 0 && { additionalContext: joined(told, '\n\n') }),
  };
  if (Object.keys(specific).length === 0) return shown ?? null;
  return { ...shown, hookSpecificOutput: { hookEventName: name, ...specific } };
}
