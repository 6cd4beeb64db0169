// The state of one shell: its variables, functions and working folder.
import type { Function as ShellFunction } from 'unbash';
import type { Effect } from '../core/effect.ts';
import { SOME_NAME, UNKNOWN } from '../core/marks.ts';
import { type Analysis, spend } from './analysis.ts';

/** The words of an array, or the single word of a plain variable. */
export type Value = readonly string[];

/** The walk, handed to programs so that none imports it. They use it through `running.ts`. */
export interface Runner {
  words(scope: Scope, words: readonly string[], stdin: string): string;
  text(scope: Scope, text: string, stdin: string): string;
  /** Set by a tracer: it sees each program's call, has `follow` record the effects, and gives the output. */
  around?(
    call: { program: string; args: readonly string[]; stdin: string; scope: Scope },
    follow: () => string | undefined,
  ): string | undefined;
}

export interface Scope {
  readonly analysis: Analysis;
  readonly runner: Runner;
  /** After a branch a variable has several possible values. The working folder is `PWD`, and the arguments are `@`. */
  variables: Map<string, readonly Value[]>;
  readonly functions: Map<string, ShellFunction>;
  /** A command is followed once for each possibility: `index` picks one, and `count` is the most that it met. */
  readonly choice: { readonly index: number; count: number };
  /** Set by `exit` and `return`, so that a branch which leaves does not count towards what follows. */
  left: false | 'function' | 'shell';
  /** Inside a function: what each of its local variables was outside. */
  shadowed?: Map<string, readonly Value[] | undefined>;
  /** What the commands did whose output this one gets, through a pipe, a `<` or a substitution. */
  fed?: readonly Effect[];
  /** The words of this command that cannot be known, each with the env variable that it starts with. */
  unknownWords?: readonly { readonly word: string; readonly variable?: string }[];
  /** What the commands did that must have succeeded for this one to run, as they come before its `&&`. */
  succeeded?: () => readonly Effect[];
}

const HARMLESS = /^(\$|RANDOM|SRANDOM|PPID|BASHPID|UID|EUID|SECONDS|EPOCHSECONDS|LINENO|HOSTNAME|USER|LOGNAME|[?#!])$/;
/** Secrets stay out of effects. The hook's own variables never reach the agent's shell. */
const NOT_INHERITED = /KEY|TOKEN|SECRET|PASS|CREDENTIAL|AUTH|^(CLAUDE_(PROJECT_DIR|PLUGIN_\w+)|OLDPWD|_)$/i;

export const newScope = (analysis: Analysis, runner: Runner, cwd: string): Scope => ({
  analysis,
  runner,
  variables: new Map([['PWD', [[cwd]]]]),
  functions: new Map(),
  choice: { index: 0, count: 1 },
  left: false,
});

export const subshell = (scope: Scope): Scope => ({
  ...scope,
  variables: new Map(scope.variables),
  functions: new Map(scope.functions),
  left: false,
});

export const tempFolder = ({ project }: Analysis): string => project.machine.env.TMPDIR || '/tmp/';

function inherited(analysis: Analysis, name: string): string | undefined {
  const { env, home } = analysis.project.machine;
  if (name === 'HOME') return home;
  if (name === 'IFS') return ' ';
  if (name === 'SHELL') return env.SHELL || '/bin/sh';
  if (name === 'TMPDIR') return tempFolder(analysis);
  const value = NOT_INHERITED.test(name) || !Object.hasOwn(env, name) ? undefined : env[name];
  return value ?? (HARMLESS.test(name) ? SOME_NAME : undefined);
}

/** `undefined` if neither the command nor the environment sets it. */
export function lookUp(scope: Scope, name: string): Value | undefined {
  const count = name === '#' ? lookUp(scope, '@')?.length : undefined;
  if (count !== undefined) return [String(count)];
  const possible = scope.variables.get(name);
  if (!possible) {
    const value = inherited(scope.analysis, name);
    return value === undefined ? undefined : [value];
  }
  scope.choice.count = Math.max(scope.choice.count, possible.length);
  return possible[scope.choice.index % possible.length];
}

/** Those that the command has set itself, but for any that may hold a secret. */
export function ownVariables({ variables }: Scope): { variables?: Record<string, string> } {
  const names = [...variables.keys()].filter((name) => /^(?!PWD$)[A-Z][A-Z\d_]*$/.test(name)).slice(-100);
  const textOf = (name: string): string =>
    NOT_INHERITED.test(name) && !name.startsWith('GIT_CONFIG_KEY') ? UNKNOWN : (variables.get(name)?.[0]?.[0] ?? '');
  const own = names.filter((name) => name !== 'OLDPWD').map((name) => [name, textOf(name)]);
  return own.length > 0 ? { variables: Object.fromEntries(own) } : {};
}

export const cwdOf = (scope: Scope): string => lookUp(scope, 'PWD')?.[0] ?? UNKNOWN;

export function assign(scope: Scope, name: string, ...possible: readonly Value[]): void {
  scope.variables.set(name, possible);
}

/** Continues from whichever of the branches was taken. */
export function joinBranches(scope: Scope, branches: readonly Scope[]): void {
  const continuing = branches.filter((branch) => !branch.left);
  const joined = new Map<string, readonly Value[]>();
  for (const branch of continuing.length > 0 ? continuing : branches) {
    for (const [name, possible] of branch.variables) {
      const before = joined.get(name) ?? possible;
      const distinct = (): Value[] => [
        ...new Map([...before, ...possible].map((one) => [one.join('\0'), one])).values(),
      ];
      joined.set(name, before === possible ? possible : distinct());
    }
    for (const [name, definition] of branch.functions) scope.functions.set(name, definition);
  }
  scope.variables = joined;
  if (continuing.length === 0) scope.left ||= branches.every(({ left }) => left === 'shell') ? 'shell' : 'function';
}

/** Does the work once for each possible value of the variables that it uses, and gives all its output. */
export function eachPossibility(scope: Scope, work: (scope: Scope) => string): string {
  const isCertain = [...scope.variables.values()].every((possible) => possible.length === 1);
  spend(scope.analysis, scope.variables.size * 16);
  if (isCertain) return work(scope);
  const runs: Scope[] = [];
  const outputs = new Set<string>();
  for (let index = 0, count = 1; index < count; index += 1) {
    const run = { ...subshell(scope), choice: { index, count: 1 } };
    outputs.add(work(run));
    runs.push(run);
    count = Math.max(count, run.choice.count);
  }
  joinBranches(scope, runs);
  return [...outputs].join('');
}
