// The one way from a payload to an answer. The hook, `replay`, `explain` and the rules' examples all take it.

import type { Adapter } from '../clients/client.ts';
import { PayloadError, plainlyHarmless } from '../clients/payload.ts';
import { fingerprint } from '../clients/text-results.ts';
import type { Event } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import { causeOf } from '../core/text/quote.ts';
import type { Machine } from '../machine/machine.ts';
import type { Later } from '../undo/keeping/planned.ts';
import type { Store } from './commit.ts';
import { type DecideOptions, type Decision, decide } from './decide.ts';
import { failure } from './failure.ts';
import { asDenials, isUnattended } from './questions/unattended.ts';
import { firstTime } from './quirks.ts';
import { isActivity, recordActivity } from './record/activity.ts';

export interface Responder extends DecideOptions {
  readonly machine: Machine;
  /** Takes work that can wait until after the answer. */
  readonly later?: Later;
  /** A live session has more to it than the files of the moment. */
  readonly decide?: typeof decide;
  /** Its store keeps the record, and so is needed for every finished call. */
  readonly records?: boolean;
  /** Asked only once there is something to say or change. If it gives none, the response is void. */
  store(): Promise<Store | undefined> | Store | undefined;
}

export interface Response {
  readonly findings: readonly Finding[];
  readonly output: object | null;
  /** Absent if nothing was decided. */
  readonly decision?: Decision;
}

const SILENCE: Response = { findings: [], output: null };

/** A payload that holds its time to the millisecond is `repeated` only as the same event from a second settings file. */
export async function respondToEvent(
  event: Event,
  client: Adapter,
  responder: Responder,
  repeated?: unknown,
): Promise<Response> {
  let findings: readonly Finding[] = [];
  let decision: Decision | undefined;
  try {
    decision = await (responder.decide ?? decide)(event, client, responder.machine, responder);
    findings = decision.findings;
    if (decision.watch) {
      const store = await responder.store();
      if (!store) return SILENCE;
      if (!store.isDry) decision = (await import('./watching.ts')).withWatch(decision, decision.watch, responder);
      findings = decision.findings;
    }
    const hasQuirks = client.quirks.length > 0;
    const needsCommit =
      findings.length + decision.changes.length + decision.copies.length > 0 ||
      event.name === 'SessionStart' ||
      hasQuirks;
    if (needsCommit || (responder.records && isActivity(event.name))) {
      const store = await responder.store();
      if (!store) return SILENCE;
      if (isRepeat(decision, store, repeated))
        findings = findings.filter(({ verdict }) => verdict === 'deny' || verdict === 'withhold');
      else {
        if (!store.isDry && findings.some(({ errand }) => errand)) {
          const { withErrandsRun } = await import('../project/sandbox/errands.ts');
          decision = { ...decision, findings: withErrandsRun(decision.findings, decision.context.project) };
        }
        if (needsCommit) findings = await (await import('./commit.ts')).commit(decision, client, store);
        findings = [...findings, ...(await recordActivity(decision, client, store.record))];
      }
    }
  } catch (error) {
    responder.trace?.(String(error instanceof Error ? error.stack : error));
    // What was already found stands, or a fault in saving would show the model a masked output in clear.
    findings = [...findings, failure(event.name, 'runtime.error', `The guard failed (${causeOf(error)}).`)];
    if (isUnattended(responder.machine, decision?.context.project)) findings = asDenials(findings);
  }
  return { findings, decision, output: client.answerFor(event.name, findings) };
}

function isRepeat({ event, context, findings, changes, copies }: Decision, store: Store, payload: unknown): boolean {
  try {
    const isEventful = findings.length + changes.length + copies.length > 0;
    return payload !== undefined && isEventful && !store.apply(context.project, firstTime(event, fingerprint(payload)));
  } catch {
    // A note that cannot be saved must not cost the verdict, and `commit` reports such a disk.
    return false;
  }
}

/** Throws PayloadError for a payload that cannot be read, unless the client would show nothing of a hook that fails. */
export async function respond(payload: unknown, client: Adapter, cwd: string, responder: Responder): Promise<Response> {
  let event: Event | undefined;
  try {
    event = client.readEvent(payload, cwd);
  } catch (error) {
    if (!(error instanceof PayloadError && client.quirks.includes('hides failures'))) throw error;
    const name = plainlyHarmless(JSON.stringify(payload)) ? 'Stop' : 'PreToolUse';
    const fault = failure(
      name,
      'runtime.error',
      `The hook payload of ${client.title} cannot be read: ${error.message}.`,
    );
    const findings: Finding[] = [name === 'Stop' ? fault : { ...fault, verdict: 'deny' }];
    return { findings, output: client.answerFor(name, findings) };
  }
  if (!event) {
    responder.trace?.('no module handles this event');
    return SILENCE;
  }
  const repeated = client.quirks.includes('repeats hooks') ? payload : undefined;
  const response = await respondToEvent(event, client, responder, repeated);
  const { output, findings } = response;
  return output && client.amended ? { ...response, output: client.amended(output, findings, payload) } : response;
}
