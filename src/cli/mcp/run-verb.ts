// Answers a tool call by running the verb itself, so that both make the same checks.
import { stripVTControlCharacters } from 'node:util';
import { Command } from 'commander';
import { once } from '../../core/once.ts';
import type { Cli } from '../../framework/terminal.ts';
import { openProject } from '../../project/project.ts';
import type { Verb } from '../verb.ts';

export type ToolResult = { content: { type: 'text'; text: string }[]; isError: boolean };

type VerbFlags = Readonly<Record<string, string | readonly string[] | boolean | undefined>>;

/** A value never becomes an option, whatever it starts with. A check that fails is a result and no error. */
export async function runVerb(
  cli: Cli,
  verb: Verb,
  operands: readonly string[],
  flags: VerbFlags = {},
): Promise<ToolResult> {
  const lines: string[] = [];
  const say = (text = ''): number => lines.push(stripVTControlCharacters(text));
  // The files change while the server runs, so each call reads them afresh.
  const project = once(() => openProject(cli.project().machine, cli.cwd));
  const program = new Command().exitOverride().configureOutput({ writeOut: say, writeErr: () => {} });
  verb(program, { ...cli, project, print: say, warn: say, isInteractive: false });
  const options = Object.entries(flags).flatMap(([name, values = []]) =>
    [values].flat().flatMap((value) => (typeof value === 'string' ? `--${name}=${value}` : value ? `--${name}` : [])),
  );
  let isError = false;
  try {
    await program.commands[0]?.parseAsync([...options, '--', ...operands], { from: 'user' });
  } catch (error) {
    say(error instanceof Error ? error.message : String(error));
    isError = true;
  }
  return { content: [{ type: 'text', text: lines.join('\n') }], isError };
}
