// Looks things up in the transcript of a running session.

import type { Question, RecordFiles, SessionRecord } from '../../core/session-record.ts';
import { at, listAt, parsedOrNothing, textAt, textsAt } from '../../core/text/data.ts';

const GRANTED = 'additionalWorkingDirectories';

/** Only the entry's own fields count: a tool's output may spell out anything. */
export const foldersGrantedBy = (entry: unknown): string[] | undefined =>
  at(entry, 'type') === 'attachment' && at(entry, 'attachment', 'type') === 'environment'
    ? textsAt(entry, 'attachment', 'snapshot', GRANTED)
    : undefined;

export const wasRefused = (result: unknown): boolean =>
  at(result, 'toolDenialKind') !== undefined || at(result, 'permissionDecision', 'decision') === 'reject';

const entriesWith = (files: RecordFiles, path: string, text: string): unknown[] =>
  files.linesWith(path, text).map((line) => parsedOrNothing(JSON.parse, line));

function grantedFolders(files: RecordFiles, path: string): string[] | undefined {
  const latest = (): string[] | undefined => entriesWith(files, path, GRANTED).map(foldersGrantedBy).findLast(Boolean);
  const hasCalls = (): boolean => files.linesWith(path, '"tool_use"').length > 0;
  // The batch that brings the first call may have landed since the first look.
  return latest() ?? (files.exists(path) && !hasCalls() ? undefined : (latest() ?? []));
}

function showsSandbox(files: RecordFiles, path: string): boolean | undefined {
  const kind = 'sandbox_instructions';
  const lines = files.linesWith(path, '"type":"attachment"');
  const told = lines
    .filter((line) => line.includes(kind))
    .map((line) => at(parsedOrNothing(JSON.parse, line), 'attachment'));
  if (
    textAt(
      told.findLast((one) => at(one, 'type') === kind),
      'content',
    )?.includes('run inside')
  )
    return true;
  // The environment is written down after the sandbox.
  return lines.some((line) => line.includes('"type":"environment"')) ? false : undefined;
}

/** A workflow's agents lie some folders deep. */
function agentTranscripts(files: RecordFiles, folder: string, agentId: string, depth = 3): string[] {
  return files.list(folder).flatMap((name) => {
    if (name.includes('.')) return name.endsWith('.jsonl') && name.includes(agentId) ? `${folder}/${name}` : [];
    return depth > 1 ? agentTranscripts(files, `${folder}/${name}`, agentId, depth - 1) : [];
  });
}

function disputes(files: RecordFiles, path: string, question: Question): ReturnType<SessionRecord['disputes']> {
  if (!files.exists(path)) return undefined;
  const { callId, agentId, text } = question;
  const paths = agentId ? agentTranscripts(files, path.replace(/\.jsonl$/, '/subagents'), agentId) : [path];
  const entries = paths.flatMap((file) => entriesWith(files, file, callId));
  const holding = (key: string): unknown =>
    entries.find((entry) => listAt(entry, 'message', 'content').some((block) => at(block, key) === callId));
  if (!holding('id')) return 'absent';
  const result = holding('tool_use_id');
  if (wasRefused(result)) return 'refused';
  // What hooks printed is written with the result, and only by the versions that also write down the decision.
  if (at(result, 'permissionDecision') === undefined) return undefined;
  const wasAsked = entries.some((entry) => {
    const answer: unknown = parsedOrNothing(JSON.parse, textAt(entry, 'attachment', 'stdout') ?? '');
    const reason = textAt(answer, 'hookSpecificOutput', 'permissionDecisionReason');
    return at(entry, 'attachment', 'toolUseID') === callId && reason?.includes(text);
  });
  return wasAsked ? undefined : 'unasked';
}

/** A rewind removes nothing: the next entry names an earlier one as its parent. */
function promptsKept(files: RecordFiles, path: string): Set<string> | undefined {
  const entries = entriesWith(files, path, '"parentUuid"').filter(
    (entry) => textAt(entry, 'uuid') && at(entry, 'isSidechain') !== true,
  );
  const unvisited = new Map(entries.map((entry) => [textAt(entry, 'uuid'), entry]));
  const prompts = new Set<string>();
  for (let entry = entries.at(-1); entry; entry = unvisited.get(textAt(entry, 'parentUuid'))) {
    unvisited.delete(textAt(entry, 'uuid'));
    prompts.add(textAt(entry, 'promptId') ?? '');
    if (at(entry, 'parentUuid') === null) return prompts;
  }
  return undefined;
}

export const recordAt = (path: string | undefined): SessionRecord | undefined =>
  path === undefined
    ? undefined
    : {
        promptsKept: (files) => promptsKept(files, path),
        rewindFlag: '--resume-session-at',
        grantedFolders: (files) => grantedFolders(files, path),
        showsSandbox: (files) => showsSandbox(files, path),
        disputes: (files, question) => disputes(files, path, question),
      };
