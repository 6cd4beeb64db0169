// Follows what a command runs at one remove: a script, a container's command or a server's.

import type { Effect } from '../../core/effect.ts';
import { type Analysis, type Apart, LIMITS, LimitError } from '../analysis.ts';
import { type Scope, subshell } from '../scope.ts';

/** All that one call runs at a remove shares these. Past them the rest passes, as if it had not been opened. */
export const APART_LIMITS = { depth: 8, milliseconds: 1000 };

type ApartOptions = Partial<Omit<Apart, 'depth'> & Pick<Analysis, 'links'>>;

/** Gives the effects of `work` without recording them. */
export function followApart(scope: Scope, { links, ...setting }: ApartOptions, work: (child: Scope) => void): Effect[] {
  const { analysis } = scope;
  const { apart, scripts } = analysis;
  const depth = (apart?.depth ?? 0) + 1;
  if (depth > APART_LIMITS.depth) return [];
  const inner: Analysis = {
    ...analysis,
    effects: [],
    deferred: [],
    written: new Map(analysis.written),
    links: new Map(links ?? analysis.links),
    steps: apart ? analysis.steps : scripts.steps,
    deadline: apart ? analysis.deadline : analysis.deadline - LIMITS.milliseconds + APART_LIMITS.milliseconds,
    apart: {
      depth,
      place: apart?.place === 'server' ? 'server' : (setting.place ?? apart?.place),
      isThrowaway: setting.isThrowaway || apart?.isThrowaway,
      isScript: setting.isScript ?? apart?.isScript,
    },
  };
  try {
    work({ ...subshell(scope), analysis: inner });
    for (const trap of inner.deferred) trap();
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof RangeError)) throw error;
  }
  (apart ? analysis : scripts).steps = inner.steps;
  return inner.effects.filter(({ kind }) => kind !== 'unparseable');
}

/** What counts of an effect where only the acts that cannot be undone do. */
export function actsIn(effect: Effect, via: string): Effect[] {
  if (effect.kind === 'irreversible') return [{ ...effect, via }];
  if (effect.kind === 'run' || effect.kind === 'run-indirect') return [{ ...effect, kind: 'run-indirect', via }];
  const losesShared = effect.kind === 'git' && (effect.loses === 'default branch' || effect.verb === 'repo delete');
  return losesShared ? [effect] : [];
}

/** Folders that a build or an install makes again, and logs. */
export const isRebuilt = (path: string): boolean =>
  /(^|\/)(node_modules|dist|build|out|target|vendor|coverage|te?mp|logs?|\.?cache|\.?venv|__pycache__|\.(next|nuxt|turbo|svelte-kit|output|vite|\w+_cache)|apt\/lists)(\/|$)/.test(
    path,
  );
