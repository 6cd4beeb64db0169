// Answers a payload as the hook would, but writes no state and uses no network.
import type { Host } from '../project/host.ts';
import { type Answer, answerFor } from '../protocol/answer.ts';
import { strictest, type Verdict } from '../protocol/finding.ts';
import { readEvent } from '../protocol/payload.ts';
import { judge } from './judge.ts';

export interface DryRun {
  readonly verdict: Verdict;
  readonly rules: readonly string[];
  readonly output: Answer | null;
}

/** Throws PayloadError for a payload that cannot be read. */
export async function dryRun(payload: unknown, host: Host, defaultCwd: string): Promise<DryRun> {
  const event = readEvent(payload, defaultCwd);
  if (!event) return { verdict: 'none', rules: [], output: null };
  const { findings } = await judge(event, { ...host, http: undefined });
  return {
    verdict: strictest(findings),
    rules: [...new Set(findings.map(({ rule }) => rule))],
    output: answerFor(event.name, findings),
  };
}
