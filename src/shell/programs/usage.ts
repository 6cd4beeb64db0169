// Turns a description of a program's arguments into its effects.

import { derivedFrom, REMOTE, UNKNOWN } from '../../core/marks.ts';
import { connect, connectToProxy } from '../connect.ts';
import { read, remove, write, writeInside } from '../file-acts.ts';
import { type OptionStyle, type Options, parseOptions } from '../options.ts';
import type { Call, Program } from '../program.ts';

/** `write` replaces the content, `edit` changes it, `touch` leaves it, and `fill` writes inside a folder. */
export type Role = 'text' | 'read' | 'write' | 'edit' | 'touch' | 'mkdir' | 'fill' | 'delete' | 'connect' | 'proxy';

export interface Usage extends OptionStyle {
  /** The flags that take a value, by what the value is. */
  readonly flags?: Partial<Record<Role, string>>;
  /** The role of each operand. The last one repeats. */
  readonly operands?: readonly Role[];
  /** Flags that stand in for the first operand, as `grep -e` does for the pattern. */
  readonly replacesFirst?: string;
  /** Flags with which the files that it reads are rewritten. */
  readonly inPlace?: string;
  readonly recursive?: string | true;
  readonly dryRun?: string;
  /** Its output is some of the lines that it reads. */
  readonly selectsLines?: boolean;
  readonly sendsData?: boolean;
}

function asksForHelp(call: Call, options: Options): boolean {
  if (!options.has('--help --version')) return false;
  // BSD tools take no flag after an operand, so on macOS `rm -rf x --help` deletes x.
  const firstOperand = call.args.findIndex((arg) => !arg.startsWith('-'));
  const isBsd =
    call.scope.analysis.project.machine.platform === 'darwin' && /^(rm|mv|cp|chmod|chown)$/.test(call.program);
  return !isBsd || firstOperand === -1 || call.args.indexOf('--help') < firstOperand;
}

function act(
  { scope, stdin }: Call,
  role: Role,
  word: string,
  recursive: boolean,
  sendsData?: boolean,
): string | undefined {
  if (role === 'read') return word === '-' ? stdin : read(scope, word, { recursive });
  if (role === 'write') write(scope, word, { content: derivedFrom(stdin) });
  if (role === 'edit') write(scope, word);
  if (role === 'touch') write(scope, word, { recursive, keepsContent: true });
  if (role === 'mkdir') write(scope, word, { makesFolder: true });
  if (role === 'fill') writeInside(scope, word);
  if (role === 'delete') remove(scope, word, { recursive });
  if (role === 'proxy') connectToProxy(scope, word);
  if (role === 'connect') connect(scope, word, { sendsData: sendsData || stdin !== UNKNOWN });
  return role === 'connect' ? REMOTE : undefined;
}

/** `rest` handles whatever the description cannot say. Neither runs for `--help` or a dry run. */
export function described(usage: Usage, rest?: (call: Call, options: Options) => ReturnType<Program>): Program {
  return (call) => {
    const roles = Object.entries(usage.flags ?? {}) as [Role, string][];
    const options = parseOptions(call.args, roles.map(([, names]) => names).join(' '), usage);
    if (asksForHelp(call, options) || options.has(usage.dryRun ?? '')) return UNKNOWN;
    const recursive = usage.recursive === true || options.means(usage.recursive ?? '');
    for (const [role, names] of roles) {
      for (const value of options.values(names)) act(call, role, value, false, usage.sendsData);
    }

    const operandRoles = (usage.operands ?? []).slice(options.has(usage.replacesFirst ?? '') ? 1 : 0);
    const inputs = options.operands.flatMap((word, position) => {
      const role = operandRoles[Math.min(position, operandRoles.length - 1)] ?? 'text';
      if (role === 'read' && options.has(usage.inPlace ?? '')) write(call.scope, word);
      return act(call, role, word, recursive, usage.sendsData) ?? [];
    });
    const input = inputs.length > 0 ? inputs.join('\n') : call.stdin;
    return rest?.({ ...call, stdin: input }, options) ?? (usage.selectsLines ? input : derivedFrom(input));
  };
}
