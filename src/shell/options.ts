// Splits a program's arguments into flags and operands, in any order. Lists of flags are written apart by spaces.
import { type Flag, type Flags, flagsOf, isAmong } from '../core/flags.ts';

export interface Options extends Flags {
  readonly operands: readonly string[];
  /** The operands after `--`, or `undefined` without one. */
  readonly afterDashes?: readonly string[];
}

export interface OptionStyle {
  /** Everything from the first operand on belongs to another command. */
  readonly stopsAtOperand?: boolean;
  /** `-name` is one flag, not four. */
  readonly singleDashWords?: boolean;
  /** Short flags whose value is optional and must be attached, as in `sed -i.bak`. */
  readonly attached?: string;
}

/** `valued` lists the flags that take a value. */
export function parseOptions(args: readonly string[], valued = '', style: OptionStyle = {}): Options {
  const takesValue = (name: string): boolean => isAmong(valued, name);
  const flags: Flag[] = [];
  let operands: string[] = [];
  let afterDashes: string[] | undefined;

  for (let at = 0; at < args.length; at += 1) {
    const arg = args[at] ?? '';
    const isFlag = arg.length > 1 && arg.startsWith('-');
    if (arg === '--' || (!isFlag && style.stopsAtOperand)) {
      if (arg === '--') afterDashes = args.slice(at + 1);
      operands = operands.concat(afterDashes ?? args.slice(at));
      break;
    }
    if (!isFlag) {
      operands.push(arg);
    } else if (arg.startsWith('--') || style.singleDashWords || takesValue(arg)) {
      const equals = arg.indexOf('=');
      if (equals > 0) flags.push({ name: arg.slice(0, equals), value: arg.slice(equals + 1) });
      else flags.push({ name: arg, value: takesValue(arg) ? args[++at] : undefined });
    } else {
      for (let letter = 1; letter < arg.length; letter += 1) {
        const [name, rest] = [`-${arg[letter]}`, arg.slice(letter + 1)];
        const endsCluster = takesValue(name) || style.attached?.includes(name);
        flags.push({ name, value: endsCluster ? rest || (takesValue(name) ? args[++at] : '') : undefined });
        if (endsCluster) break;
      }
    }
  }

  return { ...flagsOf(flags), operands, afterDashes };
}
