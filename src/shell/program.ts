// What it takes to describe a program.
import type { Scope } from './scope.ts';

export interface Call {
  /** Without its folder or `.exe`. */
  readonly program: string;
  /** Expanded; they and `stdin` may hold marks. */
  readonly args: readonly string[];
  readonly stdin: string;
  readonly scope: Scope;
}

/** Records the call's effects and gives its output, or nothing if that cannot be told. */
// biome-ignore lint/suspicious/noConfusingVoidType: most programs only record effects
export type Program = (call: Call) => string | undefined | void;

/** A look-up table from an object whose keys each list several names, apart by spaces. */
export function table<T = Program>(entries: Readonly<Record<string, T>>): Map<string, T> {
  const byName = new Map<string, T>();
  // Plain loops, since this runs for some 500 names at every start.
  for (const names in entries) for (const name of names.split(' ')) byName.set(name, entries[names] as T);
  return byName;
}

/** The distinct lines of some output. */
export const linesOf = (text: string): string[] => [...new Set(text.split('\n').filter(Boolean))];
