// Follows the shell's control flow. Each function returns what the node writes to stdout.

import {
  type AndOr,
  type Case,
  type If,
  type ParsedScript,
  type PipelineNode,
  parse,
  type Statement,
  type While,
  type Word,
} from 'unbash';
import { UNKNOWN } from '../../core/marks.ts';
import { checkLength, LIMITS, LimitError, nested, spend } from '../analysis.ts';
import { parseOptions } from '../options.ts';
import { assign, eachPossibility, joinBranches, lookUp, type Scope, subshell } from '../scope.ts';
import { type ConditionResult, joined, matchesItem, outcomeOf, outcomeOfList } from './conditions.ts';
import { noteEndlessStarts } from './endless.ts';
import { expandWord, followSubstitutions } from './expand.ts';
import { withRedirects } from './redirects.ts';
import { walkCommand } from './simple-command.ts';
import { asBash, asPlainReading, withBashRedirects } from './zsh.ts';

type Body = { readonly commands: readonly Statement[] };

export function walkList({ commands }: Body, scope: Scope, stdin: string): string {
  let output = '';
  for (const { command, background } of commands) {
    if (scope.left && scope.analysis.apart?.isScript) break;
    const piece = walkNode(command, background ? subshell(scope) : scope, stdin);
    spend(scope.analysis, piece.length);
    output += piece;
  }
  return output;
}

/** Follows every branch, each from the state before any of them. */
function walkBranches(scope: Scope, branches: readonly ((branch: Scope) => string)[]): string {
  const taken = branches.map((walk) => {
    const branch = subshell(scope);
    spend(scope.analysis, scope.variables.size * 16);
    return { branch, output: walk(branch) };
  });
  joinBranches(
    scope,
    taken.map(({ branch }) => branch),
  );
  return taken.map(({ output }) => output).join('');
}

/** Enough for any real pipeline, and few enough that a very long one stays linear. */
const MOST_FED = 100;

const skipped = (): string => '';

function walkAndOr({ commands, operators }: AndOr, scope: Scope, stdin: string): string {
  const isTest = (node?: PipelineNode): boolean =>
    node?.type === 'TestCommand' || (node?.type === 'Command' && /^(\[|test|false)$/.test(node.name?.text ?? ''));
  const { succeeded: outer, analysis } = scope;
  let outcome: ConditionResult;
  let first = analysis.effects.length;
  const outputs = commands.map((command, index) => {
    const walk = (branch: Scope): string => walkNode(command, branch, stdin);
    const [operator, before, { left }] = [operators[index - 1], outcome, scope];
    if (operator && before === (operator === '||')) return '';
    const [from, to] = [first, analysis.effects.length];
    scope.succeeded = operator === '&&' ? () => [...(outer?.() ?? []), ...analysis.effects.slice(from, to)] : outer;
    // After `a || b &&`, neither is sure to have succeeded.
    if (operators[index - 2] === '||') [scope.succeeded, first] = [outer, to];
    outcome = operator ? joined(operator, before, outcomeOf(scope, command)) : outcomeOf(scope, command);
    if (!operator || before !== undefined) return walk(scope);
    // After `&&` the command before is taken to succeed, unless asking is all it does.
    const isOptional = operators[index - 1] === '||' || (index === commands.length - 1 && isTest(commands[index - 1]));
    const output = isOptional ? walkBranches(scope, [skipped, walk]) : walk(scope);
    // A script goes on past `done && exit`.
    if (scope.analysis.apart?.isScript) scope.left = left;
    return output;
  });
  scope.succeeded = outer;
  // `$(a || b)` gives one of the two.
  return outputs.filter(Boolean).join(operators.includes('||') ? '\n' : '');
}

function walkLoop(name: Word, words: readonly Word[] | undefined, body: Body, scope: Scope, stdin: string): string {
  const items = new Set<string>();
  eachPossibility(scope, (one) => {
    const listed = words?.flatMap((word) => expandWord(one, word, stdin)) ?? lookUp(one, '@');
    for (const item of listed ?? [UNKNOWN]) items.add(item);
    return '';
  });
  const outputs = [...items].map((item) => {
    assign(scope, name.value, [item]);
    return walkList(body, scope, stdin);
  });
  return outputs.join('');
}

const list =
  (body: Body | undefined, stdin: string) =>
  (branch: Scope): string =>
    body ? walkList(body, branch, stdin) : '';

/** The arms up to the first that is sure to be taken, without those that are sure not to be. */
function walkArms<Arm>(
  scope: Scope,
  arms: readonly Arm[],
  isTaken: (arm: Arm) => ConditionResult,
  bodyOf: (arm?: Arm) => Body | undefined,
  stdin: string,
): string {
  const possible: (Body | undefined)[] = [];
  const isSettled = arms.some((arm) => {
    const outcome = isTaken(arm);
    if (outcome !== false) possible.push(bodyOf(arm));
    return outcome;
  });
  if (!isSettled) possible.push(bodyOf());
  return walkBranches(
    scope,
    possible.map((body) => list(body, stdin)),
  );
}

function walkIf(node: If, scope: Scope, stdin: string): string {
  const isTaken = ({ clause }: Pick<If, 'clause'>): ConditionResult => {
    walkList(clause, scope, stdin);
    return outcomeOfList(scope, clause);
  };
  return walkArms<Pick<If, 'clause' | 'then'>>(
    scope,
    [node, ...node.elif],
    isTaken,
    (arm) => (arm ? arm.then : node.else),
    stdin,
  );
}

function walkCase({ word, items }: Case, scope: Scope, stdin: string): string {
  for (const one of [word, ...items.flatMap((item) => item.pattern)]) followSubstitutions(scope, one);
  return walkArms(
    scope,
    items,
    (item) => matchesItem(scope, word, item),
    (item) => item?.body,
    stdin,
  );
}

/** A script's loop over its own arguments is run round by round, so that only the flags given take effect. */
function walkWhile({ kind, clause, body }: While, scope: Scope, stdin: string): string {
  const args = scope.analysis.apart?.isScript ? lookUp(scope, '@') : undefined;
  const test = clause.commands[0]?.command;
  if (args && test?.type === 'Command' && test.name?.text === 'getopts') {
    const [letters = '', name = ''] = test.args.map((arg) => (arg.type === 'Word' ? arg.value : ''));
    const { flags, operands } = parseOptions(
      args,
      (letters.match(/\w(?=:)/g) ?? []).map((letter) => `-${letter}`).join(' '),
      { stopsAtOperand: true },
    );
    assign(scope, 'OPTIND', [String(args.length - operands.length + 1)]);
    return flags
      .map((flag) => {
        assign(scope, name, [flag.name.slice(1)]);
        assign(scope, 'OPTARG', [flag.value ?? '']);
        return walkList(body, scope, stdin);
      })
      .join('');
  }
  let output = '';
  for (let round = 0; round <= (args?.length ?? 0); round += 1) {
    const before = lookUp(scope, '@')?.length;
    walkList(clause, scope, stdin);
    const outcome = outcomeOfList(scope, clause);
    if (outcome === undefined) return output + walkBranches(scope, [skipped, list(body, stdin)]);
    if (outcome !== (kind === 'while')) break;
    const { left } = scope;
    output += walkList(body, scope, stdin);
    if (lookUp(scope, '@')?.length !== before) continue;
    // It is some other loop, which a `break` may end before its `exit`.
    scope.left = left;
    break;
  }
  return output;
}

function walkPipeline(commands: readonly PipelineNode[], scope: Scope, stdin: string): string {
  const { effects } = scope.analysis;
  const first = effects.length;
  return commands.reduce((piped, command, index) => {
    const fed = index === 0 ? scope.fed : effects.slice(first, first + MOST_FED);
    return walkNode(command, commands.length > 1 ? { ...subshell(scope), fed } : scope, piped);
  }, stdin);
}

function walkCompound(
  node: PipelineNode | AndOr | (Body & { type: 'CompoundList' }),
  scope: Scope,
  stdin: string,
): string {
  switch (node.type) {
    case 'Command':
      return eachPossibility(scope, (one) => walkCommand(node, one, stdin));
    case 'AndOr':
      return walkAndOr(node, scope, stdin);
    case 'Pipeline':
      return walkPipeline(node.commands, scope, stdin);
    case 'Redirected':
      return eachPossibility(scope, (one) =>
        withRedirects(node.redirects, one, stdin, (input) => walkNode(node.command, one, input)),
      );
    case 'CompoundList':
      return walkList(node, scope, stdin);
    case 'BraceGroup':
      return walkList(node.body, scope, stdin);
    case 'Subshell':
      return walkList(node.body, subshell(scope), stdin);
    case 'If':
      return walkIf(node, scope, stdin);
    case 'Case':
      return walkCase(node, scope, stdin);
    case 'While':
      noteEndlessStarts(scope, node);
      return walkWhile(node, scope, stdin);
    case 'For':
    case 'Select':
      return walkLoop(node.name, node.wordlist, node.body, scope, stdin);
    case 'ArithmeticFor':
      noteEndlessStarts(scope, node);
      for (const part of [node.initialize, node.test, node.update]) if (part) followSubstitutions(scope, part);
      return walkList(node.body, scope, stdin);
    case 'Function':
      scope.functions.set(node.name.value, node);
      return '';
    case 'Coproc':
      return walkNode(node.body, subshell(scope), UNKNOWN);
    default:
      followSubstitutions(scope, node);
      return '';
  }
}

export const walkNode: typeof walkCompound = (node, scope, stdin) =>
  nested(scope.analysis, () => walkCompound(node, scope, stdin));

/** The shell runs the lines before a syntax error, so a broken script is still followed as far as it parses. */
export function walkScript(script: ParsedScript, scope: Scope, stdin: string): string {
  const [error] = script.errors ?? [];
  if (error) scope.analysis.effects.push({ kind: 'unparseable', cause: error.message });
  return walkList(script, scope, stdin);
}

/** The parser scans to the end again for each substitution that is still open, so those are counted first. */
function checkOpenSubstitutions(text: string): void {
  if (text.length < 2000) return;
  let open = 0;
  for (const [token] of text.matchAll(/[$<>][({]|[)}]/g)) {
    open = Math.max(0, open + (token.length === 2 ? 1 : -1));
    if (open > 2 * LIMITS.nesting) throw new LimitError(`it nests more than ${LIMITS.nesting} levels deep`);
  }
}

/** Rewriting scans ahead for each loop, so it is kept to commands of ordinary size. */
const LONGEST_ZSH = 20_000;

export function walkText(scope: Scope, text: string, stdin = UNKNOWN): string {
  checkLength(text);
  checkOpenSubstitutions(text);
  spend(scope.analysis, text.length);
  const written = withBashRedirects(text);
  const script = parse(written);
  const rewrites = script.errors?.length && written.length < LONGEST_ZSH ? [asBash, asPlainReading] : [];
  const readings = rewrites.map((rewrite) => parse(rewrite(written) ?? written));
  return walkScript(readings.find(({ errors }) => !errors?.length) ?? script, scope, stdin);
}
