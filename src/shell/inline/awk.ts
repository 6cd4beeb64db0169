// The commands that an awk program runs and the files that it writes, where it spells them out.
import { write } from '../file-acts.ts';
import { derivedFrom } from '../marks.ts';
import type { Call } from '../program.ts';
import { runScript } from '../simple-command.ts';

export function followAwk({ scope, stdin }: Call, program: string): undefined {
  // Strings are matched first and whole, so that a call written inside one stays text.
  const calls =
    /\bsystem\s*\(\s*(?:"((?:[^"\\]|\\.)*)"\s*)?(\))?|(?<=\bprint[^;{}]{0,200})>>?\s{0,9}"(\/[^"]*)"|"(?:[^"\\]|\\.)*"?/g;
  for (const [whole, command = '', closed, file] of program.matchAll(calls)) {
    if (file) write(scope, file);
    if (whole.startsWith('system'))
      runScript(scope, command.replace(/\\(.)/g, '$1') + (closed ? '' : derivedFrom(stdin)));
  }
}
