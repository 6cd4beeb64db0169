// Programs whose output can be told from their arguments, and which often name the target of a later command.

import { EVERY_NAME, isKnown, SOME_NAME, startsUnknown, UNKNOWN, withoutMarks } from '../../core/marks.ts';
import { nameOf } from '../../machine/paths.ts';
import { spend } from '../analysis.ts';
import { write } from '../file-acts.ts';
import { parseOptions } from '../options.ts';
import { type Call, type Table, table } from '../program.ts';
import { assign, cwdOf, lookUp, tempFolder } from '../scope.ts';
import { isPattern, pathOf } from '../targets.ts';

const lines = (items: readonly string[]): string => items.map((item) => `${item}\n`).join('');

const ESCAPED_LETTERS: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '\\': '\\' };

/** A format takes three octal digits. `echo -e` and `%b` take a zero before them too. */
function unescaped(text: string, isFormat = false): string {
  const octal = isFormat ? '[0-7]{1,3}' : '0?[0-7]{1,3}';
  const escapes = new RegExp(
    `\\\\(?:x([\\da-fA-F]{1,2})|u([\\da-fA-F]{1,4})|U0{0,4}([\\da-fA-F]{1,4})|(${octal})|([ntr\\\\]))`,
    'g',
  );
  return text.replace(escapes, (_, x?: string, u?: string, long?: string, digits?: string, letter?: string) => {
    if (letter) return ESCAPED_LETTERS[letter] ?? '';
    // A zero byte separates names just as a line end does.
    return withoutMarks(String.fromCharCode(Number.parseInt(x ?? u ?? long ?? digits ?? '', digits ? 8 : 16) || 10));
  });
}

function echo({ args }: Call): string {
  const start = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
  const text = start === -1 ? '' : args.slice(start).join(' ');
  return `${args.slice(0, start).some((flag) => flag.includes('e')) ? unescaped(text) : text}\n`;
}

function printf({ args, scope }: Call): string {
  const options = parseOptions(args, '-v', { stopsAtOperand: true });
  const [format = '', ...values] = options.operands;
  let [text, used] = ['', 0];
  do {
    const before = used;
    spend(scope.analysis, format.length);
    text += unescaped(format, true).replace(/%[-\d.]{0,9}[a-z%]/gi, (slot) => {
      const value = slot === '%%' ? '%' : (values[used++] ?? '');
      return slot.endsWith('b') ? unescaped(value) : value;
    });
    if (used === before) break;
  } while (used < values.length);
  for (const name of options.values('-v')) assign(scope, name, [text]);
  return options.has('-v') ? '' : text;
}

function mktemp({ args, scope }: Call): string {
  const options = parseOptions(args, '-p --suffix');
  const [template] = options.operands;
  const isInTemp = !template || options.has('-t -p --tmpdir');
  const folder = options.values('-p --tmpdir')[0] ?? lookUp(scope, 'TMPDIR')?.[0] ?? tempFolder(scope.analysis);
  // The count keeps the files of one command apart.
  const name = `${(template ?? 'tmp.').replace(/X{3,}/, '')}${scope.analysis.steps}`;
  const path = isInTemp ? `${folder}/${name}` : name;
  if (!options.has('-u --dry-run')) write(scope, path, { makesFolder: true });
  return `${path}\n`;
}

function list({ args }: Call): string {
  const options = parseOptions(args, '-I --ignore');
  if (options.has('-l')) return UNKNOWN;
  const asGiven = options.operands.filter((word) => options.has('-d') || isPattern(word));
  if (options.operands.length === 0) return lines([EVERY_NAME]);
  return lines(asGiven.length > 0 ? asGiven : [SOME_NAME]);
}

function dirname(path: string): string {
  const trimmed = path.replace(/(?<=[^/])\/$/, '');
  if (!trimmed.includes('/')) return startsUnknown(path) ? UNKNOWN : '.';
  return trimmed.slice(0, trimmed.lastIndexOf('/')) || '/';
}

export const PRINTERS: Table = table({
  echo,
  printf,
  mktemp,
  ls: list,
  pwd: ({ scope }) => `${cwdOf(scope)}\n`,
  dirname: ({ args }) => lines(parseOptions(args).operands.map(dirname)),
  basename: ({ args }) => {
    const [path = '', suffix = ''] = parseOptions(args, '-s').operands;
    const name = nameOf(path.replace(/\/$/, ''));
    if (!isKnown(name)) return `${SOME_NAME}\n`;
    return `${suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name}\n`;
  },
  'realpath readlink': ({ args, scope }) => lines(parseOptions(args).operands.map((word) => pathOf(scope, word))),
  which: ({ args }) => lines(parseOptions(args).operands.map((name) => `/${SOME_NAME}/${name}`)),
  printenv: ({ args: [name = ''], scope }) => lookUp(scope, name)?.[0] ?? UNKNOWN,
  'date seq whoami id uname hostname uuidgen nproc arch expr': () => `${SOME_NAME}\n`,
});
