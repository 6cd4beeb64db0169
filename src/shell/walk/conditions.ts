// Decides a script's tests where their outcome is plain, so that `./run.sh start` is not judged by its `reset` branch.

import type { AndOr, CaseItem, PipelineNode, Statement, TestExpression, Word } from 'unbash';
import { isKnown, UNKNOWN } from '../../core/marks.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { eachPossibility, lookUp, type Scope, subshell } from '../scope.ts';
import { expandText } from './expand.ts';

/** `undefined` where it cannot be told. */
export type ConditionResult = boolean | undefined;

/** A switch such as `$RESET` that nothing sets. It equals no word, but is not taken for missing: a file may set it. */
const UNSET = '\0';

const not = (outcome: ConditionResult): ConditionResult => (outcome === undefined ? undefined : !outcome);

export const joined = (operator: string, left: ConditionResult, right: ConditionResult): ConditionResult => {
  const deciding = operator === '||' || operator === '-o';
  return left === deciding || right === deciding ? deciding : left === undefined ? undefined : right;
};

function operandValue(scope: Scope, word: Word): string {
  if (/\$\(|`/.test(word.text)) return UNKNOWN;
  const name = /^"?\$\{?([A-Za-z_]\w*)\}?"?$/.exec(word.text)?.[1];
  return name && !lookUp(scope, name) ? UNSET : expandText(scope, word);
}

function compared(left: string, operator: string, right: string, isPattern: boolean): ConditionResult {
  if (!isKnown(left + right)) return undefined;
  if (/^[!=]?=$/.test(operator)) {
    if (left === UNSET && right === '') return undefined;
    return (isPattern ? matchesWildcard(right, left) : left === right) === (operator !== '!=');
  }
  const [a, b] = [left === UNSET ? 0 : Number(left), Number(right)];
  const outcomes: Record<string, boolean> = {
    '-eq': a === b,
    '-ne': a !== b,
    '-lt': a < b,
    '-le': a <= b,
    '-gt': a > b,
    '-ge': a >= b,
  };
  return Number.isNaN(a + b) || !operator.startsWith('-') ? undefined : outcomes[operator];
}

function ofWords(words: readonly string[]): ConditionResult {
  const [first = '', second = '', third = ''] = words;
  const split = words.findLastIndex((word, at) => at > 1 && (word === '-a' || word === '-o'));
  if (split !== -1) return joined(words[split] ?? '', ofWords(words.slice(0, split)), ofWords(words.slice(split + 1)));
  if (first === '!') return not(ofWords(words.slice(1)));
  if (words.length === 3) return compared(first, second, third, false);
  const [operator, text] = words.length === 1 ? ['-n', first] : [first, second];
  if (!/^-[nz]$/.test(operator) || !isKnown(text) || (text === UNSET && operator === '-z')) return undefined;
  return (text === '' || text === UNSET) === (operator === '-z');
}

function ofExpression(scope: Scope, test: TestExpression): ConditionResult {
  switch (test.type) {
    case 'TestUnary':
      return ofWords([test.operator, operandValue(scope, test.operand)]);
    case 'TestBinary':
      return compared(operandValue(scope, test.left), test.operator, operandValue(scope, test.right), true);
    case 'TestLogical':
      return test.operands.map((one) => ofExpression(scope, one)).reduce((a, b) => joined(test.operator, a, b));
    case 'TestNot':
      return test.negations.reduce(not, ofExpression(scope, test.operand));
    default:
      return ofExpression(scope, test.expression);
  }
}

function ofNode(scope: Scope, node: PipelineNode | AndOr): ConditionResult {
  if (node.type === 'TestCommand') return ofExpression(scope, node.expression);
  if (node.type === 'AndOr')
    return node.commands
      .map((one) => ofNode(scope, one))
      .reduce((a, b, at) => joined(node.operators[at - 1] ?? '', a, b));
  if (node.type === 'Pipeline') {
    const outcome = node.commands.length === 1 && node.commands[0] ? ofNode(scope, node.commands[0]) : undefined;
    return node.prefixes.filter(({ type }) => type === 'Negation').reduce(not, outcome);
  }
  if (node.type === 'ArithmeticCommand') {
    const value = lookUp(
      scope,
      /^\s*\$#\s*(> ?0\s*)?$/.test(node.body) ? '#' : node.body.trim().replace(/^\$/, ''),
    )?.[0];
    return value === undefined ? undefined : compared(value, '-ne', '0', false);
  }
  if (node.type !== 'Command' || !node.name) return undefined;
  const name = operandValue(scope, node.name);
  if (name === 'true' || name === 'false') return name === 'true';
  if (name !== '[' && name !== 'test') return undefined;
  const words = node.args.flatMap((arg) => (arg.type === 'Word' ? operandValue(scope, arg) : UNKNOWN));
  return ofWords(name === '[' ? words.slice(0, -1) : words);
}

/** Only in a script: of a typed command every branch counts, since its author means each to be able to run. */
function agreed(scope: Scope, decide: (one: Scope) => ConditionResult): ConditionResult {
  if (!scope.analysis.apart?.isScript) return undefined;
  const outcomes = new Set<ConditionResult>();
  eachPossibility(subshell(scope), (one) => {
    outcomes.add(decide(one));
    return '';
  });
  return outcomes.size === 1 ? [...outcomes][0] : undefined;
}

export const outcomeOf = (scope: Scope, node: PipelineNode | AndOr): ConditionResult =>
  agreed(scope, (one) => ofNode(one, node));

export function outcomeOfList(
  scope: Scope,
  { commands }: { readonly commands: readonly Statement[] },
): ConditionResult {
  const last = commands.at(-1);
  return last && outcomeOf(scope, last.command);
}

export const matchesItem = (scope: Scope, word: Word, { pattern }: CaseItem): ConditionResult =>
  agreed(scope, (one) =>
    pattern
      .map((each) => (each.text === '*' ? true : compared(operandValue(one, word), '=', operandValue(one, each), true)))
      .reduce((a, b) => joined('||', a, b), false),
  );
