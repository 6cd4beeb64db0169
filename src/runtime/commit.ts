// Carries a decision out: makes its copies, applies its changes and records its findings.

import type { Adapter } from '../clients/client.ts';
import { precedesTool } from '../core/event.ts';
import { type Finding, strictest, strictestFirst } from '../core/finding.ts';
import { SESSIONS, STATE } from '../core/layout.ts';
import { causeOf, quote } from '../core/text/quote.ts';
import { ruleSetting } from '../policy/tuning.ts';
import type { Project } from '../project/project.ts';
import type { Change } from '../project/state/change.ts';
import { auditChanges } from './audit.ts';
import type { Decision } from './decide.ts';
import { merged } from './merge.ts';
import { withConsent } from './questions/consent.ts';
import { isUnattended, withoutWaiting } from './questions/unattended.ts';
import { withContextHeld } from './quirks.ts';
import type { Recorder } from './record/activity.ts';
import { lineFor } from './record/line.ts';
import { type MadeCopy, verdictsOf } from './record/verdicts.ts';

/** Where a decision takes effect: on disk for the hook, and in memory for everything else. */
export interface Store {
  /** A dry one makes no copies and keeps no log. */
  readonly isDry?: boolean;
  /** False if an update left the text as it was. Throws with the cause. */
  apply(project: Project, change: Change): boolean;
  /** Adds a line to the repository's record. Only the hook has one. */
  readonly record?: Recorder;
}

const HOUSEKEEPING: readonly Change[] = [
  { kind: 'prune', file: SESSIONS, keep: 100 },
  // Locks and partial files that a kill left behind.
  { kind: 'prune', file: `${STATE}/tmp`, keep: 200 },
];

/** The findings took the copies for granted, and are corrected by how they went. */
async function withCopies(decision: Decision, made: MadeCopy[]): Promise<Decision> {
  const {
    event,
    context: { project },
    copies,
  } = decision;
  const { keep } = await import('../undo/store/keep.ts');
  let { findings } = decision;
  for (const { heading, work, replaces, report } of copies) {
    const found = work();
    if (!found) continue;
    const kept = keep(project, heading, found);
    made.push({ heading, work: kept.work });
    const reported = merged(report(kept), event.name, project.policy.tuning());
    findings = [...findings.filter(({ rule }) => !replaces.includes(rule)), ...reported];
  }
  return { ...decision, findings: findings.toSorted(strictestFirst) };
}

/** Gives the findings to answer with. What cannot be saved adds a warning, and the verdict stands. */
export async function commit(planned: Decision, client: Adapter, store: Store): Promise<readonly Finding[]> {
  const made: MadeCopy[] = [...(planned.lost ?? [])];
  const copied = planned.copies.length > 0 && !store.isDry ? await withCopies(planned, made) : planned;
  const { machine } = planned.context.project;
  const waits = precedesTool(planned.event.name) && strictest(copied.findings) === 'ask';
  const skipsWork = made.some(({ heading, work }) => heading.kind === 'command' && work.skipped.length > 0);
  const { held = [], ...settled } =
    waits && isUnattended(machine, planned.context.project)
      ? await withoutWaiting(copied, skipsWork)
      : { ...copied, held: [] };
  const {
    event,
    context: { project },
    findings,
    changes,
    claims,
  } = client.quirks.includes('cannot ask') ? withConsent(settled, client.title) : settled;
  const faults = new Set<string>();
  const apply = (change: Change): boolean => {
    try {
      return store.apply(project, change);
    } catch (error) {
      faults.add(`${quote(change.file)} could not be saved (${causeOf(error)}).`);
      return true;
    }
  };
  const kept = findings.filter((finding) => {
    const claim = claims.get(finding);
    return !claim || apply(claim);
  });
  const [isLogged, now] = [!store.isDry && !client.quirks.includes('unsupported'), machine.now()];
  const log = isLogged ? auditChanges(event, kept, project, now) : [];
  for (const change of [...changes, ...log, ...(event.name === 'SessionStart' ? HOUSEKEEPING : [])]) apply(change);
  try {
    if (isLogged && store.record && kept.length + made.length > 0)
      store.record(
        project,
        lineFor(event, client, project, now.toISOString(), await verdictsOf(settled, kept, made, held)),
      );
  } catch {
    // No verdict may depend on the record. The turn's end meets the same fault, and tells the user.
  }
  const told = client.quirks.includes('drops context before a tool')
    ? withContextHeld(event, kept, project, apply)
    : kept;
  if (faults.size === 0) return told;
  const reason = [...faults].slice(0, 2).join(' ');
  const instead = 'The guard stays on; check the disk and the folder.';
  const isOff = ruleSetting(project.policy.tuning(), 'runtime.state') === 'off';
  return isOff ? told : [...told, { rule: 'runtime.state', verdict: 'warn', reason, instead, tellUser: true }];
}
