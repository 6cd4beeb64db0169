// Hands calls to the judging thread, and sends them back to their shims while one call keeps that thread to itself.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Done, Job } from './judge-thread.ts';
import type { ShimCall } from './line.ts';

/** Waiting longer than this costs more than starting Node does. */
const STALL_MS = 80;
/** A call that needs more ends the process, and is then judged under the shim's larger cap. */
const HEAP = { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 6 };
/** About a main thread's, so that deep nesting overflows on both paths alike. */
const STACK = { stackSizeMb: 1.15 };

export interface Dispatcher {
  /** `place` is the line's number. */
  submit(call: ShimCall, place: number): void;
  /** For how long the oldest call has been here. */
  longestMs(): number;
}

interface Listeners {
  onDone(done: Done): void;
  onCrash(): void;
}

export const DECLINE = 'decline\n';

export async function openDispatcher(launcher: string, lines: number, listeners: Listeners): Promise<Dispatcher> {
  // The first number counts the jobs that the thread has looked at. Each line has one of the others.
  const places = new Int32Array(new SharedArrayBuffer(4 * (lines + 1)));
  const thread = new Worker(launcher, {
    argv: ['resident', 'judge'],
    workerData: places,
    resourceLimits: { ...HEAP, ...STACK },
  });
  await once(thread, 'message');
  const open = new Map<number, { call: ShimCall; place: number; since: number }>();
  let lastId = 0;
  let stalledAt: number | undefined;
  let watch: NodeJS.Timeout | undefined;

  function declineWaiting(): void {
    for (const [id, { call, place }] of open) {
      if (Atomics.compareExchange(places, place, id, 0) !== id) continue;
      open.delete(id);
      call.end(DECLINE);
    }
  }

  function watchProgress(): void {
    const seen = Atomics.load(places, 0);
    const wasWaiting = seen !== lastId;
    watch = setTimeout(() => {
      watch = undefined;
      if (wasWaiting && Atomics.load(places, 0) === seen) {
        stalledAt = seen;
        declineWaiting();
      } else if (Atomics.load(places, 0) !== lastId) watchProgress();
    }, STALL_MS);
  }

  thread.on('error', listeners.onCrash).on('exit', listeners.onCrash);
  thread.on('message', (done: Done) => {
    open.get(done.id)?.call.end(done.lines ?? DECLINE);
    open.delete(done.id);
    listeners.onDone(done);
  });
  // The lines keep the process alive, so it ends by itself if it cannot open them.
  thread.unref();

  return {
    submit(call, line) {
      if (stalledAt === Atomics.load(places, 0)) return call.end(DECLINE);
      const job: Job = {
        id: ++lastId,
        place: line + 1,
        caller: call.caller,
        fields: call.fields,
        descriptor: call.descriptor,
      };
      open.set(job.id, { call, place: job.place, since: performance.now() });
      Atomics.store(places, job.place, job.id);
      thread.postMessage(job);
      if (!watch) watchProgress();
    },
    longestMs: () => Math.max(0, ...[...open.values()].map(({ since }) => performance.now() - since)),
  };
}
