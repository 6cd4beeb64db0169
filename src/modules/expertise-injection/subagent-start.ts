// Welcomes a subagent with the project's tuning and its domain's knowledge.

import type { Origin } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { welcomeFor } from '../../expertise/brief/subagent.ts';
import { noteUse } from '../../expertise/learn/usage.ts';
import type { Project } from '../../project/project.ts';
import { agentNames } from '../../project/state/teammates.ts';
import type { Outcome } from '../module.ts';
import { briefedOf } from './briefed.ts';

const context = (rule: string, reason: string | undefined): Finding[] =>
  reason ? [{ rule, verdict: 'context', reason }] : [];

export async function subagentStart(origin: Origin, project: Project): Promise<Outcome> {
  const { tuning, match, briefing } = await welcomeFor(project, agentNames(project, origin));
  const domain = briefing?.text && match?.expert.domain;
  const used = domain ? noteUse(project, origin, 'expertise.inject', domain) : [];
  // Without an id the note would be the main thread's.
  const noted = domain && briefing && origin.agentId ? [briefedOf(project, origin).note(domain, briefing)] : [];
  return {
    findings: [...context('expertise.tuning', tuning), ...context('expertise.inject', briefing?.text)],
    changes: [...(briefing?.changes ?? []), ...noted, ...used],
  };
}
