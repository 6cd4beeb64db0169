// What can be told about a program that has no entry of its own.
import { read, write } from '../file-acts.ts';
import type { Call } from '../program.ts';

const OUTPUT_FLAG = /^(?:-o|--(?:out|output)(?:-?(?:dir|file|path))?)(?:=(.*))?$/i;
const leavesFolder = (word: string): boolean => /^(\/|\.\.\/)\S+$/.test(word);

/** Believes only flags that mean the same everywhere. A bare path elsewhere is at least read. */
export function otherProgram({ args, scope }: Call): undefined {
  if (args.includes('--help') || args.includes('--dry-run')) return;
  for (const [at, arg] of args.entries()) {
    const flag = OUTPUT_FLAG.exec(arg);
    const output = flag && (flag[1] ?? args[at + 1]);
    // `--output json` names a format.
    if (output?.includes('/') && !output.includes('=')) write(scope, output);
    // After a flag, as in `-i key`, the program uses the file itself.
    if (leavesFolder(arg) && !args[at - 1]?.startsWith('-')) read(scope, arg);
  }
}
