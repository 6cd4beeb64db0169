// Answers about a command that runs outside the sandbox. The client's question then shows its description, not our reason.
import { type Finding, strictest } from '../../core/finding.ts';
import { at, isRecord, textAt } from '../../core/text/data.ts';
import { oneLine } from '../../core/text/quote.ts';
import { questionOutside } from '../../project/sandbox/question.ts';
import type { ClaudeAnswer } from '../answer.ts';

/** The client takes the word for the value too. */
export const leavesSandbox = (input: unknown): true | undefined =>
  String(at(input, 'dangerouslyDisableSandbox')) === 'true' || undefined;

export function withReasonShown(answer: ClaudeAnswer, findings: readonly Finding[], payload: unknown): object {
  const [input, specific] = [at(payload, 'tool_input'), answer.hookSpecificOutput];
  if (specific?.hookEventName !== 'PreToolUse' || !isRecord(input) || strictest(findings) === 'deny') return answer;
  const question = leavesSandbox(input) || findings.some((one) => one.leavesSandbox) ? questionOutside(findings) : '';
  if (!question) return answer;
  const own = textAt(input, 'description');
  const description = `${question}${own ? ` The agent says: ${oneLine(own)}` : ''}`;
  // With nobody to ask, the model too reads only the client's own words.
  const told = [specific.permissionDecisionReason, specific.additionalContext].filter(Boolean).join('\n\n');
  const updatedInput = { ...input, description, dangerouslyDisableSandbox: true };
  return { ...answer, hookSpecificOutput: { ...specific, additionalContext: told, updatedInput } };
}
