// Turns the entries of a transcript back into the events that hooks would have got.

import { digest } from '../../core/layout.ts';
import type { SessionRecord } from '../../core/session-record.ts';
import { at, listAt, textAt } from '../../core/text/data.ts';
import type { SessionStep, Transcripts } from '../client.ts';
import { PayloadError } from '../payload.ts';
import { readEvent } from './payload.ts';
import { foldersGrantedBy, wasRefused } from './session-record.ts';

/** More calls than any batch holds. One that was interrupted never gets a result. */
const MOST_AWAITED = 500;
/** Older versions mark a call that never ran only by the words of its result. */
const NOT_RUN =
  /^(<tool_use_error>|The user doesn't want to|\[Request interrupted|Permission (to use|for this)|Claude requested permissions|PreToolUse:|Hook PreToolUse:|cuite \[)/;

/** What the client appends for the model. A hook never sees it. */
const ADDED = /<system-reminder>[\s\S]*?<\/system-reminder>|\nREMINDER: You MUST include the sources.*$/g;

export const transcriptFolderFor = (path: string): string => path.replace(/[^a-z\d]/gi, '-').slice(0, 200);

const isTranscriptEntry = (value: unknown): boolean =>
  textAt(value, 'type') !== undefined &&
  ['sessionId', 'uuid', 'leafUuid', 'messageId', 'message'].some((key) => at(value, key) !== undefined);

const textOf = (content: unknown): string =>
  listAt({ content }, 'content')
    .flatMap((block) => (typeof block === 'string' ? block : (textAt(block, 'text') ?? [])))
    .join('\n');

function transcriptReader(defaults: {
  readonly sessionId: string;
  readonly cwd: string;
  readonly agentType?: string;
}): (entry: unknown) => SessionStep[] {
  const awaited = new Map<string, { fields: object; identity: string }>();
  let { sessionId, cwd } = defaults;
  let promptId: string | undefined;
  let granted: readonly string[] | undefined;

  function recorded(payload: object, identity?: string): SessionStep[] {
    const folders = granted;
    const record: SessionRecord | undefined = folders && { grantedFolders: () => folders, disputes: () => undefined };
    try {
      const event = readEvent({ session_id: sessionId, prompt_id: promptId, cwd, ...payload }, cwd);
      return [{ event: event && { ...event, record }, identity, sessionId, cwd }];
    } catch (error) {
      // The client rejects a call with malformed input before any hook sees it.
      if (error instanceof PayloadError) return [];
      throw error;
    }
  }

  function call(block: unknown, agentId: string | undefined): SessionStep[] {
    const [id, input] = [textAt(block, 'id'), at(block, 'input')];
    const agent = { agent_id: agentId, agent_type: defaults.agentType };
    const fields = { tool_name: at(block, 'name'), tool_input: input, tool_use_id: id, cwd, ...agent };
    const identity = id && `${id} ${digest(JSON.stringify(input ?? null))}`;
    if (id && identity) awaited.set(id, { fields, identity });
    if (awaited.size > MOST_AWAITED) awaited.delete(awaited.keys().next().value ?? '');
    return recorded({ ...fields, hook_event_name: 'PreToolUse' }, identity);
  }

  function result(block: unknown, entry: unknown): SessionStep[] {
    const id = textAt(block, 'tool_use_id') ?? '';
    const { fields, identity } = awaited.get(id) ?? {};
    awaited.delete(id);
    const error = at(block, 'is_error') === true ? textOf(at(block, 'content')) : undefined;
    if (!fields || wasRefused(entry) || NOT_RUN.test(error ?? '')) return [];
    // A subagent's entries hold only the text that the model was shown.
    const shown = textOf(at(block, 'content')).replace(ADDED, '');
    const outcome =
      error === undefined
        ? { hook_event_name: 'PostToolUse', tool_response: at(entry, 'toolUseResult') ?? shown }
        : { hook_event_name: 'PostToolUseFailure', error };
    return recorded({ ...fields, ...outcome }, `${identity} result`);
  }

  return (outer) => {
    sessionId = textAt(outer, 'sessionId') ?? sessionId;
    cwd = textAt(outer, 'cwd') ?? cwd;
    granted = foldersGrantedBy(outer) ?? granted;
    // Some versions write a subagent's turns into the main transcript, wrapped as progress.
    const entry = at(outer, 'type') === 'progress' ? at(outer, 'data', 'message') : outer;
    const agentId = textAt(outer, 'agentId') ?? textAt(outer, 'data', 'agentId');
    const blocks = listAt(entry, 'message', 'content');
    const found = blocks.flatMap((block) => {
      if (at(block, 'type') === 'tool_use') return call(block, agentId);
      return at(block, 'type') === 'tool_result' ? result(block, entry) : [];
    });
    const said = at(outer, 'type') === 'assistant' && !at(outer, 'isSidechain') ? textOf(blocks) : '';
    if (found.length === 0 && said.includes('?'))
      return recorded({ hook_event_name: 'Stop', last_assistant_message: said });
    const isPrompt =
      at(outer, 'type') === 'user' && !at(outer, 'isMeta') && !blocks.some((block) => at(block, 'tool_use_id'));
    if (isPrompt) promptId = textAt(outer, 'promptId') ?? textAt(outer, 'uuid');
    if (isPrompt && !at(outer, 'isSidechain')) {
      return recorded({ hook_event_name: 'UserPromptSubmit', prompt: textOf(blocks) });
    }
    return found.length === 0 && at(outer, 'cwd') ? [{ sessionId, cwd }] : found;
  };
}

export const transcripts: Transcripts = {
  folderFor: transcriptFolderFor,
  isEntry: isTranscriptEntry,
  reader: transcriptReader,
};
