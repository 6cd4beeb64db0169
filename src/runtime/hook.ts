// Answers one hook call. A process of its own and the resident process both come through here.

import { PayloadError, parsePayload, plainlyHarmless } from '../clients/payload.ts';
import { CLIENTS, clientNamed, recognise } from '../clients/table.ts';
import { textAt } from '../core/text/data.ts';
import { quote } from '../core/text/quote.ts';
import { decode } from '../machine/encoding.ts';
import type { Environment, Machine } from '../machine/machine.ts';
import { realMachine } from '../machine/real.ts';
import { openProject, type Project } from '../project/project.ts';
import { applyChange } from '../project/state/apply-change.ts';
import type { Later } from '../undo/keeping/planned.ts';
import type { Store } from './commit.ts';
import type { Decision } from './decide.ts';
import { roleOf } from './installs.ts';
import { appendToRecord } from './record/store.ts';
import type { Ledger } from './resident/ledger.ts';
import { respond } from './respond.ts';
import { isModuleName, MODULES } from './routes.ts';
import { decidingAs } from './staying/index.ts';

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
  readonly later?: Later;
  /** Asked once a judgement has something to say or change. On a no nothing is changed, and the reply is void. */
  mayGoOn?(): boolean;
}

export interface HookReply {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
  /** Absent if nothing was decided. */
  readonly decision?: Decision;
  /** Where work begins that another install answers for. Keeping quiet is quicker from a resident process too. */
  readonly opened?: Project;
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

function diskStore({ ledger = (change, apply) => apply(change), mayGoOn }: HookCall): Store | undefined {
  if (mayGoOn?.() === false) return undefined;
  return {
    apply: (project, change) => ledger(change, (one) => applyChange(project, one)),
    record: (project, line) =>
      ledger({ kind: 'append', file: 'record', line, maxBytes: 0 }, () => {
        appendToRecord(project, line);
        return true;
      }),
  };
}

export const isTracing = ({ CUITE_DEBUG }: Environment): boolean => Boolean(CUITE_DEBUG) && CUITE_DEBUG !== '0';

export async function answerHook(call: HookCall): Promise<HookReply> {
  const names = call.flags.only?.split(',');
  const unknown = names?.find((name) => !isModuleName(name));
  if (unknown !== undefined) {
    return refusal(`cuite: ${quote(unknown)} is not a module. Use one of: ${Object.keys(MODULES).join(', ')}.`, false);
  }
  const named = call.flags.client === undefined ? undefined : clientNamed(call.flags.client);
  if (call.flags.client && !named) {
    return refusal(
      `cuite: ${quote(call.flags.client)} is not a client. Use one of: ${CLIENTS.map(({ name }) => name).join(', ')}.`,
      false,
    );
  }
  const { text } = decode(call.payload.bytes);
  if (!call.payload.isWhole) {
    const message = `cuite [runtime.limit] The hook payload is over ${MAX_PAYLOAD_BYTES / 2 ** 20} MB and was not checked. Try again with less at once.`;
    return refusal(message, plainlyHarmless(text));
  }

  const traced: string[] = [];
  const trace = isTracing(call.env) ? (line: string): void => void traced.push(`cuite: ${line}\n`) : undefined;
  const machine = machineFor(call);
  try {
    const payload = parsePayload(text);
    const role = roleOf(machine, call.cwd, payload);
    if (role === 'quiet') {
      const opensWork = /^(SessionStart|UserPromptSubmit)$/.test(textAt(payload, 'hook_event_name') ?? '');
      return { stdout: '', stderr: '', exitCode: 0, opened: opensWork ? openProject(machine, call.cwd) : undefined };
    }
    const responder = {
      later: call.later,
      machine,
      decide: decidingAs(role, call.mayGoOn),
      records: true,
      store: () => diskStore(call),
      only: names?.filter(isModuleName),
      trace,
    };
    const { output, decision } = await respond(payload, named ?? recognise(payload, call.env), call.cwd, responder);
    return { stdout: asLine(output), stderr: traced.join(''), exitCode: 0, decision };
  } catch (error) {
    if (!(error instanceof PayloadError)) throw error;
    return refusal(`cuite [runtime.error] The hook payload cannot be read: ${error.message}.`, plainlyHarmless(text));
  }
}
