// Matches a command against a pattern such as `docker|podman compose down -v|--volumes`.
// docs/irreversible.md gives the grammar.

import { matchesWildcard } from '../../core/text/wildcard.ts';

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  /** What is piped in. */
  readonly stdin?: string;
  /** The programs and arguments of the commands whose output it gets. */
  readonly fedBy?: readonly string[];
  variable?(name: string): string | undefined;
}

export interface Operand {
  readonly text: string;
  /** The flag just before it. Which flags take a value is not known, so it may be that flag's value. */
  readonly after?: string;
}

export interface CommandMatch {
  /** The words and flags that the pattern asked for, as the command spells them. */
  readonly words: readonly string[];
  /** The operands after the last of those. */
  readonly rest: readonly Operand[];
}

const SWITCH = /^--?(y|q|yes|force|quiet|silent|debug|verbose|all|recursive|global|json|no-[\w-]+)$/;

export const isFlag = (word: string): boolean => /^--?[^\s\d-]/.test(word);

export function operandsOf(args: readonly string[]): Operand[] {
  return args.flatMap((text, at) => {
    // `cargo +nightly` names a toolchain.
    if (isFlag(text) || text === '--' || (at === 0 && text.startsWith('+'))) return [];
    const before = args[at - 1] ?? '';
    return isFlag(before) && !before.includes('=') && !SWITCH.test(before) ? { text, after: before } : { text };
  });
}

/** Letter case does not count. */
export function isOneOf(alternatives: string, word: string): boolean {
  const lower = word.toLowerCase();
  return alternatives
    .toLowerCase()
    .split('|')
    .some((one) => one === lower || (/[*?[]/.test(one) && matchesWildcard(one, lower)));
}

/** `-v` is also found in `-fv`, but `-L` is not in `-KILL`. */
function isNamed(name: string, arg: string): boolean {
  if (/^-\w$/.test(name))
    return arg === name || (/^-(?![A-Z]{3})[a-zA-Z]{2,4}$/.test(arg) && arg.includes(name.charAt(1)));
  return isOneOf(name, arg.replace(/=(?!false$).*/s, ''));
}

function flagFor(token: string, args: readonly string[]): string | undefined {
  const [names = '', values] = token.split(/=(.*)/);
  for (const name of names.split('|')) {
    for (const [at, arg] of args.entries()) {
      const isAttached = values !== undefined && (name.length === 2 ? /^-\w./.test(arg) : arg.includes('='));
      if (isAttached && arg.startsWith(name) && isOneOf(values, arg.slice(name.length).replace(/^=/, ''))) return arg;
      if (!isFlag(arg) || !isNamed(name, arg)) continue;
      if (values === undefined) return arg;
      if (!arg.includes('=') && isOneOf(values, args[at + 1] ?? '')) return `${arg} ${args[at + 1]}`;
    }
  }
  return undefined;
}

/** A pattern has a few words, so trying each place for each stays cheap on a command of ordinary length. */
const MOST_OPERANDS = 200;

function matchOperands(tokens: readonly string[], operands: readonly Operand[]): CommandMatch | undefined {
  const skips = tokens[0] === '...';
  const [token, ...later] = tokens.slice(skips ? 1 : 0);
  if (token === undefined) return { words: [], rest: operands };
  if (token === '$') return operands.every(({ after }) => after) ? { words: [], rest: operands } : undefined;
  for (const [at, { text, after }] of operands.entries()) {
    const tail = isOneOf(token, text) ? matchOperands(later, operands.slice(at + 1)) : undefined;
    if (tail) return { words: [text, ...tail.words], rest: tail.rest };
    if (!skips && !after) break;
  }
  return undefined;
}

/** Takes a pattern without its program. */
export function matchArguments(pattern: string, command: Command): CommandMatch | undefined {
  const flags: string[] = [];
  const words: string[] = [];
  for (const token of pattern.split(/\s+/).filter(Boolean)) {
    const [, variable, values = ''] = /^([A-Z][A-Z_]+)=(.*)/.exec(token) ?? [];
    if (token === '(yes)') {
      if (!/^y/i.test(command.stdin ?? '')) return undefined;
    } else if (token.startsWith('(from:')) {
      if (!command.fedBy?.some((word) => isOneOf(token.slice('(from:'.length, -1), word))) return undefined;
    } else if (variable) {
      const given = command.args.find((arg) => arg.startsWith(`${variable}=`))?.slice(variable.length + 1);
      const value = given ?? command.variable?.(variable);
      if (value === undefined || !isOneOf(values, value)) return undefined;
    } else if (isFlag(token)) {
      const flag = flagFor(token, command.args);
      if (flag === undefined) return undefined;
      flags.push(flag);
    } else {
      words.push(token);
    }
  }
  const match = matchOperands(words, operandsOf(command.args).slice(0, MOST_OPERANDS));
  return match && { ...match, words: [...match.words, ...flags] };
}

export function matchCommand(pattern: string, command: Command): CommandMatch | undefined {
  const [, programs = '', rest = ''] = /^\s*(\S*)(.*)/s.exec(pattern) ?? [];
  return isOneOf(programs, command.program) ? matchArguments(rest, command) : undefined;
}
