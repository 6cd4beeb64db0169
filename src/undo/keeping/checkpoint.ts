// Describes the checkpoint for a prompt: all the uncommitted work in the tree that the agent is in.
import type { Event } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { causeOf } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import { surveyOf } from '../loss/survey.ts';
import { withinCaps } from '../store/caps.ts';
import type { Kept } from '../store/keep.ts';
import { NO_WORK, type Work } from '../store/record.ts';
import { describeSkipped } from '../wording.ts';
import { headingFor } from './heading.ts';
import { checkpointMarker } from './notes.ts';
import type { Keeping } from './planned.ts';
import { skippedFinding } from './rules.ts';

/** A checkpoint for the prompt that asks for an undo would hide the one that is meant. */
const ASKS_FOR_UNDO = /^\s*\/(cuite:)?cuite-undo\b|^\S*cuite undo\b/;

/** What the checkpoint before left out as well has been said already. */
function report(project: Project, { work, previous }: Kept): Finding[] {
  const said = new Set(previous?.skipped.map(({ path }) => path));
  const fresh = work.skipped.filter(({ path }) => !said.has(path));
  if (fresh.length === 0) return [];
  return [skippedFinding(`This prompt's checkpoint leaves out ${describeSkipped(project, fresh)}.`)];
}

const SURVEY_MS = 3000;

export function allWorkIn(project: Project, path: string, written?: readonly string[]): Work | undefined {
  const deadline = project.machine.now().getTime() + SURVEY_MS;
  try {
    const found = surveyOf(project, [{ path, recursive: true, isGuess: true }], {
      deadline,
      isCheckpoint: true,
      written,
    });
    return found && withinCaps(found);
  } catch (error) {
    return { ...NO_WORK, skipped: [{ path, cause: causeOf(error) }] };
  }
}

function textOf(event: Event): string {
  if (event.name === 'UserPromptSubmit') return event.prompt;
  return 'tool' in event && event.tool.kind === 'shell' ? event.tool.command : '';
}

/** `leavesMarker` keeps the prompt's first call from taking the checkpoint again. */
export function checkpoint(event: Event, project: Project, leavesMarker: boolean): Keeping {
  const changes =
    leavesMarker && event.promptId ? [{ kind: 'write', file: checkpointMarker(event), text: '' } as const] : [];
  const heading = headingFor(event, project, 'prompt', textOf(event));
  const isRelayed = event.name === 'UserPromptSubmit' && event.isRelayed;
  // A session that starts in the home folder has not made all of it a project.
  if (isRelayed || ASKS_FOR_UNDO.test(textOf(event)) || project.paths.contains(heading.root, project.home()))
    return { changes };
  const work = (): Work | undefined => allWorkIn(project, heading.root);
  return { changes, copies: [{ heading, work, replaces: [], report: (result) => report(project, result) }] };
}
