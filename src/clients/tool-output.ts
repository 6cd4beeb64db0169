// What a tool's response shows the model, and how to show something else in its place.
// The client silently shows the original output unless the replacement has the tool's own shape.

import type { Tool } from '../core/event.ts';
import type { Part, ShellResult, ToolOutput } from '../core/output.ts';
import { at, isRecord, textAt, textsAt } from '../core/text/data.ts';

type ResponseFields = Readonly<Record<string, unknown>>;

/** For a long MCP result, hooks get this notice in place of the content. */
const SAVED_NOTICE = /exceeds maximum allowed tokens\. Output has been saved to (.+)\.\n/;

const fieldsOf = (value: unknown): ResponseFields => (isRecord(value) ? value : {});
const numberOr = (value: unknown, fallback: number): number => (typeof value === 'number' ? value : fallback);
const textOr = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** Whether this field holds a picture, a sound or a PDF. */
const isMedia = (owner: unknown, key: string): boolean =>
  key === 'base64' || (/^(data|source)$/.test(key) && /^(image|audio)$/.test(textAt(owner, 'type') ?? ''));

/** A copy keeps the tool's shape, whatever that is. */
function edited(value: unknown, edit: (text: string) => string): unknown {
  if (typeof value === 'string') return edit(value);
  if (Array.isArray(value)) return value.map((item) => edited(item, edit));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, isMedia(value, key) ? inner : edited(inner, edit)]),
  );
}

/** Every string at any depth, so that a shape we have not met is still read. Keys count if they could be a phrase. */
export function textIn(response: unknown): string {
  const texts: string[] = [];
  for (const pending = [response]; pending.length > 0; ) {
    const value = pending.pop();
    if (typeof value === 'string') texts.push(value);
    if (typeof value !== 'object' || value === null) continue;
    for (const [key, inner] of Object.entries(value).reverse()) {
      if (key === 'type' ? /^(text|resource)$/.test(textOr(inner) ?? '') : isMedia(value, key)) continue;
      pending.push(inner, key.length > 20 ? key : undefined);
    }
  }
  return texts.join('\n');
}

function fetchOutput(url: string, response: unknown): ToolOutput {
  const { url: _, codeText, code, durationMs, ...rest } = fieldsOf(response);
  return {
    parts: [{ text: isRecord(response) ? `${textIn(rest)}\n\n${textOr(codeText) ?? ''}` : textIn(response) }],
    without: ({ notice, mayRepeat }) => ({
      bytes: 0,
      code: numberOr(code, 200),
      // The server chooses this text too.
      codeText: codeText === 'OK' ? codeText : '',
      result: notice,
      durationMs: numberOr(durationMs, 0),
      url: mayRepeat(url) ? url : '',
    }),
  };
}

function searchOutput(query: string, response: unknown): ToolOutput {
  const { results, durationSeconds, searchCount } = fieldsOf(response);
  const partOf = (value: unknown): Part & { value: unknown } => ({
    value,
    text: textIn(value).replaceAll('\n', isRecord(value) ? '\n\n' : '\n'),
    address: textOr(fieldsOf(value).url),
  });
  // A result is either the search model's commentary or a group of hits.
  const groups = (Array.isArray(results) ? results : [response]).map((result: unknown) => {
    const { content, tool_use_id } = fieldsOf(result);
    return Array.isArray(content)
      ? { tool_use_id, parts: content.map(partOf) }
      : { whole: true, parts: [partOf(result)] };
  });
  return {
    parts: groups.flatMap(({ parts }) => parts),
    without: ({ dropped, notice, mayRepeat }) => ({
      query: mayRepeat(query) ? query : '',
      results: [
        ...groups.flatMap(({ whole, tool_use_id, parts }) => {
          const content = parts.filter((part) => !dropped.has(part)).map(({ value }) => value);
          return whole ? content : [{ tool_use_id, content }];
        }),
        notice,
      ],
      durationSeconds: numberOr(durationSeconds, 0),
      ...(typeof searchCount === 'number' && { searchCount }),
    }),
  };
}

function shellOutput(response: unknown): ToolOutput {
  const { stdout, stderr, interrupted, persistedOutputPath } = fieldsOf(response);
  return {
    parts: [{ text: textIn(isRecord(response) ? [stdout, stderr] : response) }],
    savedAt: textOr(persistedOutputPath),
    without: ({ notice }) => ({ stdout: notice, stderr: '', interrupted: interrupted === true }),
  };
}

function partsOf(tool: Tool, response: unknown): ToolOutput {
  if (tool.kind === 'fetch') return fetchOutput(tool.url, response);
  if (tool.kind === 'search') return searchOutput(tool.query, response);
  if (tool.kind === 'shell') return shellOutput(response);
  const shown = textIn(response);
  return {
    parts: [{ text: shown }],
    savedAt: SAVED_NOTICE.exec(shown.slice(0, 2000))?.[1],
    without({ notice: text }) {
      if (tool.kind === 'resource') return { contents: [{ uri: '', mimeType: 'text/plain', text }] };
      return typeof response === 'string' ? text : [{ type: 'text', text }];
    },
  };
}

export const outputOf = (tool: Tool, response: unknown): ToolOutput => ({
  ...partsOf(tool, response),
  rewritten: (edit) => edited(response, edit),
});

export const shellResultOf = (response: unknown): ShellResult => ({
  output: `${textAt(response, 'stdout') ?? ''}\n${textAt(response, 'stderr') ?? ''}`,
  isFinished: !at(response, 'interrupted') && !at(response, 'backgroundTaskId') && !at(response, 'taskId'),
  changedFiles:
    at(response, 'bashEditDiff') === undefined ? undefined : textsAt(response, 'bashEditDiff', 'changedFiles'),
  createdFiles: textsAt(response, 'bashEditDiff', 'createdFiles'),
});

/** Takes the error text of a failed call. */
export const wasInterrupted = (error: string): boolean =>
  /\b(interrupted|aborted|cancell?ed)\b/i.test(error.slice(0, 120).split('\n', 2).join(' '));
