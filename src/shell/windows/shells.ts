// Starting PowerShell or cmd from another shell.
import { UNKNOWN } from '../../core/marks.ts';
import { parentOf } from '../../machine/paths.ts';
import { type Call, type Table, table } from '../program.ts';
import { assign, subshell } from '../scope.ts';
import { followScript, scriptAt } from '../scripts/follow.ts';
import { followCmd } from './cmd.ts';
import { followPowerShell } from './powershell.ts';
import { robocopy } from './robocopy.ts';
import { windowsPath } from './variables.ts';

function powershell({ args, scope, stdin }: Call): string {
  const flagAt = (pattern: RegExp): number => args.findIndex((arg) => pattern.test(arg));
  const [encoded, command] = [flagAt(/^[-/]e(c|n\w*)?$/i), flagAt(/^[-/]c(om\w*)?$/i)];
  const file =
    flagAt(/^-f(ile)?$/i) === -1 ? args.find((arg) => /^\S+\.ps1$/i.test(arg)) : args[flagAt(/^-f(ile)?$/i) + 1];
  if (file !== undefined && command === -1) {
    const script = scriptAt(scope, windowsPath(scope, file));
    if (!script) return UNKNOWN;
    followScript(scope, { ...script, isProgram: true }, (child) => {
      assign(child, '$psscriptroot', [parentOf(script.path)]);
      followPowerShell(child, script.text);
    });
    return UNKNOWN;
  }
  const bare = args.filter((arg, at) => !arg.startsWith('-') && !/^-(ex|ep|w)/i.test(args[at - 1] ?? ''));
  const given = (command === -1 ? bare : args.slice(command + 1)).join(' ');
  const decoded = encoded === -1 ? undefined : Buffer.from(args[encoded + 1] ?? '', 'base64').toString('utf16le');
  return followPowerShell(subshell(scope), decoded ?? (given === '' || given === '-' ? stdin : given));
}

export const WINDOWS_SHELLS: Table = table({
  'powershell pwsh': powershell,
  robocopy,
  cmd: ({ args, scope }) => {
    const start = args.findIndex((arg) => /^\/{1,2}[ck]$/i.test(arg));
    return start === -1 ? UNKNOWN : followCmd(subshell(scope), args.slice(start + 1).join(' '));
  },
});
