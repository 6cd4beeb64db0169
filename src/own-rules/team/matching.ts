// Reads a team rule's commands, hosts, tools and texts as they were meant.
import type { Effect } from '../../core/effect.ts';
import { hostOf, isWithin } from '../../core/hosts.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { nameOf } from '../../machine/paths.ts';
import { isOneOf, matchCommand } from '../../shell/irreversible/pattern.ts';

export interface CommandPattern {
  /** Those written before the program, as in `HUSKY=0 git commit`. */
  readonly variables: readonly string[][];
  readonly program: string;
  readonly words: readonly string[];
}

const RUNS_SCRIPTS = /^(\w*sh|pwsh|powershell|node|python[\d.]*|ruby|perl|php|tsx|ts-node|bun|deno)$/;

const programName = (word: string): string => nameOf(word.replaceAll('\\', '/')).replace(/\.(exe|cmd|bat)$/i, '');
const withoutDot = (word: string): string => word.replace(/^\.[\\/](?=.)/, '');

/** Also takes the client's own form of a permission, `Bash(git push:*)`. */
export function commandPattern(written: string): CommandPattern {
  const text = written.trim().replace(/^(?:Bash|PowerShell)\((.*?)(?::\*| \*)?\)$/, '$1');
  const tokens = (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((token) => token.replace(/(["'])(.*?)\1/g, '$2'));
  const count = [...tokens, ''].findIndex((token) => !/^[A-Z][A-Z\d_]*=/.test(token));
  const [program = '*', ...words] = tokens.slice(count);
  const variables = tokens.slice(0, count).map((token) => token.split(/=(.*)/));
  return { variables, program: program.split('|').map(programName).join('|'), words };
}

/** The words may be anywhere among the arguments, or stand as in a built-in pattern. `implied` are further arguments. */
export function runs(written: string, effect: Effect, implied: readonly string[] = []): boolean {
  if (effect.kind !== 'run' && effect.kind !== 'run-indirect') return false;
  const { variables, program, words } = commandPattern(written);
  const own: Readonly<Record<string, string>> = ('variables' in effect && effect.variables) || {};
  if (!variables.every(([name = '', value = '']) => own[name] !== undefined && isOneOf(value, own[name]))) return false;
  // `sh deploy.sh` runs deploy.sh.
  const script = RUNS_SCRIPTS.test(effect.program) ? effect.args.find((arg) => !arg.startsWith('-')) : undefined;
  const isScript =
    script !== undefined && /[./]/.test(written.trim().split(' ')[0] ?? '') && isOneOf(program, programName(script));
  if (!isScript && !isOneOf(program, effect.program)) return false;
  const args = isScript ? effect.args.slice(effect.args.indexOf(script) + 1) : effect.args;
  const spellings = [...args, ...implied].flatMap((arg) => [
    arg,
    withoutDot(arg),
    ...(/^(-[\w-]+)=(.*)/s.exec(arg)?.slice(1) ?? []),
  ]);
  const hasWords = words.every((word) => spellings.some((arg) => matchesWildcard(withoutDot(word), arg)));
  return (
    hasWords ||
    matchCommand(['*', ...words].join(' '), { program: effect.program, args, variable: (name) => own[name] }) !==
      undefined
  );
}

export const hostPattern = (written: string): string | undefined => {
  const text = written.replace(/^WebFetch\(domain:(.*)\)$/i, '$1').replace(/^\./, '*.');
  return text.includes('*') ? text.toLowerCase().replace(/^\S+:\/\/|(:\d+)?(\/.*)?$/g, '') : hostOf(text);
};

/** As in the allowlist, `*.github.com` leaves out github.com itself. */
export function reaches(written: string, host = ''): boolean {
  const pattern = hostPattern(written) ?? written;
  return pattern.includes('*') ? matchesWildcard(pattern, host) : isWithin(host, pattern);
}

/** An MCP tool also goes by its own name, and by its server's. */
export const isTool = (written: string, name: string): boolean =>
  [name, ...(/^(mcp__.+?)__(.+)/.exec(name)?.slice(1) ?? [])].some((one) => isOneOf(written, one));

/** Throws for a `/pattern/` that is not a regular expression. */
export function counterOf(written: string): (text: string) => number {
  const [, source, flags = ''] = /^\/(.+)\/([imsug]*)$/s.exec(written) ?? [];
  if (source === undefined) return (text) => text.split(written).length - 1;
  const pattern = new RegExp(source, [...new Set(`${flags}gm`)].join(''));
  return (text) => text.match(pattern)?.length ?? 0;
}
