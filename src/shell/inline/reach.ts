// Tells the code that runs when a program starts from the handlers, unused functions and other subcommands in its file.
// It goes by indentation, which every language that we read has in practice.

import type { InlineSource } from './source.ts';

const DEFINES =
  /^(?:(?:export|default|async|static|public|private|protected) )*(?:(?:def|function\*?|sub) (?:self\.)?([\w$]+)|(?:const|let|var) ([\w$]+)[^=]{0,80}= ?(?:async )?(?:function\b|\(.*(?:=>|[({]$)|\w+ =>|\($)|(?!if|for|while|switch|catch|with)([\w$]+)\([^()]*\)[^()=]{0,80}\{$)/;
const HANDLES =
  /(\.(get|post|put|patch|delete|all|use|on|action|command|route|tool|handle)|\b(createServer|serve|describe|it|test|(before|after)(Each|All)?))\(.*(=>|function\b|\{$|\($)|^(task|namespace|get|post|delete) .* do\b/;
const CHOOSES = /^(\} )?(else )?(if|elif|elsif|unless|case|when)\b/;
const ABOUT_ARGUMENTS = /^(case|when) |\b(argv|args?|opts?|options|flags?|command|cmd|action|mode|subcommand)\b/i;
const IS_USUAL = /__main__|__FILE__|require\.main|import\.meta|\bnot\b|!|\bunless\b|\blen\(|\.length\b/;

const MOST_CALLERS = 20;

/** Gives a test of whether the code at a position runs, when the program is started with these arguments. */
export function reachIn({ code, strings }: InlineSource, args: readonly string[]): (at: number) => boolean {
  const lineStart = (at: number): number => (at === 0 ? 0 : code.lastIndexOf('\n', at - 1) + 1);

  /** The start of the line itself, then each line that opens a block around it. */
  function headers(at: number): string[] {
    let start = lineStart(at);
    const found = [code.slice(start, at).slice(0, 300)];
    let depth = code.slice(start, start + 200).search(/\S/);
    while (depth > 0 && start > 0) {
      const line = code.slice(lineStart(start - 1), start - 1);
      start -= line.length + 1;
      const indent = line.search(/\S/);
      // A line that only closes a list of parameters, or opens a brace, belongs to the header above it.
      if (indent === -1 || indent >= depth || /^\s*([)\]{]|\}[:)])/.test(line)) continue;
      found.push(line.slice(0, 300));
      depth = indent;
    }
    return found.map((line) => line.trim());
  }

  function isChosen(header: string): boolean {
    if (!CHOOSES.test(header) || !ABOUT_ARGUMENTS.test(header) || IS_USUAL.test(header)) return true;
    const words = [...header.matchAll(/§(\d+)§|\.(\w+)/g)].map(
      ([, index, name]) => name ?? strings[Number(index)] ?? '',
    );
    const plain = (word: string): string => word.replace(/=.*|[-_]/g, '').toLowerCase();
    return args.some((arg) => words.some((word) => plain(word) === plain(arg)));
  }

  const called = new Map<string, boolean>();
  function isCalled(name: string): boolean {
    if (!called.has(name)) {
      called.set(name, false);
      const mentions = [
        ...code.matchAll(new RegExp(String.raw`(?<![\w$])${name.replaceAll('$', '\\$')}(?:\(|(?=\)|$))`, 'gm')),
      ];
      const isUse = (at: number): boolean =>
        !/\b(def|function|sub|exports?|import)\b|^\s*async $/.test(code.slice(lineStart(at), at));
      const isDefinition = (at: number): boolean =>
        DEFINES.exec(
          code
            .slice(lineStart(at), at + 300)
            .trimStart()
            .split('\n')[0] ?? '',
        )?.includes(name) ?? false;
      called.set(
        name,
        mentions.slice(0, MOST_CALLERS).some(({ index }) => isUse(index) && !isDefinition(index) && isReached(index)),
      );
    }
    return called.get(name) ?? false;
  }

  function isReached(at: number): boolean {
    for (const header of headers(at)) {
      if (HANDLES.test(header) || !isChosen(header)) return false;
      const name = DEFINES.exec(header)?.slice(1).find(Boolean);
      if (name) return isCalled(name);
    }
    return true;
  }

  return isReached;
}
