// Records a command that runs, and what patterns/irreversible/ says that it would do for good.

import { effectsOfKind } from '../../core/effect.ts';
import { isAmong } from '../../core/flags.ts';
import type { Loss } from '../../core/irreversible.ts';
import { isKnown, UNKNOWN } from '../../core/marks.ts';
import type { Call } from '../program.ts';
import { lookUp, ownVariables, type Scope } from '../scope.ts';
import { fedText, textOnDisk } from '../scripts/disk.ts';
import acts from './act-index.build.ts';
import { type ActPattern, entriesFor, type QueryLanguage } from './act-index.ts';
import { databaseLoss } from './database.ts';
import { type Command, type CommandMatch, isFlag, matchArguments, matchCommand } from './pattern.ts';
import { serviceLoss } from './services.ts';
import { destructiveStatement } from './statements.ts';

const REHEARSES =
  /^(--?(help|dry-?run|what-?if|preview(-only)?|pretend|noop|no-act|simulate|generate-cli-skeleton|validate-only)(=(?!false|none).*)?|\/\?)$/i;
const NAMES_TARGET = /^(-[fa]|--(name|app|stack|bucket|[\w-]*-(name|id|ids|identifier|arn|url)))$/;

export const FORK_BOMB: Loss = {
  rule: 'machine.disrupt',
  does: 'starts copies of itself until the machine stops answering',
  instead: 'Start a fixed number of processes in a loop.',
};

export const DECODED_RUN: Loss = {
  rule: 'exec.decoded',
  does: 'runs text that is decoded only then, so nobody has read it',
  instead: 'Decode it to a file, read the file, then run it in a separate command.',
};

export function recordLoss(
  scope: Scope,
  { rule, does, instead, unlessAsked }: Loss,
  command: string,
  localKey?: string,
): void {
  scope.analysis.effects.push({ kind: 'irreversible', rule, does, instead, unlessAsked, command, localKey });
}

function onlyRehearses({ program, args }: Command): boolean {
  const asksForHelp =
    args[0] === 'help' || args.join() === '--version' || (args.at(-1) === '-h' && program !== 'shutdown');
  return asksForHelp || args.some((arg) => REHEARSES.test(arg)) || (args.at(-1) === 'help' && program === 'aws');
}

/** The words that say what is done and to what. The others may hold a password. */
function wordsOf(program: string, { words, rest }: CommandMatch): string {
  const targets = rest.filter(({ text, after }) => (!after || NAMES_TARGET.test(after)) && !/[\s=]/.test(text));
  const named = targets.map(({ text }) => text).filter((text) => !words.join(' ').split(' ').includes(text));
  return [program, ...words, ...named.slice(0, 3)].join(' ').replace(/(?<=:\/\/)[^\s/]*@|\?\S*/g, '');
}

const SCRIPT_FILE = /\.(c?sql|cql|psql|ddl|js|cypher|surql|rb)$/i;
/** psql's `\i`, SQLite's `.read` and MySQL's `source`. */
const INCLUDE = /^[ \t]*(?:\\ir?|\\include|\\\.|\.read|source)[ \t]+['"]?([^\s'";]+)/gim;

/** Each argument is tried as a statement and as a file of them, so no client's flags need to be known. */
function statementsOf({ args, stdin, scope }: Call, language: QueryLanguage): string {
  const values = args.map((arg) => arg.replace(/^(--[\w-]+=|-[cefqQ](?=\S))/, ''));
  const files = values.filter((value, at) => SCRIPT_FILE.test(value) || /^(-f|--file)$/.test(args[at - 1] ?? ''));
  const outputs = values.filter((_, at) => /^(-o|--output|-L|--log-file)$/.test(args[at - 1] ?? ''));
  const onDisk = (file: string): string => (outputs.includes(file) ? '' : (textOnDisk(scope, file, 'query') ?? ''));
  const isPartlyUnknown = [stdin, ...args].some((text) => !isKnown(text));
  const given = language === 'redis' ? [] : values.filter((value) => !isFlag(value) || /\s/.test(value));
  const texts = [...given, stdin, ...files.map(onDisk), isPartlyUnknown ? fedText(scope, 'query') : ''];
  const included = texts.flatMap((text) => [...text.matchAll(INCLUDE)].map(([, file = '']) => onDisk(file)));
  // One text, since a transaction may span several -c flags.
  return [...texts, ...included].filter((text) => text !== UNKNOWN).join('\n;\n');
}

function judge(call: Call, entry: ActPattern, match: CommandMatch): void {
  const { language } = entry;
  const statements = language ? statementsOf(call, language) : '';
  const statement = language && destructiveStatement(language, statements);
  const loss = language && !statement ? undefined : databaseLoss(call, entry.database, statements);
  const command = statement ? `${call.program}: ${statement}` : wordsOf(call.program, match);
  if (loss) recordLoss(call.scope, entry, command, loss.localKey);
}

export const hasActs = (program: string): boolean =>
  acts.index.includes(` ${program}:`) || isAmong(acts.servicePrograms, program);

export function recordActs(call: Call): void {
  const { args, stdin, scope } = call;
  const program = call.program.toLowerCase();
  if (!hasActs(program)) return;
  const fedBy = effectsOfKind(scope.fed ?? [], 'run').flatMap((run) => [run.program, ...run.args]);
  const command = { program, args, stdin, fedBy, variable: (name: string) => lookUp(scope, name)?.[0] };
  if (onlyRehearses(command)) return;

  const before = scope.analysis.effects.length;
  let isDescribed = false;
  for (const entry of entriesFor(acts, program)) {
    const [match] = entry.run.flatMap((pattern) => matchCommand(pattern, command) ?? []);
    isDescribed ||= match !== undefined && !entry.language;
    if (!match || entry.unless?.some((pattern) => matchArguments(pattern, command))) continue;
    judge({ ...call, program }, entry, match);
    if (scope.analysis.effects.length > before) return;
  }
  const found = isAmong(acts.servicePrograms, program) && !isDescribed ? serviceLoss(command) : undefined;
  if (found) recordLoss(scope, found.loss, wordsOf(program, found.match));
}

export function recordRun(call: Call): void {
  call.scope.analysis.effects.push({
    kind: 'run',
    program: call.program,
    args: call.args,
    ...ownVariables(call.scope),
  });
  recordActs(call);
}
