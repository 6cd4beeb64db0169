// Works out the path or URL that an expression in inline code stands for.

import { DECODED, REMOTE, SOME_NAME, UNKNOWN } from '../../core/marks.ts';
import { parentOf } from '../../machine/paths.ts';
import { nested, spend } from '../analysis.ts';
import type { Call } from '../program.ts';
import { cwdOf, lookUp, tempFolder } from '../scope.ts';
import { type InlineSource, splitTopLevel } from './source.ts';

export interface Inline extends InlineSource {
  readonly call: Call;
  /** Where in the code the expression is used; only assignments before it count. */
  readonly at: number;
  /** The path of the code's file, if it has one. */
  readonly file?: string;
}

/** Calls whose arguments, joined by slashes, are the result. */
const JOINS =
  /(?:^|\.)(?:Path|PurePath|Pathname|join|resolve|expanduser|expand_path|abspath|realpath|normalize|str|URI|URL|parse|Request|new)$/;
const HOME = /(?:\bPath\.home|\bhomedir|\bDir\.home)(?:\(\))?$/;
const CWD = /(?:\bgetcwd|\bcwd|\bDir\.pwd|^__dirname)(?:\(\))?$/;
const TEMP = /\b(?:mkdtemp(?:Sync)?|mktmpdir|tempdir|TemporaryDirectory|gettempdir|tmpdir)\b/;
const FETCH = /\b(?:(?:requests|httpx|HTTP)\.get|urlopen|fetch)\(/;
const DECODES =
  /^(?:[\w.]*(?:b64decode|atob|base64_decode|decode64|decode_base64)\(|Buffer\.from\((?=[^()]*,))(§\d+§)?/;
const LISTING = /\b(?:r?glob|iglob|listdir|iterdir|scandir|walk|readdirSync)\(/;

/** How far back an assignment is looked for. */
const NEARBY = 20_000;

/** Where a name got its value: an assignment or a list's callback before its use, or the `for` of a comprehension just after. */
function bindingOf({ code, at }: Inline, name: string): { start: number; text: string } | undefined {
  const identifier = name.replace('$', '\\$');
  const from = Math.max(0, at - NEARBY);
  const before = new RegExp(
    String.raw`(?<![\w.$])${identifier}\s{0,9}(?:=(?![=>])|\s(?:in|of)\s)|\bas ${identifier}\b`,
    'g',
  );
  const last = [...code.slice(from, at).matchAll(before)].at(-1);
  if (last) return { start: from + last.index, text: last[0] };
  const callback = new RegExp(String.raw`\[[§\d, ]+\]\.(?:forEach|map)\(\(?${identifier}\)? ?=>`).exec(
    code.slice(from, at),
  );
  if (callback) return { start: from + callback.index, text: '' };
  const ahead = new RegExp(`^[^\\n;]+? for (${identifier} in )`).exec(code.slice(at, at + 200));
  return ahead?.[1] ? { start: at + ahead[0].length - ahead[1].length, text: ahead[1] } : undefined;
}

/** The expression that a name was last given, as it is written. */
export function expressionFor(inline: Inline, name: string): string | undefined {
  const binding = bindingOf(inline, name);
  return binding && splitTopLevel(inline.code, ',', binding.start + binding.text.length).parts[0];
}

function assigned(inline: Inline, name: string): string {
  spend(inline.call.scope.analysis, Math.min(inline.at, NEARBY) / 10);
  const binding = bindingOf(inline, name);
  if (!binding) return UNKNOWN;
  const { start, text } = binding;
  if (text.startsWith('as ')) {
    return TEMP.test(inline.code.slice(Math.max(0, start - 60), start)) ? evaluate(inline, 'mkdtemp') : UNKNOWN;
  }
  const [expression = ''] = splitTopLevel(inline.code, ',:', start + text.length).parts;
  // Each item of a list gives a line.
  const items = /^[[(]/.test(expression) ? splitTopLevel(`(${expression.slice(1)}`, ',', 1).parts : [expression];
  return items.map((item) => evaluate({ ...inline, at: Math.min(start, inline.at - 1) }, item)).join('\n');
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
  if (inline.file && /^(__dirname|__dir__|__DIR__|import\.meta\.dir(name)?)$/.test(term)) return parentOf(inline.file);
  const [decodes, encoded = ''] = DECODES.exec(term) ?? [];
  if (decodes)
    return literal(encoded)
      ? Buffer.from(literal(encoded) ?? '', 'base64')
          .toString('latin1')
          .replaceAll('\0', '')
      : DECODED;
  if (HOME.test(term)) return home;
  if (CWD.test(term)) return cwdOf(scope);
  if (/^\$?\w+$/.test(term) && !TEMP.test(term)) return assigned(inline, term);

  const plain = term
    .replace(/require\(§\d+§\)|__import__\(§\d+§\)/g, 'module')
    .replace(/\.(expanduser|resolve|absolute)\(\)$/, '');
  const open = plain.indexOf('(');
  const { parts, end } = splitTopLevel(plain, ',', open + 1);
  if (open !== -1 && end === plain.length - 1 && (open === 0 || JOINS.test(plain.slice(0, open)))) {
    // A URL's base comes second.
    const base = /\bURL$/.test(plain.slice(0, open)) && parts[1]?.replace(/^import\.meta\.url$/, '__dirname');
    return (base ? [base, parts[0] ?? ''] : parts)
      .filter((part) => !/^(\w+\s*=|\{)/.test(part))
      .map((part) => evaluate(inline, part))
      .join('/');
  }
  if (FETCH.test(term)) return REMOTE;
  if (TEMP.test(term)) return `${tempFolder(scope.analysis)}/${SOME_NAME}`;
  if (!LISTING.test(term)) return UNKNOWN;
  const named = /§\d+§/.exec(term)?.[0];
  const folder = named && termValue(inline, named).replace(/\/?[^/]*\*.*/, '');
  return `${folder || '.'}/${SOME_NAME}`;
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
