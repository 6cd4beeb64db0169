// Calls of shell functions, and their local variables.

import type { Function as ShellFunction, Statement } from 'unbash';
import { UNKNOWN } from '../../core/marks.ts';
import { FORK_BOMB, recordLoss } from '../irreversible/record.ts';
import { assign, type Scope } from '../scope.ts';
import { followInPlace } from '../scripts/follow.ts';
import { walkNode } from './walk.ts';

/** Whether it starts itself twice or more, at once and under no condition. */
function multiplies({ name, body }: ShellFunction): boolean {
  const statements = body.type === 'BraceGroup' || body.type === 'Subshell' ? body.body.commands : [];
  const atOnce = statements.flatMap(({ command, background }): readonly Statement['command'][] =>
    command.type === 'Pipeline' ? command.commands : background ? [command] : [],
  );
  const isItself = (command: Statement['command']): boolean =>
    command.type === 'Command' && command.name?.value === name.value;
  // In `f & f` the second call waits for nothing either, unless a step before it can return.
  const callsItselfOnly = statements.length > 1 && statements.every(({ command }) => isItself(command));
  return atOnce.filter(isItself).length > (callsItselfOnly ? 0 : 1);
}

/** Notes what `local` is about to hide, so that it comes back when the function ends. */
export function declareLocal(scope: Scope, [verb = '', ...args]: readonly string[], assigned: readonly string[]): void {
  const { shadowed } = scope;
  if (!shadowed || !/^(local|declare|typeset)$/.test(verb) || args.some((arg) => /^-\w*[gpfF]/.test(arg))) return;
  for (const name of [...assigned, ...args.flatMap((arg) => /^\w+/.exec(arg) ?? [])]) {
    if (shadowed.has(name)) continue;
    shadowed.set(name, scope.variables.get(name));
    assign(scope, name, ['']);
  }
}

function runBody(scope: Scope, definition: ShellFunction, args: readonly string[], stdin: string): string {
  const { left, shadowed: outer } = scope;
  const shadowed = new Map([['@', scope.variables.get('@')]]);
  scope.shadowed = shadowed;
  assign(scope, '@', args);
  // Inside itself the name means the program, which ends any recursion.
  scope.functions.delete(definition.name.value);
  const output = walkNode(definition.body, scope, stdin);
  scope.functions.set(definition.name.value, definition);
  if (scope.left !== 'shell' || !scope.analysis.apart?.isScript) scope.left = left;
  scope.shadowed = outer;
  for (const [name, before] of shadowed) {
    if (before) scope.variables.set(name, before);
    else scope.variables.delete(name);
  }
  return output;
}

export function callFunction(scope: Scope, name: string, args: readonly string[], stdin: string): string | undefined {
  const definition = scope.functions.get(name);
  if (!definition) return undefined;
  if (multiplies(definition)) recordLoss(scope, FORK_BOMB, name);
  const origin = scope.analysis.scripts.origins.get(definition);
  if (!origin) return runBody(scope, definition, args, stdin);
  let output = UNKNOWN;
  followInPlace(scope, origin, (child) => {
    output = runBody(child, definition, args, stdin);
  });
  return output;
}
