// `cuite hook` as a process of its own: one payload in, at most one JSON object out.
import { readStdin, write } from '../machine/streams.ts';
import { answerHook, type HookFlags, type HookReply, MAX_PAYLOAD_BYTES } from './hook.ts';
import { resumedLedger } from './resident/ledger.ts';

export interface Exit {
  readonly exitCode: number;
  /** The kind of event that was answered, for the code cache. */
  readonly workload?: string;
}

function workloadOf({ decision }: HookReply): string {
  if (!decision) return 'other';
  const { event, findings } = decision;
  const tool = 'tool' in event ? event.tool : undefined;
  // Longer commands reach more of the parser.
  const size = tool?.kind === 'shell' ? Math.min(10, 32 - Math.clz32(tool.command.length)) : '';
  return `${event.name}:${tool?.kind ?? ''}${size}:${findings[0]?.verdict ?? 'none'}`;
}

export async function runHook(flags: HookFlags, framework: string): Promise<Exit> {
  const { env } = process;
  // The shim sets these. Without it nobody would call a resident process.
  const { CUITE_PROJECT: home, CUITE_SAVED: saved, CUITE_PASSED_OVER: wasPassedOver } = env;
  const ledger = saved ? resumedLedger(saved) : undefined;
  const reply = await answerHook({ flags, payload: readStdin(MAX_PAYLOAD_BYTES), env, cwd: process.cwd(), ledger });
  write(2, reply.stderr);
  write(1, reply.stdout);

  const { event, context: { project = reply.opened } = {} } = reply.decision ?? {};
  const opensWork = event?.name === 'SessionStart' || event?.name === 'UserPromptSubmit' || Boolean(reply.opened);
  if (home && project && (opensWork || wasPassedOver)) {
    (await import('./resident/start.ts')).startResident(project, { home, framework }, opensWork);
  }
  return { exitCode: reply.exitCode, workload: workloadOf(reply) };
}
