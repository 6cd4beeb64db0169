// Drops the questions that the user has answered in this session, and notes the ones that are put now.

import type { Event } from '../../core/event.ts';
import { type Finding, strictest } from '../../core/finding.ts';
import { describeGrant, type Grant } from '../../core/grant.ts';
import { RECORD_LAG_MS } from '../../core/session-record.ts';
import type { Project } from '../../project/project.ts';
import { isTooLongToShow } from '../../project/sandbox/question.ts';
import { type Approval, approvalsOf, noteQuestion } from '../../project/state/approvals.ts';
import type { Change } from '../../project/state/change.ts';

/** Nobody reads a longer question, and a yes covers only what was shown. */
const MOST_OFFERED = 5;

/** A folder does not reach into the repositories under it, and neither reaches a file that is asked about singly. */
function covers(given: Grant, wanted: Grant, { paths }: Project): boolean {
  const isTree = ({ kind }: Grant): boolean => kind === 'folder' || kind === 'repository';
  if (given.kind === 'host' && wanted.kind === 'subnet') return given.name === wanted.host;
  if ([given, wanted].some(({ kind }) => kind === 'host' || kind === 'subnet' || kind === 'act'))
    return wanted.kind === given.kind && wanted.name === given.name;
  const rest = paths.relative(given.name, wanted.name);
  if (!isTree(given) || !isTree(wanted)) return rest === '' && wanted.kind === 'file';
  return rest === '' || (rest !== undefined && (given.kind === 'repository' || wanted.kind === 'folder'));
}

/** A script can write our state or run the hook, unseen by any rule. So a yes must agree with the client's own record. */
async function isGenuine({ grant, callId, agentId }: Approval, { record }: Event, project: Project): Promise<boolean> {
  const dispute = (): string | undefined =>
    record?.disputes(project.machine.files, { callId, agentId, text: describeGrant(grant) });
  const first = dispute();
  if (first !== 'absent') return first === undefined;
  await project.machine.pause(RECORD_LAG_MS);
  return dispute() === undefined;
}

export async function withApprovals(
  found: readonly Finding[],
  event: Event,
  project: Project,
): Promise<{ findings: Finding[]; changes: Change[] }> {
  const approvals = approvalsOf(event, project).reverse();
  const checked = new Map<Approval, boolean>();
  async function isAnswered({ rule, covers: wanted }: Finding): Promise<boolean> {
    const yes = wanted && approvals.find((one) => one.rule === rule && covers(one.grant, wanted, project));
    if (yes && !checked.has(yes)) checked.set(yes, await isGenuine(yes, event, project));
    return yes !== undefined && checked.get(yes) === true;
  }
  const open: Finding[] = [];
  for (const finding of found) if (finding.verdict !== 'ask' || !(await isAnswered(finding))) open.push(finding);

  const offers = open.filter((finding) => finding.covers);
  const shown = open.filter((finding) => offers.indexOf(finding) < MOST_OFFERED);
  const isOutside = [...shown, 'tool' in event ? event.tool : {}].some(
    (one) => 'leavesSandbox' in one && one.leavesSandbox,
  );
  // No later event follows a denial or a slash command's inline shell, so no yes could be seen.
  if (event.name !== 'PreToolUse' || strictest(shown) !== 'ask' || (isOutside && isTooLongToShow(shown))) {
    return { findings: shown.map(({ covers: _, ...finding }) => finding), changes: [] };
  }
  const { callId, agentId, sessionId } = event;
  const asked = shown.flatMap(({ rule, verdict, covers: grant }) =>
    grant && verdict === 'ask' && callId && sessionId !== 'unknown' ? { rule, grant, callId, agentId } : [],
  );
  return { findings: shown, changes: asked.length > 0 ? [noteQuestion(event, asked)] : [] };
}
