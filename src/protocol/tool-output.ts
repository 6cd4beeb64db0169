// What a tool's response shows the model, and how to show something else in its place.
// The client silently shows the original output unless the replacement has the tool's own shape.
import { isRecord } from './data.ts';
import type { Tool } from './event.ts';

/** A piece of output that can be dropped on its own. */
export interface Part {
  readonly text: string;
  /** Where this piece came from, if the response says so. */
  readonly address?: string;
}

export interface Removal {
  readonly dropped: ReadonlySet<Part>;
  /** What the model reads instead. */
  readonly notice: string;
  /** Whether the request's own URL or query may be repeated. */
  mayRepeat(text: string): boolean;
}

export interface ToolOutput {
  readonly parts: readonly Part[];
  /** The file that holds the whole of a long output. The model is shown its path. */
  readonly savedAt?: string;
  /** Absent for a failed call, whose text cannot be replaced. */
  without?(removal: Removal): unknown;
}

type Fields = Readonly<Record<string, unknown>>;

const RESOURCE_TOOL = 'ReadMcpResourceTool';

/** The client saves long outputs in a folder of this name. */
export const SAVED_OUTPUTS = '/tool-results';
/** For a long MCP result, hooks get this notice in place of the content. */
const SAVED_NOTICE = /exceeds maximum allowed tokens\. Output has been saved to (.+)\.\n/;

const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});
const numberOr = (value: unknown, fallback: number): number => (typeof value === 'number' ? value : fallback);
const textOr = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** Every string at any depth, so that a shape we have not met is still read. Keys count if they could be a phrase. */
function textIn(response: unknown): string {
  const texts: string[] = [];
  for (const pending = [response]; pending.length > 0; ) {
    const value = pending.pop();
    if (typeof value === 'string') texts.push(value);
    if (typeof value !== 'object' || value === null) continue;
    const { type } = fieldsOf(value);
    const isMedia = type === 'image' || type === 'audio';
    for (const [key, inner] of Object.entries(value).reverse()) {
      if (key === 'type' ? /^(text|resource)$/.test(textOr(inner) ?? '') : isMedia && /^(data|source)$/.test(key))
        continue;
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

/** Tools that bring outside content by their nature. A shell command does so only if it connects. */
export const fetchesContent = ({ kind, name }: Tool): boolean =>
  kind === 'fetch' || kind === 'search' || kind === 'mcp' || name === RESOURCE_TOOL;

export function outputOf(tool: Tool, response: unknown): ToolOutput {
  if (tool.kind === 'fetch') return fetchOutput(tool.url, response);
  if (tool.kind === 'search') return searchOutput(tool.query, response);
  if (tool.kind === 'shell') return shellOutput(response);
  const shown = textIn(response);
  return {
    parts: [{ text: shown }],
    savedAt: SAVED_NOTICE.exec(shown.slice(0, 2000))?.[1],
    without({ notice: text }) {
      if (tool.name === RESOURCE_TOOL) return { contents: [{ uri: '', mimeType: 'text/plain', text }] };
      return typeof response === 'string' ? text : [{ type: 'text', text }];
    },
  };
}

/** The page that an MCP fetch or browser tool was asked for. */
export function requestedUrl(tool: Tool): string | undefined {
  const url = tool.kind === 'mcp' ? textOr(fieldsOf(tool.input).url) : undefined;
  return url && /^https?:\/\//i.test(url) ? url : undefined;
}
