// Finds the files that `cuite replay` is to read, and tells transcripts from payloads.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { MAIN_CLIENT } from '../../clients/table.ts';
import { at, parsedOrNothing } from '../../core/text/data.ts';
import { causeOf, quote } from '../../core/text/quote.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import { decode } from '../../machine/encoding.ts';
import { fileLines, linesOf, MAX_LINE_BYTES } from '../../machine/line-reader.ts';
import { readStdin } from '../../machine/streams.ts';

export interface ReplaySource {
  readonly label: string;
  readonly size: number;
  lines(): Iterable<Buffer>;
  text(): string;
}

/** A `list` is a transcript that a logging hook has saved as one JSON array. */
export type ReplayKind = 'payloads' | 'transcript' | 'list';

/** A file may have lost its start, or begin with notes. */
const LINES_TO_TELL = 50;

function fileSource(path: string, { machine }: Cli): ReplaySource {
  const info = machine.files.info(path);
  return {
    label: path,
    size: info?.size ?? 0,
    lines: () => (info?.kind === 'file' ? fileLines(path) : []),
    text: () => machine.files.readText(path) ?? '',
  };
}

function stdinSource(): ReplaySource {
  const { bytes } = readStdin();
  function lines(): Iterable<Buffer> {
    let done = 0;
    return linesOf((buffer) => {
      const count = bytes.copy(buffer, 0, done);
      done += count;
      return count;
    });
  }
  return { label: 'stdin', size: bytes.length, lines, text: () => decode(bytes).text };
}

function kindOfValue(value: unknown): ReplayKind | undefined {
  if (Array.isArray(value)) return value.some(MAIN_CLIENT.transcripts.isEntry) ? 'list' : undefined;
  if ((at(value, 'hook_event_name') ?? at(value, 'payload')) !== undefined) return 'payloads';
  return MAIN_CLIENT.transcripts.isEntry(value) ? 'transcript' : undefined;
}

function kindOf(source: ReplaySource): ReplayKind | undefined {
  let count = 0;
  for (const line of source.lines()) {
    const text = line.toString().trim();
    const isLaidOut = count === 0 && /^[[{]$/.test(text) && source.size <= MAX_LINE_BYTES;
    const kind = kindOfValue(parsedOrNothing(JSON.parse, isLaidOut ? source.text() : text));
    if (text !== '') count += 1;
    if (kind || count === LINES_TO_TELL) return kind;
  }
  return undefined;
}

const filesIn = (folder: string, names: RegExp): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => names.test(name))
    .sort()
    .map((name) => join(folder, name));

export type ReplayFile = ReplaySource & { readonly kind: ReplayKind };

export function findSources(given: string, cli: Cli): ReplayFile[] {
  const kind = given === '-' ? 'stdin' : cli.machine.files.info(given)?.kind;
  if (!kind) throw new CliError(`${quote(given)} does not exist. Give a file, a folder, or - for stdin.`, EXIT.usage);
  const files = kind === 'folder' ? filesIn(given, /\.jsonl?$/i) : [given];
  if (files.length === 0) throw new CliError(`${quote(given)} holds no .json or .jsonl file.`, EXIT.usage);
  const sources = files.flatMap((file) => {
    const source = kind === 'stdin' ? stdinSource() : fileSource(file, cli);
    try {
      return { ...source, kind: kindOf(source) };
    } catch (error) {
      cli.warn(`${quote(file)} cannot be read (${causeOf(error)}).`);
      cli.exitCode = EXIT.usage;
      return [];
    }
  });
  if (sources.every((source) => !source.kind || source.kind === 'payloads'))
    return sources.map((source) => ({ ...source, kind: 'payloads' }));
  // Beside its transcripts the client keeps JSON files of other kinds.
  return sources.flatMap((source) =>
    source.kind || /\.jsonl$/i.test(source.label) ? { ...source, kind: source.kind ?? 'transcript' } : [],
  );
}

/** Also gives those of a folder whose name only starts like the project's, which their sessions then give away. */
export function findHistory(cli: Cli): ReplayFile[] {
  const { clientFolder, worktrees, machine } = cli.project();
  const store = `${clientFolder()}/projects`;
  const starts = worktrees().map((tree) => MAIN_CLIENT.transcripts.folderFor(tree).toLowerCase());
  return machine.files
    .list(store)
    .filter((name) => starts.some((start) => name.toLowerCase().startsWith(start)))
    .flatMap((name) =>
      machine.files.info(`${store}/${name}`)?.kind === 'folder' ? filesIn(`${store}/${name}`, /\.jsonl$/) : [],
    )
    .map((file) => ({ ...fileSource(file, cli), kind: 'transcript' }));
}
