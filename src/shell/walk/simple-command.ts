// One simple command: its assignments, its words, and the function or program that they name.

import type { Assignment, Command } from 'unbash';
import { DECODED, derivedFrom, isKnown, isRemote, UNKNOWN } from '../../core/marks.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { checkWordCount, nested, spend } from '../analysis.ts';
import { assignedFrom, variableIn } from '../env-addresses.ts';
import { contentOf } from '../file-acts.ts';
import { DECODED_RUN, hasActs, recordLoss, recordRun } from '../irreversible/record.ts';
import type { Call } from '../program.ts';
import { BUILTINS } from '../programs/builtins.ts';
import { decodes } from '../programs/decoders.ts';
import { programsNamed } from '../programs/index.ts';
import { assign, lookUp, type Scope, subshell, type Value } from '../scope.ts';
import { noteScriptFile, scriptAt } from '../scripts/follow.ts';
import { globMatches } from '../targets.ts';
import { expandText, expandWord } from './expand.ts';
import { callFunction, declareLocal } from './functions.ts';
import { withRedirects } from './redirects.ts';

function assignedValue(scope: Scope, { name, value, append, index }: Assignment, stdin: string): Value {
  const before = append || index ? (lookUp(scope, name) ?? []) : [];
  if (value.type === 'ArrayValue') {
    const items = [...before, ...value.elements.flatMap((word) => expandWord(scope, word, stdin))];
    checkWordCount(items);
    return items;
  }
  const text = expandText(scope, value, stdin);
  spend(scope.analysis, before.join('').length);
  if (index) return [...before, text];
  return append ? [before.join('') + text] : assignedFrom(scope, value.text, [text]);
}

/** Runs a script by its path: one that the command itself has just written or downloaded, or one on disk. */
function runFile(scope: Scope, word: string, args: readonly string[], stdin: string): string | undefined {
  const path = word.replace(/^\.\\/, './');
  if (!path.includes('/')) return undefined;
  noteScriptFile(scope, path);
  const written = contentOf(scope, path);
  const content = written === UNKNOWN ? scriptAt(scope, path)?.text : written;
  const isText = written !== UNKNOWN || /^[\s -~]*$/.test(content?.slice(0, 200) ?? '');
  if (content === undefined || !(isText || content.startsWith('#!'))) return undefined;
  const usual = /\.ps1$/i.test(path) ? 'pwsh -File' : 'sh';
  const [interpreter = '', ...flags] = (/^#!\s*(?:\S*\/env\s+(?:-S\s+)?)?(.+)/.exec(content)?.[1] ?? usual)
    .trim()
    .split(/\s+/);
  const call = { program: nameOf(interpreter), args: [...flags, path, ...args], stdin, scope };
  return programsNamed(call.program).programs.map((follow) => follow(call) ?? undefined)[0];
}

/** After `--` these take names of tests or topics. */
const TAKES_NAMES =
  /^(man|tldr|whatis|type|hash|getopt|pytest|jest|vitest|mocha|playwright|rspec|eslint|shellcheck|pgrep|pkill)$/;

/** A program that we do not know may be a launcher, so a command that we do know after its `--` is followed. */
function runAfterDashes({ program, args, scope, stdin }: Call): void {
  const words = args.includes('--') && !TAKES_NAMES.test(program) ? args.slice(args.indexOf('--') + 1) : [];
  const name = nameOf(words[0] ?? '');
  if (words.length > 1 && (programsNamed(name).isDescribed || hasActs(name))) walkWords(subshell(scope), words, stdin);
}

function programIn({ analysis }: Scope, word: string): string {
  // In zsh, `=rm` is the path of rm.
  const name = nameOf(word.replaceAll('\\', '/')).replace(/^=(?=\w)/, '');
  const isGlob = word.startsWith('/') && /[*?[]/.test(name);
  const matched = isGlob
    ? analysis.project.machine.files.list(parentOf(word)).find((file) => globMatches(name, file))
    : name;
  return (matched ?? name).replace(/\.(exe|cmd|bat)$/i, '');
}

/** Follows a command whose words are already expanded, and gives its output. */
export function walkWords(scope: Scope, [word, ...args]: readonly string[], stdin: string): string {
  if (word === undefined) return '';
  checkWordCount(args);
  return nested(scope.analysis, () => {
    const { effects } = scope.analysis;
    if (isRemote(word)) effects.push({ kind: 'run-remote', interpreter: 'the shell' });
    if (word.startsWith(DECODED)) recordLoss(scope, DECODED_RUN, 'the shell');
    // A variable in front of a command, such as $SUDO, is usually empty or a wrapper. Before `-rf` it is rm.
    if (word === UNKNOWN)
      return walkWords(scope, /^-([rR]f|f[rR])$/.test(args[0] ?? '') ? ['rm', ...args] : args, stdin) || UNKNOWN;
    const program = programIn(scope, word);
    const gitVerb = /^git-([a-z][a-z-]*)$/.exec(program)?.[1];
    const call = { program, typedAs: word, args, stdin, scope };
    const builtin = BUILTINS.get(word);
    // The branch that defines a function may not be taken, so the program of that name is followed as well.
    const fromFunction = callFunction(scope, word, args, stdin);
    if (fromFunction !== undefined && scope.analysis.apart?.isScript) return fromFunction;
    if (builtin) return builtin(call) ?? '';
    if (isKnown(program) && fromFunction === undefined) recordRun(call);
    if (gitVerb) return walkWords(scope, ['git', gitVerb, ...args], stdin);
    const fromScript = runFile(scope, word, args, stdin);
    const { programs, isDescribed } = programsNamed(program);
    if (!isDescribed && fromFunction === undefined) runAfterDashes(call);
    const outputs = programs.map((follow) => follow(call) ?? undefined);
    const output =
      fromFunction ?? fromScript ?? outputs.find((one) => one !== undefined) ?? derivedFrom(stdin, ...args);
    return output === UNKNOWN && (stdin === DECODED || decodes(call)) ? DECODED : output;
  });
}

export function walkCommand(command: Command, scope: Scope, piped: string): string {
  const { effects } = scope.analysis;
  const [first, fed] = [effects.length, scope.fed];
  const words = command.name ? expandWord(scope, command.name, piped) : [];
  checkWordCount(command.args);
  // Only `export`, `local` and their kin have assignments among their arguments, and they expand all before setting any.
  const declared = new Map<string, Value>();
  const unknownWords: { word: string; variable?: string }[] = [];
  for (const arg of command.args) {
    if (arg.type === 'Assignment') declared.set(arg.name, assignedValue(scope, arg, piped));
    for (const word of arg.type === 'Assignment' ? [] : expandWord(scope, arg, piped)) {
      words.push(word);
      if (!isKnown(word)) unknownWords.push({ word, variable: variableIn(scope, arg.text) });
    }
  }
  scope.unknownWords = unknownWords;
  declareLocal(scope, words, [...declared.keys()]);
  for (const [name, value] of declared) assign(scope, name, value);
  if (effects.length > first) scope.fed = [...(fed ?? []), ...effects.slice(first)];
  const assignments = command.prefix.filter((item) => item.type === 'Assignment');
  const result = withRedirects(command.redirects, scope, piped, (stdin) => {
    const before = assignments.map(({ name }) => [name, scope.variables.get(name)] as const);
    for (const assignment of assignments) assign(scope, assignment.name, assignedValue(scope, assignment, stdin));
    // `$(< file)` gives the file.
    if (!command.name) return assignments.length === 0 && stdin !== piped ? stdin : '';
    const output = walkWords(scope, words, stdin);
    for (const [name, value] of before) {
      if (value) scope.variables.set(name, value);
      else scope.variables.delete(name);
    }
    return output;
  });
  scope.fed = fed;
  return result;
}
