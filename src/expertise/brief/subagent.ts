// Everything that a subagent is told as it starts. The hook and `expertise show --agent` both come through here.

import { CONTEXT_CAP } from '../../core/finding.ts';
import { cut, oneLine } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import { type AgentMatch, expertFor } from './agents.ts';
import type { Briefing } from './briefing.ts';

export interface Welcome {
  /** Empty if nothing is tuned. */
  readonly tuning: string;
  readonly match?: AgentMatch;
  readonly briefing?: Briefing;
}

/** The runtime's warnings share the cap: a few hundred characters for each fault, of which it shows five. */
const roomForWarnings = ({ problems }: Project): number => 400 * (1 + Math.min(5, problems.length));

export async function welcomeFor(project: Project, names: readonly string[]): Promise<Welcome> {
  const values = [...project.policy.tuning().values].map(
    ([key, value]) => `${oneLine(key, 50)} = ${oneLine(value, 120)}`,
  );
  const tuning = values.length > 0 ? cut(`This project's tuning: ${values.join('; ')}`, 1500) : '';
  const match = expertFor(project, names);
  if (!match) return { tuning };
  const { briefingFor } = await import('./briefing.ts');
  return {
    tuning,
    match,
    briefing: await briefingFor(project, match.expert, CONTEXT_CAP - tuning.length - roomForWarnings(project)),
  };
}
