// The thread that judges. Calls take turns at each await, and share nothing but the loaded code.

import { realpathSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { VARIABLES } from '../../core/layout.ts';
import type { Later } from '../../undo/keeping/planned.ts';
import { type answerHook, isTracing, plainFlags } from '../hook.ts';
import { NOTHING_SAVED, reportingLedger } from './ledger.ts';
import { type ClientProcess, clientOf } from './lifetime.ts';
import { type ShimCall, writeSome } from './line.ts';
import { openUpkeep } from './upkeep.ts';
import { answerLines, readRequest } from './wire.ts';

export interface Job extends Pick<ShimCall, 'caller' | 'fields' | 'descriptor'> {
  readonly id: number;
  /** Shared by both threads, and `id` while the job waits. Whichever clears it has the job. */
  readonly place: number;
}

export interface Done {
  readonly id: number;
  /** Absent if a process of its own should answer. */
  readonly lines?: string;
  readonly client?: ClientProcess;
  readonly isSwitchedOff?: boolean;
  /** The call has yet to run, and may wait for the user first. */
  readonly isOpen?: boolean;
}

/** Past this, a look-up may have timed out only because the thread was busy with a later call. */
const HELD_UP_MS = 500;

async function run(
  job: Job,
  answer: typeof answerHook,
  wasHeldUp: () => boolean,
  later: Later,
): Promise<Omit<Done, 'id'>> {
  const { parent, cwd, payload, args, env } = readRequest(job.fields);
  const flags = plainFlags(args);
  if (!flags) return {};
  const tell = (line: string): boolean => Boolean(writeSome(job.descriptor, Buffer.from(`${line}\n`)));
  let isVoid = false;
  const reply = await answer({
    flags,
    payload: { bytes: payload, isWhole: true },
    env,
    cwd: realpathSync.native(cwd),
    ledger: reportingLedger(tell),
    later,
    mayGoOn() {
      // Once the shim has given up, the tool may have run, and a copy would keep what it left.
      isVoid = wasHeldUp() || !tell(NOTHING_SAVED);
      return !isVoid;
    },
  });
  if (isVoid) return {};
  const note = isTracing(env) ? `cuite: answered by the resident process ${process.pid}\n` : '';
  return {
    lines: answerLines(job.caller, { ...reply, stderr: reply.stderr + note }),
    client: clientOf(env[VARIABLES.pid], parent),
    isOpen: reply.decision?.watch?.moment === 'before',
    isSwitchedOff: reply.decision?.context.project.policy.tuning().choice('runtime.resident') === 'no',
  };
}

/** Never settles: the process ends with the main thread. */
export function judgeCalls(answer: typeof answerHook): Promise<number> {
  const port = parentPort;
  if (!port) throw new Error('Only the resident process runs this.');
  const places = workerData as Int32Array;
  let [lastSlowId, lastId] = [0, 0];
  const upkeep = openUpkeep((milliseconds) => {
    if (milliseconds > HELD_UP_MS) lastSlowId = lastId + 1;
  });
  port.on('message', async (job: Job) => {
    Atomics.add(places, 0, 1);
    lastId = job.id;
    const { later, flush } = upkeep.forCall();
    const start = performance.now();
    // This runs before any timer that fell due meanwhile.
    setImmediate(() => {
      if (performance.now() - start > HELD_UP_MS) lastSlowId = job.id;
    });
    const isOurs = Atomics.compareExchange(places, job.place, job.id, 0) === job.id;
    // Whatever went wrong happens again in the call's own process, which reports it.
    const done = isOurs ? await run(job, answer, () => lastSlowId > job.id, later).catch(() => ({})) : {};
    port.postMessage({ id: job.id, ...done } satisfies Done);
    flush();
  });
  port.postMessage({ id: 0 } satisfies Done);
  return new Promise(() => {});
}
