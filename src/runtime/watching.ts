// Carries out a decision's look at the running checkpoints, and adds what it finds.

import { type Finding, strictestFirst } from '../core/finding.ts';
import { causeOf } from '../core/text/quote.ts';
import type { Machine } from '../machine/machine.ts';
import { openProject } from '../project/project.ts';
import type { Later, Watch } from '../undo/keeping/planned.ts';
import { skippedFinding } from '../undo/keeping/rules.ts';
import { carryOut } from '../undo/running/watch.ts';
import { NO_WORK } from '../undo/store/record.ts';
import type { Decision } from './decide.ts';
import { merged } from './merge.ts';
import { firstTime } from './quirks.ts';

export function withWatch(
  decision: Decision,
  watch: Watch,
  { machine, later }: { machine: Machine; later?: Later },
): Decision {
  const {
    event,
    context: { project },
  } = decision;
  const tuned = (found: readonly Finding[]): Finding[] => merged(found, event.name, project.policy.tuning());
  const adding = (found: readonly Finding[]): Finding[] => [...decision.findings, ...found].sort(strictestFirst);
  try {
    const news = carryOut(project, watch, { open: () => openProject(machine, project.start, project.clients), later });
    const lost = news.flatMap(({ copy }) => (copy ? [{ heading: copy, work: { ...NO_WORK, files: copy.files } }] : []));
    return { ...decision, findings: adding(tuned(news.map(({ finding }) => finding))), lost };
  } catch (error) {
    // A copy that fails says so itself.
    if (decision.copies.length > 0) return decision;
    const faults = tuned([skippedFinding(`No running checkpoint could be made (${causeOf(error)}).`)]);
    const claims = faults.map((finding) => [finding, firstTime(event, 'running checkpoint')] as const);
    return { ...decision, findings: adding(faults), claims: new Map([...decision.claims, ...claims]) };
  }
}
