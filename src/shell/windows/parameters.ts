// Sorts the words of a cmdlet or of a cmd command into parameters and operands.
import { linesOf } from '../program.ts';
import type { Scope } from '../scope.ts';
import { windowsPath } from './variables.ts';

export interface Invocation {
  readonly scope: Scope;
  readonly stdin: string;
  readonly args: readonly string[];
  /** The items of a list are lines. */
  readonly operands: readonly string[];
  /** Follows more PowerShell text. */
  evaluate(scope: Scope, code: string): string;
  has(...names: string[]): boolean;
  value(...names: string[]): string | undefined;
  /** The files that it names in its first `count` operands, or else those piped in. */
  paths(count?: number): string[];
}

const VALUED =
  `path literalpath pspath lp filepath uri outfile destination destinationpath method body form infile headers value
  itemtype erroraction ea errorvariable warningaction filter include exclude encoding contenttype source useragent
  timeoutsec name newname depth first last skip pattern totalcount tail expandproperty property argumentlist childpath
  workingdirectory verb windowstyle typename inputobject target delimiter context attributes stream`.split(/\s+/);
/** These would pass for the start of one that takes a value. */
const SWITCHES = /^(f|fo|for|force|r|re|rec\w*|rf|file|d|di\w*|a|ap\w*|w|wh\w*|wait|v|l|list|c|n)$/;
/** Drives that hold no files. */
export const NO_FILES = /^(HK\w+:|[\w.\\]*Registry::|(Env|Variable|Function|Alias|Cert|WSMan):)/i;

export function invocation(
  scope: Scope,
  args: readonly string[],
  stdin: string,
  evaluate: Invocation['evaluate'],
): Invocation {
  const flags = new Map<string, string>();
  const operands: string[] = [];
  for (let at = 0; at < args.length; at += 1) {
    const arg = args[at] ?? '';
    const [, written, attached] = /^--?([a-z]+)(?::(.*))?$/is.exec(arg) ?? [];
    const name = written?.toLowerCase();
    if (/^(\/[a-z](:\w+)?)+$/i.test(arg))
      for (const letter of arg.toLowerCase().match(/\/\w/g) ?? []) flags.set(letter, '');
    else if (name === undefined) operands.push(arg);
    else if (attached !== undefined) {
      const value = attached || (args[++at] ?? '');
      if (value !== '$false') flags.set(name, value);
    } else {
      const takesValue = !SWITCHES.test(name) && VALUED.some((known) => known.startsWith(name));
      flags.set(name, takesValue ? (args[++at] ?? '') : '');
    }
  }
  // PowerShell accepts any start of a parameter's name.
  const value = (...names: string[]): string | undefined =>
    [...flags].find(([flag]) => names.some((name) => name.startsWith(flag)))?.[1];
  function paths(count = operands.length): string[] {
    const named = ['path', 'literalpath', 'pspath', 'lp', 'filepath'].map((name) => value(name)).find(Boolean);
    const given = named ? [named] : operands.slice(0, count);
    return (given.length > 0 ? given : [stdin])
      .flatMap(linesOf)
      .flatMap((word) => (NO_FILES.test(word) ? [] : windowsPath(scope, word)));
  }
  return { scope, stdin, args, evaluate, operands, value, paths, has: (...names) => value(...names) !== undefined };
}
