// A polite injection reads like documentation. So once a prompt has met a flag, sending data out asks first.

import type { Effect } from '../../core/effect.ts';
import type { Origin, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { isLoopback } from '../../core/hosts.ts';
import { fileNameFor, sessionFile } from '../../core/layout.ts';
import { isKnown } from '../../core/marks.ts';
import { isSendingTool } from '../../core/mcp-tools.ts';
import type { RuleInfo } from '../../core/rule-info.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';

export const AFTER_INJECTION: RuleInfo = {
  id: 'egress.after-injection',
  verdict: 'ask',
  summary: 'Sending data out in a prompt that has met a suspected injection',
};

/** Stands in for the end of the prompt where the client gives no prompt id. */
const WARY_MS = 30 * 60 * 1000;
const NO_PROMPT = '-';
const LONGEST_PLAIN_QUERY = 200;

const flagsFile = ({ sessionId }: Origin): string => sessionFile(sessionId, 'injection-flags');
const promptOf = ({ promptId }: Origin): string => (promptId ? fileNameFor(promptId) : NO_PROMPT);

export const noteFlag = (origin: Origin, now: Date): Change => ({
  kind: 'append',
  file: flagsFile(origin),
  line: `${promptOf(origin)} ${now.getTime()}`,
  maxBytes: 20_000,
});

function isFlagged(origin: Origin, project: Project): boolean {
  const current = promptOf(origin);
  return (project.readText(flagsFile(origin)) ?? '').split('\n').some((line) => {
    const [prompt, time] = line.split(' ');
    if (prompt !== NO_PROMPT && current !== NO_PROMPT) return prompt === current;
    return project.machine.now().getTime() - Number(time) < WARY_MS;
  });
}

function sendsOut(effect: Effect): boolean {
  if (effect.kind !== 'connect' || (effect.host !== undefined && isLoopback(effect.host))) return false;
  const query = effect.address.split('?').slice(1).join('?');
  return effect.sendsData || !isKnown(query) || query.length > LONGEST_PLAIN_QUERY;
}

export function judgeSending(event: Origin & { tool: Tool }, effects: readonly Effect[], project: Project): Finding[] {
  if (!(effects.some(sendsOut) || isSendingTool(event.tool)) || !isFlagged(event, project)) return [];
  return [
    {
      rule: AFTER_INJECTION.id,
      verdict: AFTER_INJECTION.verdict,
      reason: 'This sends data out, and content fetched during this prompt looked like a prompt injection.',
      instead: 'Tell the user what would be sent and where, and let them decide.',
    },
  ];
}
