// The contract between the runtime and a module.

import type { Effect } from '../core/effect.ts';
import type { Event } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import type { Project } from '../project/project.ts';
import type { Change } from '../project/state/change.ts';
import type { PlannedCopy, Watch } from '../undo/keeping/planned.ts';
import type { WorkAtRisk } from '../undo/loss/at-risk.ts';

export interface Context {
  /** Its `machine` supplies files, clock, environment and HTTP. */
  readonly project: Project;
  /** What the event's tool call does, worked out once for all modules. Empty for other events. */
  effects(): Promise<readonly Effect[]>;
  /** What those effects would lose. It asks git, so only a call that destroys something should need it. */
  workAtRisk(): Promise<WorkAtRisk>;
}

export interface Outcome {
  readonly findings?: readonly Finding[];
  readonly changes?: readonly Change[];
  readonly copies?: readonly PlannedCopy[];
  readonly watch?: Watch;
  /** Findings that are dropped if their change turns out to change nothing, because a parallel hook came first. */
  readonly claims?: ReadonlyMap<Finding, Change>;
}

export type Module = (event: Event, context: Context) => Outcome | Promise<Outcome>;
