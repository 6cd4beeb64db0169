// Programs that list files or run a command for each item.

import { isKnown, SOME_NAME, UNKNOWN } from '../../../core/marks.ts';
import { checkWordCount } from '../../analysis.ts';
import { remove, write } from '../../file-acts.ts';
import { parseOptions } from '../../options.ts';
import { type Call, linesOf, type Table, table } from '../../program.ts';
import { changeFolder, runScript, runWords } from '../../running.ts';
import { cwdOf, subshell } from '../../scope.ts';

/** Tests and options that leave out next to nothing, with the number of words that each takes. */
const NOT_SELECTIVE = table({
  '-depth -d -xdev -mount -follow -print -print0 -ls -delete -prune -a -and -o -or ! -not ( ) -true -noleaf': 0,
  '-type -mindepth -maxdepth -printf -regextype': 1,
});

interface Search {
  readonly names: string[];
  readonly commands: { readonly words: string[]; readonly inFolder: boolean }[];
  /** Its own words, without the values of tests and the commands that it runs. */
  readonly own: string[];
  isSelective: boolean;
}

function readExpression({ scope }: Call, words: readonly string[]): Search {
  const search: Search = { names: [], commands: [], own: [], isSelective: false };
  for (let at = 0; at < words.length; at += 1) {
    const word = words[at] ?? '';
    search.own.push(word === '-type' ? `-type ${words[at + 1]}` : word);
    if (/^-(exec|ok)(dir)?$/.test(word)) {
      const start = at + 1;
      while (at < words.length && words[at] !== ';' && !(words[at] === '+' && words[at - 1] === '{}')) at += 1;
      search.commands.push({ words: words.slice(start, at), inFolder: word.endsWith('dir') });
    } else if (/^-f(print[0f]?|ls)$/.test(word)) {
      write(scope, words[++at] ?? '');
    } else if (/^-i?name$/.test(word)) {
      const isLeftOut =
        /^(!|-not)$/.test(words[at - 1] ?? '') || (words[at + 2] === '-prune' && /^-or?$/.test(words[at + 3] ?? ''));
      at += 1;
      if (!isLeftOut) search.names.push(words[at] ?? '');
    } else {
      search.isSelective ||=
        NOT_SELECTIVE.get(word) === undefined || (word === '-type' && !/^[fd]$/.test(words[at + 1] ?? ''));
      at += NOT_SELECTIVE.get(word) ?? 0;
    }
  }
  return search;
}

/** A pattern for each kind of result, such as `src/**` followed by the name searched for. */
function resultsUnder(roots: readonly string[], names: readonly string[]): string[] {
  checkWordCount({ length: roots.length * names.length });
  return roots.flatMap((root) =>
    names.map((name) => `${root.replace(/\/$/, '')}/**/${isKnown(name) ? name : SOME_NAME}`),
  );
}

/** `-delete` leaves a folder that holds anything. */
const findsOnlyEmpty = (words: readonly string[]): boolean =>
  words.some((word, at) => /^-(empty|type d)$/.test(word) && !/^(!|-not)$/.test(words[at - 1] ?? '')) &&
  !words.some((word) => /^-or?$/.test(word));

function find(call: Call): string {
  const { scope } = call;
  if (call.args.includes('--help')) return UNKNOWN;
  const args = call.args.slice(
    Math.max(
      0,
      call.args.findIndex((arg) => !/^-([HLPEXsx]|O\d)$/.test(arg)),
    ),
  );
  const start = args.findIndex((arg) => /^[-(!]/.test(arg));
  const [given, expression] = start === -1 ? [args, []] : [args.slice(0, start), args.slice(start)];
  const { names, commands, own, isSelective } = readExpression(call, expression);
  const selected = names.map((name) => (name === '*' && isSelective ? SOME_NAME : name));
  const results = resultsUnder(
    given.length > 0 ? given : ['.'],
    names.length > 0 ? selected : [isSelective ? SOME_NAME : '*'],
  );

  let output = '';
  for (const result of results) {
    if (own.includes('-delete'))
      remove(scope, result, { recursive: names.length === 0 && !isSelective, keepsContent: findsOnlyEmpty(own) });
    for (const { words, inFolder } of commands) {
      const child = subshell(scope);
      // The command runs in each folder in turn, so between them its paths are all the results.
      const path = inFolder && !/^[/\ufdd0]/.test(result) ? `${cwdOf(scope)}/${result}` : result;
      if (inFolder) changeFolder(child, result.replace(/\/\*\*\/.*/, `/${SOME_NAME}`));
      output += runWords(
        child,
        words.map((word) => word.replaceAll('{}', () => path)),
      );
    }
  }
  if (own.includes('-printf')) return UNKNOWN;
  return commands.length > 0 ? output : `${results.join('\n')}\n`;
}

function fd({ args, scope }: Call): string {
  const exec = args.findIndex((arg) => /^(-[xX]|--exec(-batch)?)$/.test(arg));
  const options = parseOptions(
    exec === -1 ? args : args.slice(0, exec),
    '-e -t -d -E -S --extension --type --exclude --max-depth',
  );
  const roots = options.operands.slice(1);
  const findsAll =
    /^(\.\*?)?$/.test(options.operands[0] ?? '') &&
    options.flags.every(({ name }) => /^(-[HIu0t]|--(hidden|no-ignore|unrestricted|print0|type))$/.test(name)) &&
    options.values('-t --type').every((type) => /^[fd]/.test(type));
  const results = resultsUnder(roots.length > 0 ? roots : ['.'], [findsAll ? '*' : SOME_NAME]);
  if (exec === -1) return `${results.join('\n')}\n`;
  return results.map((result) => runWords(subshell(scope), withItem(args.slice(exec + 1), '{}', result))).join('');
}

/** Puts the item in place of the placeholder, or last if there is none. */
function withItem(words: readonly string[], placeholder: string, item: string): string[] {
  const isPlaced = words.some((word) => word.includes(placeholder));
  return isPlaced ? words.map((word) => word.replaceAll(placeholder, () => item)) : [...words, item];
}

const XARGS_VALUED =
  '-I -J -n -P -L -s -d -E -a -S -R --max-args --max-procs --max-chars --process-slot-var --delimiter --arg-file';
const PARALLEL_VALUED =
  '-j -P -n -N -I -S -a -d -L -C -E -s --jobs --colsep --joblog --results --res --tmpdir --workdir --wd --timeout --delay --retries --halt --max-args --max-procs --arg-file --delimiter --sshlogin --env --tagstring --load --memfree --nice --block';

function xargs({ args, scope, stdin }: Call): string {
  const options = parseOptions(args, XARGS_VALUED, {
    stopsAtOperand: true,
    attached: '-i -l -e',
  });
  const input = options.has('-a --arg-file') ? UNKNOWN : stdin;
  const command = options.operands.length > 0 ? options.operands : ['echo'];
  if (options.has('-I -J -i --replace')) {
    const placeholder = options.values('-I -J -i --replace')[0] || '{}';
    const replaced = (line: string): string[] => command.map((word) => word.replaceAll(placeholder, () => line));
    return linesOf(input)
      .map((line) => runWords(subshell(scope), replaced(line)))
      .join('');
  }
  const items = options.has('-0 -d --null --delimiter') ? linesOf(input) : input.split(/\s+/).filter(Boolean);
  return runWords(subshell(scope), [...command, ...items]);
}

function parallel({ args, scope, stdin }: Call): string {
  const options = parseOptions(args, PARALLEL_VALUED, { stopsAtOperand: true });
  if (options.has('--dry-run')) return UNKNOWN;
  const split = options.operands.indexOf(':::');
  const command = split === -1 ? options.operands : options.operands.slice(0, split);
  const input = options.has('-a --arg-file') ? UNKNOWN : stdin;
  const items = split === -1 ? linesOf(input) : options.operands.slice(split + 1).filter((item) => item !== ':::');
  const words = command.map((word) => word.replace(/\{\d*[./]*\}/g, '{}'));
  // With -q the words stay as they are. Otherwise a shell reads them again, with the item quoted.
  const run = (item: string): string => {
    if (command.length === 0) return runScript(scope, item);
    if (options.has('-q --quote')) return runWords(subshell(scope), withItem(words, '{}', item));
    return runScript(scope, words.join(' ') === '{}' ? item : withItem(words, '{}', '"$1"').join(' '), [item]);
  };
  return items.map(run).join('');
}

export const FINDERS: Table = table({ find, 'fd fdfind': fd, xargs, parallel });
