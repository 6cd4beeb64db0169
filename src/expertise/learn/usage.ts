// Counts, in this clone, how often each domain was given and each rule caught an edit.
import type { Origin } from '../../core/event.ts';
import { digest, STATE } from '../../core/layout.ts';
import { ruleSetting } from '../../policy/tuning.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { readState } from '../../project/state/stored.ts';

const FILE = `${STATE}/expertise-use.jsonl`;
const MAX_BYTES = 1_000_000;
/** `caught` is empty for a briefing. */
const MODEL = { occasion: '', domain: '', caught: '' };

/** Nothing if the finding `ruleId` is switched off. */
export function noteUse(project: Project, origin: Origin, ruleId: string, domain: string, caught = ''): Change[] {
  // Hooks that run at once each note the same briefing, of which one is sent.
  const occasion = digest(
    [
      origin.sessionId,
      origin.agentId,
      origin.promptId,
      caught && (origin.callId ?? project.machine.now().getTime()),
    ].join(),
  );
  const line = JSON.stringify({ occasion, domain, caught });
  const isOff = ruleSetting(project.policy.tuning(), ruleId) === 'off';
  return isOff ? [] : [{ kind: 'append', file: FILE, line, maxBytes: MAX_BYTES }];
}

export const usesIn = (project: Project): (typeof MODEL)[] =>
  [...new Set(project.readText(FILE)?.split('\n'))].flatMap((line) => readState(MODEL, line) ?? []);
