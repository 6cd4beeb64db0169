// Fits the domains that are due into one answer, and notes them as told.

import type { Origin } from '../../core/event.ts';
import { CONTEXT_CAP, type Finding } from '../../core/finding.ts';
import { briefingFor, sequelFor } from '../../expertise/brief/briefing.ts';
import { noteUse } from '../../expertise/learn/usage.ts';
import { type Expert, findExperts } from '../../expertise/read/find.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import type { Outcome } from '../module.ts';
import type { BriefedAgent } from './briefed.ts';

/** Other modules' warnings about the same call share the cap. */
const BUDGET = CONTEXT_CAP - 1500;
const SEQUEL_BUDGET = 3500;
/** Any further domain waits for its next touch. */
const MOST_AT_ONCE = 2;

/** `due` holds the files that each domain is wanted for. */
export async function give(
  rule: string,
  origin: Origin,
  project: Project,
  briefed: BriefedAgent,
  due: ReadonlyMap<string, readonly string[]>,
): Promise<Outcome> {
  const need = ({ domain, files }: Expert): number =>
    briefed.has(domain)
      ? 0
      : files.reduce((sum, file) => sum + (project.machine.files.info(`${project.root}/${file}`)?.size ?? 0), 0);
  // A domain that is new to the agent comes before a sequel, and a short one leaves its room to a long one.
  const experts = findExperts(project, (domain) => due.has(domain))
    .sort((a, b) => Number(briefed.has(a.domain)) - Number(briefed.has(b.domain)))
    .slice(0, MOST_AT_ONCE)
    .sort((a, b) => need(a) - need(b));
  // Agents often open several files at once, and those hooks all find the domain unnoted.
  const claims = new Map<Finding, Change>();
  const changes: Change[] = [];
  let room = BUDGET;
  for (const [index, expert] of experts.entries()) {
    const [{ domain }, share] = [expert, Math.floor(room / (experts.length - index))];
    const files = due.get(domain) ?? [];
    const briefing = briefed.has(domain)
      ? await sequelFor(project, expert, Math.min(share, SEQUEL_BUDGET), files, briefed.knowsLine(domain))
      : await briefingFor(project, expert, share, files);
    if (!briefing) continue;
    const note = briefed.note(domain, briefing, files);
    if (briefing.text && !briefed.has(domain)) changes.push(...noteUse(project, origin, rule, domain));
    if (briefing.text) claims.set({ rule, verdict: 'context', reason: briefing.text }, note);
    else changes.push(note);
    changes.push(...briefing.changes);
    // In steps, so that the cache of excerpts serves again.
    room -= Math.ceil(briefing.text.length / 250) * 250;
  }
  return { findings: [...claims.keys()].reverse(), changes, claims };
}
