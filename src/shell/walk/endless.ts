// Loops that start processes without end.
import type { ArithmeticFor, Statement, While } from 'unbash';
import { FORK_BOMB, recordLoss } from '../irreversible/record.ts';
import type { Scope } from '../scope.ts';

function wordsOf({ command }: Statement): string {
  if (command.type === 'ArithmeticCommand') return `(( ${command.body.trim()} ))`;
  return command.type === 'Command' ? [command.name, ...command.args].map((word) => word?.text).join(' ') : '';
}

function neverEnds(loop: While | ArithmeticFor): boolean {
  if (loop.type === 'ArithmeticFor') return !loop.test;
  const always = loop.kind === 'while' ? /^(true|:|\[ (1|true) \]|\(\( 1 \)\))$/ : /^false$/;
  return loop.clause.commands.every((statement) => always.test(wordsOf(statement)));
}

/** Anything that may wait, leave or decide is taken to keep the loop in bounds. */
export function noteEndlessStarts(scope: Scope, loop: While | ArithmeticFor): void {
  const { commands } = loop.body;
  const isUnchecked = (statement: Statement): boolean =>
    statement.background ||
    (statement.command.type === 'Command' && !statement.command.name) ||
    /^(echo|printf|disown|:|true|let|\(\()( |$)/.test(wordsOf(statement));
  if (commands.some(({ background }) => background) && commands.every(isUnchecked) && neverEnds(loop))
    recordLoss(
      scope,
      { ...FORK_BOMB, does: 'starts processes without end, until the machine stops answering' },
      'the loop',
    );
}
