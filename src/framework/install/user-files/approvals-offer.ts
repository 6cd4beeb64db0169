// A tuning file from before `security.approvals` keeps its denials until its owner agrees to questions.
import { appendLines } from '../../../core/text/lines.ts';
import type { Project } from '../../../project/project.ts';
import { editing, type Step } from '../step.ts';

const KEY = 'security.approvals';
const EFFECT = 'ask once about a new host or folder and remember a yes for the session, where it now denies';

export const APPROVALS_QUESTION = `Let the guard ${EFFECT}?`;

export const lacksApprovals = (project: Project): boolean =>
  project.exists(project.policy.tuningFile()) && !project.policy.tuning().values.has(KEY);

export const approvalsNote = (project: Project): string =>
  `The guard can ${EFFECT}. For that, add "${KEY} = session" to ${project.policy.tuningFile()}.`;

/** A no is written down too, so that the question comes once. */
export function planApprovals(project: Project, isWanted: boolean): Step[] {
  const [file, line] = [project.policy.tuningFile(), `${KEY} = ${isWanted ? 'session' : 'never'}`];
  const comment = '# A new host or folder: session asks once and remembers a yes, never denies.';
  return editing(project, file, `set ${line} in ${file}`, (text) => appendLines(text, ['', comment, line]));
}
