// Works out the path or URL that an expression in inline code stands for.
import { nested } from '../analysis.ts';
import { SOME_NAME, UNKNOWN } from '../marks.ts';
import type { Call } from '../program.ts';
import { cwdOf, lookUp, tempFolder } from '../scope.ts';
import { type Source, splitTopLevel } from './source.ts';

export interface Inline extends Source {
  readonly call: Call;
  /** Where in the code the expression is used; only assignments before it count. */
  readonly at: number;
}

/** Calls whose arguments, joined by slashes, are the result. */
const JOINS =
  /(?:^|\.)(?:Path|PurePath|Pathname|join|resolve|expanduser|expand_path|abspath|realpath|normalize|str|URI|URL|parse|Request|new)$/;
const HOME = /(?:\bPath\.home|\bhomedir|\bDir\.home)(?:\(\))?$/;
const CWD = /(?:\bgetcwd|\bcwd|\bDir\.pwd)(?:\(\))?$/;
const TEMP = /\b(?:mkdtemp(?:Sync)?|mktmpdir|tempdir|TemporaryDirectory|gettempdir|tmpdir)\b/;
const LISTING = /\b(?:r?glob|iglob|listdir|iterdir|scandir|walk|readdirSync)\((?:(§\d+§))?/;

function assigned(inline: Inline, name: string): string {
  const identifier = name.replace('$', '\\$');
  const pattern = new RegExp(String.raw`(?<![\w.$])${identifier}\s*(?:=(?!=)|\s(?:in|of)\s)|\bas ${identifier}\b`, 'g');
  const last = [...inline.code.slice(Math.max(0, inline.at - 20_000), inline.at).matchAll(pattern)].at(-1);
  if (!last) return UNKNOWN;
  const at = Math.max(0, inline.at - 20_000) + last.index;
  if (last[0].startsWith('as '))
    return TEMP.test(inline.code.slice(Math.max(0, at - 60), at)) ? evaluate(inline, 'mkdtemp') : UNKNOWN;
  const [expression = ''] = splitTopLevel(inline.code, ',:', at + last[0].length).parts;
  // Each item of a list gives a line.
  const items = /^[[(]/.test(expression) ? splitTopLevel(`(${expression.slice(1)}`, ',', 1).parts : [expression];
  return items.map((item) => evaluate({ ...inline, at }, item)).join('\n');
}

function termValue(inline: Inline, term: string): string {
  const { scope, args } = inline.call;
  const literal = (text: string): string | undefined =>
    inline.strings[Number(/^§(\d+)§$/.exec(text)?.[1] ?? Number.NaN)];
  const home = lookUp(scope, 'HOME')?.[0] ?? UNKNOWN;
  const string = literal(term);
  if (string !== undefined) {
    const filled = string.split('\0').map((piece, index) => (index % 2 === 0 ? piece : evaluate(inline, piece)));
    return filled.join('').replace(/^~(?=\/|$)/, () => home);
  }
  const variable = /\b(?:environ(?:\.get)?|getenv|env|ENV)[.[({]{1}(§\d+§|\w+|'\w+')/.exec(term)?.[1];
  if (variable && !JOINS.test(term.split('(')[0] ?? ''))
    return lookUp(scope, literal(variable) ?? variable.replaceAll("'", ''))?.[0] ?? UNKNOWN;
  const argument = /^(?:sys|process)\.argv\[(\d)\]$/.exec(term)?.[1];
  if (argument) return args[Number(argument) - 1] ?? UNKNOWN;
  if (HOME.test(term)) return home;
  if (CWD.test(term)) return cwdOf(scope);
  if (/^\$?\w+$/.test(term) && !TEMP.test(term)) return assigned(inline, term);

  const plain = term
    .replace(/require\(§\d+§\)|__import__\(§\d+§\)/g, 'module')
    .replace(/\.(expanduser|resolve|absolute)\(\)$/, '');
  const open = plain.indexOf('(');
  const { parts, end } = splitTopLevel(plain, ',', open + 1);
  if (open !== -1 && end === plain.length - 1 && (open === 0 || JOINS.test(plain.slice(0, open)))) {
    return parts
      .filter((part) => !/^(\w+\s*=|\{)/.test(part))
      .map((part) => evaluate(inline, part))
      .join('/');
  }
  if (TEMP.test(term)) return `${tempFolder(scope.analysis)}/${SOME_NAME}`;
  if (!LISTING.test(term)) return UNKNOWN;
  const folder = literal(/§\d+§/.exec(term)?.[0] ?? '');
  return `${folder === undefined ? '.' : termValue(inline, /§\d+§/.exec(term)?.[0] ?? '').replace(/\/?[^/]*\*.*/, '') || '.'}/${SOME_NAME}`;
}

export function evaluate(inline: Inline, expression: string): string {
  return nested(inline.call.scope.analysis, () => {
    const bare = expression.trim().replace(/^(?:\w+\s*=(?![=>])|new |await )\s*/, '');
    // Perl joins strings with a dot.
    const pieces = splitTopLevel(bare.replace(/(?<=§|\})\s*\.\s*(?=§|\$)| \. /g, '+'), '+').parts;
    return pieces
      .map((piece) =>
        splitTopLevel(piece, '/')
          .parts.map((term) => termValue(inline, term))
          .join('/'),
      )
      .join('');
  });
}
