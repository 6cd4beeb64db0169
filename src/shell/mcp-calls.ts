// Reads an MCP call as the built-in tool that does the same, where its name and its fields leave no doubt.

import type { Irreversible } from '../core/irreversible.ts';
import { entriesAt, listAt, textAt, textsAt } from '../core/text/data.ts';
import { partsOf } from './irreversible/services.ts';
import { toolLoss } from './irreversible/tools.ts';

export interface McpCall {
  readonly losses: readonly Irreversible[];
  readonly files: readonly {
    readonly kind: 'read' | 'write' | 'delete';
    readonly path: string;
    readonly content?: string;
    readonly appends?: boolean;
    readonly makesFolder?: boolean;
    readonly recursive?: boolean;
  }[];
  /** A shell command, and the folder in which it runs. */
  readonly command?: string;
  readonly folder?: string;
  readonly opensUrl: boolean;
  /** It gives the address no body, header or method. */
  readonly onlyReads: boolean;
}

/** Their paths and commands are another machine's, or a document store's. */
const ELSEWHERE =
  /github|gitlab|bitbucket|drive|dropbox|sharepoint|s3|ssh|remote|ftp|docker|container|kube|k8s|sandbox|e2b|daytona|obsidian|notion|memory|android|adb/i;
const NAMES_ELSEWHERE =
  /^(owner|repo|repository|bucket|host(name)?|container(_?id)?|pod|sandbox_?id|site_?id|connection\w*)$/i;
const DATABASE = /sql|postgres|redis|valkey|mongo|db|database|supabase|neo4j|clickhouse|snowflake/i;
const PATH =
  /^((file|relative|absolute|target|output|dir|directory)_?)?paths?(InProject)?$|^(file|filename|target_file)$/i;

function filesIn(parts: readonly string[], input: unknown): McpCall['files'] {
  const says = (words: RegExp): boolean => parts.some((part) => words.test(part));
  const paths = entriesAt(input).flatMap(([key, value]) => (PATH.test(key) ? [value].flat() : []));
  const each = (act: Omit<McpCall['files'][number], 'path'>): McpCall['files'] =>
    paths.filter((path) => typeof path === 'string').map((path) => ({ ...act, path }));
  const isFolder = says(/^(directory|dir|folder)$/);
  if (!isFolder && !says(/^(files?|block|lines|content|symbol|pdf)$/)) return [];
  const [from, to] = ['source', 'destination'].map((key) => textAt(input, key) ?? textAt(input, `${key}_path`));
  if (from && to && says(/^(move|rename|copy)$/))
    return [
      { kind: says(/^copy$/) ? 'read' : 'delete', path: from, recursive: true },
      { kind: 'write', path: to },
    ];
  if (says(/^(delete|remove)$/) && says(/^(files?|directory|dir|folder)$/))
    return each({ kind: 'delete', recursive: isFolder });
  if (says(/^(write|create|edit|append|save|replace|insert|patch|update|delete)$/)) {
    const content = textAt(input, 'content') ?? textAt(input, 'text');
    return each({
      kind: 'write',
      content,
      makesFolder: isFolder,
      appends: says(/^append$/) || textAt(input, 'mode') === 'append',
    });
  }
  return says(/^read$/) && !isFolder ? each({ kind: 'read' }) : [];
}

function commandIn(parts: readonly string[], input: unknown): string {
  const runs = parts.some((part) => /^(run|exec|execute|start)$/.test(part));
  if (runs && /^(shell|bash|sh|zsh)$/.test(textAt(input, 'language') ?? '')) return textAt(input, 'code') ?? '';
  // `execute` alone may mean a debugger's or an editor's command.
  if (
    !/(^|-)(bash|shell|terminal|(run|exec|execute|start)-(command|cmd|process)s?|batch-execute)(-|$)/.test(
      parts.join('-'),
    )
  )
    return '';
  const args = textsAt(input, 'args').map((word) => ` '${word.replaceAll("'", "'\\''")}'`);
  const one = (call: unknown): string => textAt(call) ?? textAt(call, 'command') ?? textAt(call, 'cmd') ?? '';
  return [one(input) && one(input) + args.join(''), ...listAt(input, 'commands').map(one)].join('\n').trim();
}

export function readMcpCall(name: string, input: unknown): McpCall {
  const [, server = '', tool = name] = /^mcp__(.*?)__(.*)/.exec(name) ?? [];
  const parts = partsOf(tool);
  const isHere = !ELSEWHERE.test(name) && !entriesAt(input).some(([key]) => NAMES_ELSEWHERE.test(key));
  const command = isHere ? commandIn(parts, input) : undefined;
  return {
    // A shell's `truncate` is no statement, but a database's server may call its statements commands.
    losses: command && !DATABASE.test(name) ? [] : toolLoss(server, tool, input),
    files: isHere ? filesIn(parts, input) : [],
    command,
    folder: ['cwd', 'workdir', 'directory', 'working_directory'].map((key) => textAt(input, key)).find(Boolean),
    opensUrl:
      parts.some((part) => /^(fetch|navigate|goto|open|visit|browse|download)$/.test(part)) || tool === 'new_page',
    onlyReads: !entriesAt(input).some(([key]) =>
      /body|data|json|form|header|cookie|param|query|method|script/i.test(key),
    ),
  };
}
