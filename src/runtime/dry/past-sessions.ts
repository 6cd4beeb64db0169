// Judges the events of recorded sessions one after another. A call that ran counts as a yes to its question.

import type { SessionStep } from '../../clients/client.ts';
import { MAIN_CLIENT } from '../../clients/table.ts';
import { strictest } from '../../core/finding.ts';
import type { SessionRecord } from '../../core/session-record.ts';
import type { Project } from '../../project/project.ts';
import { type AuditEntry, auditEntries } from '../audit.ts';
import { type Responder, respondToEvent } from '../respond.ts';
import { isModuleName, MODULES, type ModuleName } from '../routes.ts';
import { pastResponder } from './past-machine.ts';

/** These stop nothing, or go by a working tree that has moved on. */
const LEFT_OUT = /^(expertise-injection|learning-tracking|edit-validation|session-context|work-keeping)$/;
const JUDGING = Object.keys(MODULES)
  .filter(isModuleName)
  .filter((name) => !LEFT_OUT.test(name));
/** These bound the memory. A session's files lie side by side, so few are needed at once. */
const MOST_SESSIONS = 200;
const MOST_IDENTITIES = 150_000;

interface PastSession extends Responder {
  readonly isWanted: boolean;
  readonly denied: Set<string | undefined>;
  /** A subagent's file does not repeat what the main one says. */
  record?: SessionRecord;
}

export interface PastOptions {
  readonly standIns: ReadonlyMap<string, string>;
  readonly only?: readonly ModuleName[];
  /** Takes the folder that a session started in. */
  wants(start: string): boolean;
}

/** True the first time, for the latest `MOST_IDENTITIES` at least. */
function firstSightings(): (identity: string) => boolean {
  let [older, newer] = [new Set<string>(), new Set<string>()];
  return (identity) => {
    if (older.has(identity) || newer.has(identity)) return false;
    if (newer.size === MOST_IDENTITIES) [older, newer] = [newer, new Set()];
    newer.add(identity);
    return true;
  };
}

/** The function gives what the audit log would hold of an event, or `undefined` for one that does not count. */
export function pastSessions(
  project: Project,
  options: PastOptions,
): (step: SessionStep) => Promise<AuditEntry[] | undefined> {
  const sessions = new Map<string, PastSession>();
  const isFirstSighting = firstSightings();

  function sessionOf({ sessionId, cwd }: SessionStep): PastSession {
    const session = sessions.get(sessionId) ?? {
      ...pastResponder(cwd, project, options.standIns),
      only: options.only ?? JUDGING,
      isWanted: options.wants(cwd),
      denied: new Set(),
    };
    sessions.delete(sessionId);
    sessions.set(sessionId, session);
    if (sessions.size > MOST_SESSIONS) sessions.delete(sessions.keys().next().value ?? '');
    return session;
  }

  return async (step) => {
    const session = sessionOf(step);
    const { event, identity } = step;
    if (!event || !session.isWanted || (identity && !isFirstSighting(identity))) return undefined;
    if (event.name !== 'PreToolUse' && session.denied.delete(event.callId)) return undefined;
    if ('tool' in event && event.tool.kind === 'other') return [];
    session.record = event.record ?? session.record;
    const { findings, decision } = await respondToEvent({ ...event, record: session.record }, MAIN_CLIENT, session);
    if (strictest(findings) === 'deny' && event.callId) session.denied.add(event.callId);
    const noted = findings.filter(({ verdict }) => verdict !== 'context');
    return noted.length > 0 ? auditEntries(event, noted, decision?.context.project ?? project) : [];
  };
}
