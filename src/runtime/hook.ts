// Answers one hook call. A process of its own and the resident process both come through here.

import { claude } from '../clients/claude/index.ts';
import { mayBeOtherClient, PayloadError, parsePayload, plainlyHarmless } from '../clients/client.ts';
import type { Event } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import { textAt } from '../core/text/data.ts';
import { causeOf, quote } from '../core/text/quote.ts';
import { decode } from '../machine/encoding.ts';
import type { Environment, Machine } from '../machine/machine.ts';
import { realMachine } from '../machine/real.ts';
import { openProject, type Project } from '../project/project.ts';
import { failure } from './failure.ts';
import { isLeftToProject } from './installs.ts';
import { type JudgeOptions, judge } from './judge.ts';
import { isModuleName, MODULES } from './routes.ts';
import type { Ledger } from './save.ts';

export const MAX_PAYLOAD_BYTES = 32 * 1024 * 1024;

export interface HookFlags {
  /** Module names, with commas between. */
  readonly only?: string;
  readonly client?: string;
}

export interface HookCall {
  readonly flags: HookFlags;
  /** Only the start, if it is not whole. */
  readonly payload: { readonly bytes: Buffer; readonly isWhole: boolean };
  readonly env: Environment;
  readonly cwd: string;
  readonly ledger?: Ledger;
  /** Asked once a judgement has something to say or change. On a no nothing is changed, and the reply is void. */
  mayGoOn?(): boolean;
}

export interface HookReply {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
  /** Absent if nothing was judged. */
  readonly judged?: { readonly event: Event; readonly project: Project; readonly verdict: string };
}

/** Reads what the shims pass. Any other spelling is left to the CLI. */
export function plainFlags([flag, value, ...rest]: readonly string[]): HookFlags | undefined {
  if (flag === undefined) return {};
  const isPlain = (flag === '--only' || flag === '--client') && value && rest.length === 0;
  return isPlain ? { [flag.slice(2)]: value } : undefined;
}

const asLine = (output: object | null): string => (output ? `${JSON.stringify(output)}\n` : '');

const refusal = (message: string, isHarmless: boolean): HookReply => ({
  stdout: asLine(isHarmless ? { systemMessage: message } : null),
  stderr: `${message}\n`,
  exitCode: isHarmless ? 0 : 2,
});

function machineFor({ env, cwd }: HookCall): Machine {
  const machine = realMachine(env);
  return { ...machine, run: (program, args, options) => machine.run(program, args, { cwd, ...options }) };
}

async function answer(
  event: Event,
  call: HookCall,
  options: JudgeOptions,
): Promise<Pick<HookReply, 'stdout' | 'judged'>> {
  let findings: readonly Finding[] = [];
  try {
    const planned = await judge(event, machineFor(call), options);
    findings = planned.findings;
    const isEventful = findings.length + planned.changes.length + planned.copies.length > 0;
    if (isEventful && call.mayGoOn?.() === false) return { stdout: '' };
    const judgement = planned.copies.length > 0 ? (await import('./copies.ts')).makeCopies(event, planned) : planned;
    const { changes, context } = judgement;
    findings = judgement.findings;
    const hasState = findings.length + changes.length > 0 || event.name === 'SessionStart';
    const answered = hasState ? (await import('./save.ts')).save(event, judgement, call.ledger) : [];
    const judged = { event, project: context.project, verdict: findings[0]?.verdict ?? 'none' };
    return { stdout: asLine(claude.answerFor(event.name, answered)), judged };
  } catch (error) {
    options.trace?.(String(error instanceof Error ? error.stack : error));
    const finding = failure(event.name, 'runtime.error', `The guard failed (${causeOf(error)}).`);
    // What was already found stands, or a fault in saving would show the model a masked output in clear.
    return { stdout: asLine(claude.answerFor(event.name, [...findings, finding])) };
  }
}

async function answerOtherClient(
  payload: unknown,
  call: HookCall,
  options: JudgeOptions,
): Promise<HookReply | undefined> {
  const machine = machineFor(call);
  const other = { ...call, payload, machine, named: call.flags.client };
  const { answerOther } = await import('./other-clients/answer.ts');
  const reply = await answerOther({ ...other, judge: (event) => judge(event, machine, options) });
  if (reply?.refusal) return refusal(reply.refusal, false);
  return reply && { stdout: asLine(reply.output), stderr: '', exitCode: 0, judged: reply.judged };
}

export const isTracing = ({ CUITE_DEBUG }: Environment): boolean => Boolean(CUITE_DEBUG) && CUITE_DEBUG !== '0';

export async function answerHook(call: HookCall): Promise<HookReply> {
  const names = call.flags.only?.split(',');
  const unknown = names?.find((name) => !isModuleName(name));
  if (unknown !== undefined) {
    return refusal(`cuite: ${quote(unknown)} is not a module. Use one of: ${Object.keys(MODULES).join(', ')}.`, false);
  }
  const { text } = decode(call.payload.bytes);
  if (!call.payload.isWhole) {
    const message = `cuite [runtime.limit] The hook payload is over ${MAX_PAYLOAD_BYTES / 2 ** 20} MB and was not checked. Try again with less at once.`;
    return refusal(message, plainlyHarmless(text));
  }

  const traced: string[] = [];
  const trace = isTracing(call.env) ? (line: string): void => void traced.push(`cuite: ${line}\n`) : undefined;
  const options = { only: names?.filter(isModuleName), trace };
  let event: Event | undefined;
  try {
    const payload = parsePayload(text);
    const name = textAt(payload, 'hook_event_name') ?? '';
    if (call.env.CUITE_INSTALL && isLeftToProject(openProject(machineFor(call), call.cwd), name)) {
      return { stdout: '', stderr: '', exitCode: 0 };
    }
    const other = (call.flags.client || mayBeOtherClient(payload)) && (await answerOtherClient(payload, call, options));
    if (other) return { ...other, stderr: traced.join('') + other.stderr };
    event = claude.readEvent(payload, call.cwd);
  } catch (error) {
    if (!(error instanceof PayloadError)) throw error;
    return refusal(`cuite [runtime.error] The hook payload cannot be read: ${error.message}.`, plainlyHarmless(text));
  }
  if (!event) trace?.('no module handles this event');
  const reply = event && (await answer(event, call, options));
  return { stdout: '', ...reply, stderr: traced.join(''), exitCode: 0 };
}
