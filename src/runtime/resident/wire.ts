// What hooks/resident.sh and the resident process say to each other. A change that the other end could misread
// needs a new PROTOCOL.
//
// The shim sends fields that end in NUL: `ring PID`; once told to send, its parent's id, its folder, the payload and the
// hook's arguments, each after `=`; its environment; an empty field; and after the last reply, `bye`.
// It gets lines of ASCII: `send PID BYTES`, with what it can write without waiting; `wait` each second; `saved KEY`; and
// at last `decline` or an answer.
import type { Environment } from '../../machine/machine.ts';
import type { HookReply } from '../hook.ts';

/** Starts the name of a resident's folder, so that a shim calls only a process that understands it. */
export const PROTOCOL = 1;

/** From here on, starting `head` costs the shim less than reading byte by byte. */
const LONG_ANSWER = 6000;

export interface Request {
  readonly parent: number;
  readonly cwd: string;
  readonly payload: Buffer;
  readonly args: readonly string[];
  readonly env: Environment;
}

/** Fields hold one byte in each character. */
const asText = (field: string): string => Buffer.from(field, 'latin1').toString();

/** Reads `export -p` as dash writes it: the value in single quotes, and its own single quotes in double ones. */
function readExports(listing: string): [string, string][] {
  const entry = /export (\w+)(?:=((?:'[^']*'|"'+")*))?\n/y;
  const variables: [string, string][] = [];
  while (entry.lastIndex < listing.length) {
    const [, name, quoted] = entry.exec(listing) ?? [];
    if (!name) throw new Error("the shell's list of variables cannot be read");
    if (quoted !== undefined) variables.push([name, quoted.replace(/'([^']*)'|"('+)"/g, '$1$2')]);
  }
  return variables;
}

function readVariable(field: string): [string, string] {
  const [name = ''] = field.split('=', 1);
  return [name, field.slice(name.length + 1)];
}

/** Throws if the fields are not a request. */
export function readRequest(fields: readonly string[]): Request {
  const [parent, cwd, payload, ...args] = fields.flatMap((field) => (field[0] === '=' ? field.slice(1) : []));
  if (payload === undefined) throw new Error('the request is cut short');
  const rest = fields.filter((field) => field[0] !== '=').map(asText);
  if (rest.length === 0) throw new Error('the shell could not list its variables');
  const isListing = rest.length === 1 && rest[0]?.startsWith('export ');
  return {
    parent: Number(parent),
    cwd: asText(cwd ?? ''),
    payload: Buffer.from(payload, 'latin1'),
    args: args.map(asText),
    env: Object.fromEntries(isListing ? readExports(rest[0] ?? '') : rest.map(readVariable)),
  };
}

/** For `printf %b`. In ASCII every shell and locale agrees on the length, and reads the same bytes. */
const escaped = (text: string): string =>
  Buffer.from(text)
    .toString('latin1')
    .replace(/[^ -[\]-~]/g, (byte) =>
      byte === '\\' ? '\\\\' : `\\0${byte.charCodeAt(0).toString(8).padStart(3, '0')}`,
    );

/** The caller's id and the length let the shim refuse an answer that is not its own, or not whole. */
export function answerLines(caller: string, { stdout, stderr, exitCode }: HookReply): string {
  const output = escaped(stdout);
  const said = stderr ? `said ${escaped(stderr)}\n` : '';
  return `${said}${output.length > LONG_ANSWER ? 'long\n' : ''}answer ${caller} ${exitCode} ${output.length} ${output}\n`;
}
