// What the clients share that show their model one text for a tool's result.
import type { Event, Origin, Tool } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import { crypto } from '../core/libraries.ts';
import type { ToolOutput } from '../core/output.ts';
import { joined } from './answer.ts';

export const fingerprint = (value: unknown): string =>
  crypto().createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** For a client that gives a call no id. */
export const withCallId = (origin: Origin, tool: Tool): Origin & { tool: Tool } => ({
  ...origin,
  tool,
  callId: fingerprint([origin.cwd, origin.agentId, tool]).slice(0, 32),
});

/** These clients show the model one text, and take one text in its place. */
export function afterTool(call: Origin & { tool: Tool }, text: string, hasSucceeded: boolean): Event {
  const output: ToolOutput = { parts: [{ text }], without: ({ notice }) => notice, rewritten: (edit) => edit(text) };
  // A command that is not known to have succeeded must not count as a check that passed.
  const shell = call.tool.kind === 'shell' ? { output: text, isFinished: hasSucceeded } : undefined;
  return { ...call, name: 'PostToolUse', shell, output: () => output };
}

/** Brings the output of a command that an earlier call started. */
export const lateOutput = (name: string): Tool => ({ name, kind: 'shell', dialect: 'posix', command: '' });

export const stops = ({ verdict }: Finding): boolean => verdict === 'deny' || verdict === 'ask';

/** Each text is absent if it would be empty. */
export function partsOf(findings: readonly Finding[]): { stop?: string; replacement?: string; context?: string } {
  const replacement = findings.find(({ verdict }) => verdict === 'withhold')?.replacement;
  const others = findings.filter((finding) => !stops(finding));
  return {
    stop: joined(findings.filter(stops), '\n') || undefined,
    replacement: typeof replacement === 'string' ? replacement : undefined,
    context: joined(others, '\n\n') || undefined,
  };
}

export const paragraphs = (...texts: readonly (string | undefined)[]): string => texts.filter(Boolean).join('\n\n');
