// Applies what a judgement changes, and logs its findings.
import { applyChange } from '../project/apply-change.ts';
import type { Change } from '../project/change.ts';
import { SESSIONS, STATE } from '../project/layout.ts';
import type { Event } from '../protocol/event.ts';
import type { Finding } from '../protocol/finding.ts';
import { causeOf, quote } from '../protocol/quote.ts';
import { auditChanges } from './audit.ts';
import type { Judgement } from './judge.ts';

const HOUSEKEEPING: readonly Change[] = [
  { kind: 'prune', file: SESSIONS, keep: 100 },
  // Locks and partial files that a kill left behind.
  { kind: 'prune', file: `${STATE}/tmp`, keep: 200 },
];

/** Gives a warning if anything could not be saved. The verdict stands either way. */
export function save(event: Event, { context: { project }, findings, changes }: Judgement): Finding[] {
  const audit = auditChanges(event, findings, project.host.now());
  const faults: string[] = [];
  for (const change of [...changes, ...audit, ...(event.name === 'SessionStart' ? HOUSEKEEPING : [])]) {
    try {
      applyChange(project, change);
    } catch (error) {
      faults.push(`${quote(change.file)} could not be saved (${causeOf(error)}).`);
    }
  }
  if (faults.length === 0) return [];
  const reason = [...new Set(faults)].slice(0, 2).join(' ');
  const instead = 'The guard stays on; check the disk and the folder.';
  return [{ rule: 'runtime.state', verdict: 'warn', reason, instead, tellUser: true }];
}
