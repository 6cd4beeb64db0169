// `cuite replay`: judges recorded payloads and transcripts, and holds fixtures to their expected answers.

import { isDeepStrictEqual } from 'node:util';
import { PayloadError, plainlyHarmless } from '../../clients/payload.ts';
import { textAt } from '../../core/text/data.ts';
import { type Cli, CliError, EXIT, paint } from '../../framework/terminal.ts';
import { memoryMachine, SAMPLE_PROJECT } from '../../machine/memory.ts';
import { type DryRun, dryRun, inMemory } from '../../runtime/dry/dry-run.ts';
import type { Responder } from '../../runtime/respond.ts';
import { tabulate } from '../table.ts';
import { example, paintVerdict, type Verb } from '../verb.ts';
import { type Fixture, type Input, parseInput, splitInputs } from './replay-input.ts';
import { findHistory, findSources } from './replay-sources.ts';
import { replayTranscripts } from './replay-transcripts.ts';

interface Replayed {
  readonly result: DryRun;
  readonly isFixture: boolean;
  readonly fault?: { readonly message: string; readonly exitCode: number };
}

function mismatch({ verdict, rules, output }: Fixture['expect'], result: DryRun): string | undefined {
  if (verdict !== result.verdict) return `expected ${verdict}, got ${result.verdict}`;
  if (rules && !isDeepStrictEqual(rules.toSorted(), result.rules.toSorted()))
    return `expected rules [${rules}], got [${result.rules}]`;
  const printed: unknown = JSON.parse(JSON.stringify(result.output));
  return output === undefined || isDeepStrictEqual(output, printed)
    ? undefined
    : `got output ${JSON.stringify(printed)}`;
}

async function replayOne({ json }: Input, cli: Cli, sessions: Responder): Promise<Replayed> {
  try {
    const input = parseInput(json);
    if (!input.expect) {
      // Payloads that name no session have nothing to do with each other.
      const isOfSession = ['session_id', 'sessionId', 'conversation_id'].some((field) => textAt(input.payload, field));
      return {
        result: await dryRun(input.payload, isOfSession ? sessions : inMemory(cli.machine), cli.cwd),
        isFixture: false,
      };
    }
    const result = await dryRun(input.payload, inMemory(memoryMachine({ files: input.files })), SAMPLE_PROJECT);
    const message = mismatch(input.expect, result);
    return { result, isFixture: true, fault: message ? { message, exitCode: EXIT.failed } : undefined };
  } catch (error) {
    if (!(error instanceof PayloadError)) throw error;
    // The hook exits 2 on such a payload, which stops the tool.
    const result: DryRun = { verdict: plainlyHarmless(json) ? 'warn' : 'deny', rules: ['runtime.error'], output: null };
    return { result, isFixture: false, fault: { message: `cannot be read: ${error.message}`, exitCode: EXIT.usage } };
  }
}

async function replayPayloads(inputs: readonly Input[], cli: Cli, json?: boolean): Promise<void> {
  const rows = [['PAYLOAD', 'VERDICT', 'RULES', 'CHECK']];
  const sessions = inMemory(cli.machine);
  let faults = 0;
  for (const input of inputs) {
    const { result, isFixture, fault } = await replayOne(input, cli, sessions);
    if (json) cli.print(JSON.stringify(result));
    if (fault) cli.warn(`${input.label}: ${fault.message}`);
    faults += fault ? 1 : 0;
    cli.exitCode = Math.max(cli.exitCode, fault?.exitCode ?? EXIT.ok);
    const check = fault ? paint.red('FAIL') : isFixture ? paint.green('ok') : '';
    rows.push([input.label, paintVerdict(result.verdict), result.rules.join(', '), check]);
  }
  if (!json) cli.print(`${tabulate(rows)}\n\n${rows.length - 1} replayed, ${faults} failed`);
}

export const replay: Verb = (parent, cli) => {
  parent
    .command('replay')
    .description('Judge Claude Code transcripts, recorded payloads or fixtures, with no state written and no network')
    .argument('[source]', 'a file, a folder, or - for JSON Lines on stdin')
    .option('--history', "sum up what would have been stopped in this project's own sessions")
    .option('--json', 'print one line of JSON for each payload, and one for all transcripts')
    .addHelpText(
      'after',
      example('cuite replay --history', 'cuite replay fixtures', 'cuite replay --json - < payloads.jsonl'),
    )
    .action(async (source: string | undefined, flags: { json?: boolean; history?: boolean }) => {
      if (Boolean(flags.history) === (source !== undefined))
        throw new CliError('Give either a source (a file, a folder, or - for stdin) or --history.', EXIT.usage);
      const found = source === undefined ? findHistory(cli) : findSources(source, cli);
      if (flags.history && found.length === 0)
        throw new CliError(`${cli.project().clientFolder()}/projects holds no transcript of this project.`);
      const transcripts = found.filter(({ kind }) => kind !== 'payloads');
      const inputs = found.flatMap(({ kind, label, text }) => (kind === 'payloads' ? splitInputs(label, text()) : []));
      if (inputs.length > 0) await replayPayloads(inputs, cli, flags.json);
      if (transcripts.length > 0) await replayTranscripts(transcripts, cli, flags);
    });
};
