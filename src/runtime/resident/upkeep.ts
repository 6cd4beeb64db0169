// Keeps the running checkpoints up to date between calls, while the model thinks or a question is open.
import type { Later } from '../../undo/keeping/planned.ts';
import { IDLE_MS } from './lifetime.ts';

/** Shorter than the age at which a call would have to wait for a new checkpoint. */
export const UPKEEP_MS = 15_000;

/** Where a checkpoint is slow, the rest after it is this many times as long. */
const REST = 10;

export interface Upkeep {
  /** `flush` does what that call has left for after its answer. */
  forCall(): { readonly later: Later; flush(): void };
}

/** `onSpent` hears for how long each task kept the thread. */
export function openUpkeep(onSpent: (milliseconds: number) => void): Upkeep {
  const trees = new Map<string, { again(): void; calledAt: number }>();
  function attempt(task: () => void): void {
    const start = performance.now();
    try {
      task();
    } catch {
      // The checkpoint stays behind, so the next call makes it, and reports why it cannot.
    }
    onSpent(performance.now() - start);
  }
  let restsUntil = 0;
  setInterval(() => {
    const start = performance.now();
    if (start < restsUntil) return;
    const lastCall = Math.max(...[...trees.values()].map(({ calledAt }) => calledAt));
    for (const [tree, { again, calledAt }] of trees) {
      if (lastCall - calledAt > IDLE_MS) trees.delete(tree);
      else attempt(again);
    }
    restsUntil = start + REST * (performance.now() - start);
  }, UPKEEP_MS).unref();
  return {
    forCall() {
      const due: (() => void)[] = [];
      return {
        later(tree, { next, again }) {
          if (next) due.push(next);
          trees.set(tree, { again, calledAt: performance.now() });
        },
        flush() {
          for (const task of due) attempt(task);
        },
      };
    },
  };
}
