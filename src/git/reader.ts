// Asks git without changing anything in the repository, and without running any program that its configuration names.
import type { Machine, RunOptions, RunResult } from '../machine/machine.ts';
import { findProgram } from '../machine/programs.ts';
import { hasPlainSettings, SETTINGS_QUERY, USUAL_FILTER } from './settings.ts';

type More = Pick<RunOptions, 'cwd' | 'input' | 'env'>;

export interface Git {
  /** Whether a reset or a checkout also reaches into submodules. */
  readonly recurses: boolean;
  /** `undefined` if git is out of time, or cannot be run safely. */
  run(args: readonly string[], more?: More): RunResult | undefined;
  /** The output, or `undefined` if git fails too. */
  ask(args: readonly string[], more?: More): string | undefined;
}

/** Output must not depend on the user's configuration either, and a partial clone must not go to the network. */
const ALWAYS = [
  'core.fsmonitor=',
  'core.hooksPath=/dev/null',
  'core.quotePath=false',
  'color.ui=never',
  'diff.ignoreSubmodules=dirty',
  'log.follow=false',
  'log.showSignature=false',
  'protocol.allow=never',
];
/** Even `git status` pipes a file through its filter when the file's time has changed. */
const SWITCHED_OFF = { filter: ['clean=', 'smudge=', 'process=', 'required=false'], hook: ['enabled=false', 'event='] };

/** Splits the output of a command run with `-z`. */
export const recordsOf = (output = ''): string[] => output.split('\0').filter((one) => one !== '' && one !== '\n');

/** `undefined` where there is no git to ask. `deadline` is a time on the machine's clock. */
export function openGit(
  machine: Machine,
  folder: string,
  gitFolder: string | undefined,
  deadline: number,
): Git | undefined {
  const start = (args: readonly string[], more?: More): RunResult | undefined => {
    const timeoutMs = deadline - machine.now().getTime();
    return timeoutMs > 0 ? machine.run('git', args, { cwd: folder, timeoutMs, ...more }) : undefined;
  };
  const settings = hasPlainSettings(machine, gitFolder) ? '' : start(SETTINGS_QUERY)?.stdout;
  if (settings === undefined && !findProgram(machine, 'git', folder)) return undefined;
  const named = recordsOf(settings).flatMap((setting) => /^((?:filter|hook)\..*)\./.exec(setting)?.[1] ?? []);
  const programs = [...new Set([USUAL_FILTER, ...named])];
  const off = programs.flatMap((name) =>
    SWITCHED_OFF[name.startsWith('hook') ? 'hook' : 'filter'].map((end) => `${name}.${end}`),
  );
  const quiet = [...[...off, ...ALWAYS].flatMap((setting) => ['-c', setting]), '--no-literal-pathspecs'];
  // A program that is unknown, or that `-c` cannot name, would run.
  const isSafe = settings !== undefined && !programs.some((name) => name.includes('='));
  const run: Git['run'] = (args, more) => (isSafe ? start([...quiet, ...args], more) : undefined);
  return {
    recurses: /submodule\.recurse(?!\n(false|no|off|0))/i.test(settings ?? ''),
    run,
    ask(args, more) {
      const result = run(args, more);
      return result?.status === 0 ? result.stdout : undefined;
    },
  };
}

/** A machine on which git is asked each thing once. It serves one event, in which the repository does not change. */
export function rememberingGit(machine: Machine): Machine {
  const answers = new Map<string, RunResult | undefined>();
  return {
    ...machine,
    run(program, args, options) {
      const key = JSON.stringify([program, args, options?.cwd, options?.input, options?.env]);
      if (!answers.get(key)) answers.set(key, machine.run(program, args, options));
      return answers.get(key);
    },
  };
}
