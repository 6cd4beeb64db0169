// What a module has to say about an event.

import { describeGrant, type Grant } from './grant.ts';

/** From mildest to strictest. */
export const VERDICTS = ['none', 'context', 'warn', 'withhold', 'ask', 'deny'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** The most that one answer tells the model. One character more, and Claude Code shows a short preview instead. */
export const CONTEXT_CAP = 10_000;

export interface Finding {
  readonly rule: string;
  readonly verdict: Exclude<Verdict, 'none'>;
  /** For `context`, the text that the model gets as it is. Otherwise a sentence or two, without the rule id. */
  readonly reason: string;
  /** The host or path that it is about. */
  readonly about?: { readonly kind: 'host' | 'path'; readonly name: string };
  /** The next step. */
  readonly instead?: string;
  /** For `ask`, what a yes is remembered for. Without it the question comes every time. */
  readonly covers?: Grant;
  /** For `withhold`, the output to show, in the tool's own shape. */
  readonly replacement?: unknown;
  /** Shows the message to the user as well as to the model. */
  readonly tellUser?: boolean;
  /** The command is to run outside the client's sandbox. */
  readonly leavesSandbox?: boolean;
  /** A verb of cuite for the hook to run. What it prints is added to the reason. */
  readonly errand?: { readonly args: readonly string[]; readonly folder: string };
}

export const strictness = (verdict: Verdict): number => VERDICTS.indexOf(verdict);

export const strictestFirst = (a: Finding, b: Finding): number => strictness(b.verdict) - strictness(a.verdict);

export const strictest = (findings: readonly Finding[]): Verdict =>
  findings.reduce<Verdict>((worst, { verdict }) => (strictness(verdict) > strictness(worst) ? verdict : worst), 'none');

export function messageOf({ rule, verdict, reason, covers, instead }: Finding): string {
  if (verdict === 'context') return reason;
  const offer = verdict === 'ask' && covers && describeGrant(covers);
  return [`cuite [${rule}]`, reason, offer, instead].filter(Boolean).join(' ');
}
