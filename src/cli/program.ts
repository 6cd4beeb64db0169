// The command line: gathers the verbs and turns faults into messages and exit codes.

import { Command, CommanderError } from 'commander';
import { clientPlaces } from '../clients/table.ts';
import { VARIABLES } from '../core/layout.ts';
import { once } from '../core/once.ts';
import { type Cli, CliError, EXIT, paint } from '../framework/terminal.ts';
import { realMachine } from '../machine/real.ts';
import { openProject } from '../project/project.ts';
import { groupVerbs } from './help.ts';
import { withCommandJoined } from './unquoted.ts';
import { wrapped } from './wrap.ts';

// The first is always loaded, as its sandbox verb adds steps around the others.
const VERB_GROUPS = [
  async () => (await import('./guard/verbs.ts')).GUARD_VERBS,
  async () => (await import('./expertise/verbs.ts')).EXPERTISE_VERBS,
  async () => (await import('./framework/verbs.ts')).FRAMEWORK_VERBS,
  async () => (await import('./packages/verbs.ts')).PACKAGE_VERBS,
];

const EXIT_CODES =
  '\nEach command has its own --help.\nExit codes: 0 done, 1 a check or the work failed, 2 bad usage or input.';

function openCli(framework: string): Cli {
  const [machine, cwd] = [realMachine(), process.cwd()];
  return {
    framework,
    cwd,
    machine,
    isInteractive: Boolean(process.stdin.isTTY && process.stdout.isTTY),
    // A verb works where it is run, whatever session started the shell.
    project: once(() =>
      openProject({ ...machine, env: { ...machine.env, [VARIABLES.start]: undefined } }, cwd, clientPlaces()),
    ),
    print: (text = '') => process.stdout.write(`${wrapped(text, process.stdout.columns)}\n`),
    warn: (text) => process.stderr.write(`${wrapped(text, process.stderr.columns)}\n`),
    exitCode: EXIT.ok,
  };
}

export async function runCli(argv: readonly string[], framework: string): Promise<number> {
  // As when piped into `head`.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? EXIT.ok : EXIT.failed),
  );
  const cli = openCli(framework);
  const program = new Command('cuite')
    .description('Guards Claude Code through its hooks, and gives each agent its expertise.')
    .version(CUITE_VERSION)
    .showHelpAfterError('Add --help for usage.')
    .addHelpText('after', EXIT_CODES)
    .exitOverride();
  const [name = '--help', ...args] = argv;
  for (const load of VERB_GROUPS) {
    for (const verb of await load()) verb(program, cli);
    if (program.commands.some((verb) => verb.name() === name)) break;
  }
  groupVerbs(program);
  const explain = name === 'explain' && program.commands.find((verb) => verb.name() === name);

  try {
    await program.parseAsync([name, ...(explain ? withCommandJoined(explain, args) : args)], { from: 'user' });
    return cli.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    const detail = error instanceof Error ? (process.env.CUITE_DEBUG && error.stack) || error.message : String(error);
    cli.warn(`${paint.red('cuite:')} ${detail}`);
    return error instanceof CliError ? error.exitCode : EXIT.failed;
  }
}
