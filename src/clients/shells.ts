// One command text that sh and PowerShell both run, for a team whose clients hand it to either.
import { precedesTool } from '../core/event.ts';
import { FRAMEWORK } from '../core/layout.ts';

/**
 * To sh the first word is a quote mark and a string, and all from `#>` on is a comment. To PowerShell it is a backslash
 * and an empty string, and all from `<#` to `#>` is a comment. `sh` must end by exiting.
 */
export const forBothShells = (sh: string, powershell: string): string =>
  `echo \\'' <#' >/dev/null; ${sh} #> >$null; ${powershell}`;

/** Only exit 2 stops a tool. Elsewhere it discards a prompt or forces another turn. */
export const failureCode = (event: string): number => (precedesTool(event) ? 2 : 1);

/** PowerShell that leaves in `$r` the nearest folder at or above `start` that holds the framework or a repository. */
export const findingRoot = (start: string): string =>
  `$r=${start}; while ($r -and !(Test-Path -LiteralPath ($r+'/${FRAMEWORK}')) -and !(Test-Path -LiteralPath ($r+'/.git'))) { $r=[IO.Path]::GetDirectoryName($r) }`;

/** run.ps1 ends the process, so whatever follows it is a fault. Windows runs no script file by default. */
export const runningScript = (framework: string, event: string, missing: string, flags = '', otherwise = ''): string =>
  `$env:PSExecutionPolicyPreference='Bypass'; try { & (${framework}+'/hooks/run.ps1') ${event}${flags} } catch { $e=$_ }; ${otherwise}$Host.UI.WriteErrorLine('${missing} '+$e); exit ${failureCode(event)}`;

/** Where the working folder is spelled as on Windows, the shell of a client that has only one is PowerShell. */
export const dialectAt = (cwd: string | undefined): 'posix' | 'powershell' =>
  /^([a-z]:[\\/]|\\\\)/i.test(cwd ?? '') ? 'powershell' : 'posix';

const MISSING = `cuite [runtime.error] ${FRAMEWORK} is missing or damaged. Restore it from git, or run cuite init.`;

/** For a client that has a hook file of its own. */
export const clientPowerShell = (client: string, event: string): string =>
  `${findingRoot('$PWD.ProviderPath')}; ${runningScript(`$r+'/${FRAMEWORK}'`, event, MISSING, ` -Client ${client}`)}`;

/**
 * A client may drop a hook whose entry changes, so this text is fixed for good, and has no matcher that a new tool would
 * outdate. It names no variable, because a client may fill those in without quoting, and suits any login shell.
 */
export function clientSh(client: string, event: string): string {
  const script = `${FRAMEWORK}/hooks/client.sh`;
  const findRoot = `[ -d ${FRAMEWORK} ] || cd "$(git rev-parse --show-toplevel)"`;
  const missing = `echo "${MISSING}" >&2`;
  const run = `sh -c '${findRoot}; [ -s ${script} ] && . ./${script}; ${missing}; exit 2' sh ${client} ${event}`;
  // Elsewhere exit 2 would discard a prompt or force another turn.
  return event.includes('ToolUse') ? run : `${run} || exit 1`;
}
