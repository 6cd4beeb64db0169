// The commands that an awk program runs and the files that it writes, where it spells them out.

import { derivedFrom, UNKNOWN } from '../../core/marks.ts';
import { write } from '../file-acts.ts';
import type { Call } from '../program.ts';
import { runScript } from '../running.ts';

const STRING = /"((?:[^"\\]|\\.)*)"?/g;
/** Strings are taken out first, so that a call written inside one stays text. */
const SYSTEM = /\bsystem\s*\(([^;{}\n]*?)\)\s*(?=$|[;{}\n<>=!&|)])/g;
const PRINT = /\bprintf?\b([^;{}\n|>]*)(?:(\||>>?)&?\s*\(?\s*§(\d+)§)?/g;
const GETLINE = /((?:§\d+§|[\w$ ])+)\)?\s*\|&?\s*getline/g;

/** Gives what it prints, where that starts with text of its own, as when it writes commands for a shell. */
export function followAwk({ scope, stdin }: Call, program: string): string | undefined {
  const strings: string[] = [];
  const code = program.replaceAll('§', '').replace(STRING, (_, text: string) => {
    const plain = text.replace(/\\(.)/g, (__, letter: string) => (letter === 'n' ? '\n' : letter));
    return `§${strings.push(plain) - 1}§`;
  });
  const unknown = derivedFrom(stdin);
  const assigned = (name: string): string | undefined =>
    new RegExp(`\\b${name}\\s*=(?!=)([^;{}\\n]*§[^;{}\\n]*)`).exec(code)?.[1];
  const joined = (expression: string): string =>
    (expression.match(/§\d+§|,|[^§,\s()]+/g) ?? [])
      .map((piece) => (piece.startsWith('§') ? strings[Number(piece.slice(1, -1))] : piece === ',' ? ' ' : unknown))
      .join('');
  const textOf = (expression: string): string =>
    joined((/^\s*[a-z_]\w*\s*$/i.test(expression) && assigned(expression.trim())) || expression);

  for (const [, command = ''] of [...code.matchAll(SYSTEM), ...code.matchAll(GETLINE)])
    runScript(scope, textOf(command));
  const printed = [...code.matchAll(PRINT)].map(([whole, values = '', operator, target]) => {
    const format = whole.startsWith('printf') && /§(\d+)§/.exec(values)?.[1];
    const text = format
      ? (strings[Number(format)] ?? '').replace(/%[-\d.]*[a-z]/g, unknown)
      : textOf(values) || unknown;
    const place = strings[Number(target)] ?? '';
    if (operator === '|') runScript(scope, place, undefined, text);
    else if (place.startsWith('/')) write(scope, place);
    return operator ? '' : text;
  });
  const isCommands = unknown === UNKNOWN && printed.length > 0 && printed.every((text) => /^[a-z][\w-]* /.test(text));
  return isCommands ? `${printed.join('\n')}\n` : undefined;
}
