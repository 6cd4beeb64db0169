// The shell to which the client hands a hook's command on this machine.
import type { Machine } from '../../machine/machine.ts';
import { parentOf } from '../../machine/paths.ts';
import { findProgram, variableOf } from '../../machine/programs.ts';

export interface HookShell {
  readonly program: string;
  readonly isPowerShell?: boolean;
  argumentsFor(command: string): string[];
}

export const NO_SHELL = 'Neither Git Bash nor PowerShell answers here, and the client needs one of them to run a hook.';

const posixShell = (program: string): HookShell => ({ program, argumentsFor: (command) => ['-c', command] });

export const powerShell = (program: string): HookShell => ({
  program,
  isPowerShell: true,
  argumentsFor: (command) => [
    ...['-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-Command'],
    `${command}\n; if (-not $?) { if ($LASTEXITCODE -eq 2) { exit 2 } }`,
  ],
});

/** On Windows, Claude Code prefers Git Bash, which it finds beside git. The other clients use PowerShell. */
export function hookShell(machine: Machine, takesGitBash = true): HookShell | undefined {
  if (machine.platform !== 'win32') return posixShell('/bin/sh');
  const git = findProgram(machine, 'git');
  const bashes = [machine.env.CLAUDE_CODE_GIT_BASH_PATH, git && `${parentOf(parentOf(git))}/bin/bash.exe`];
  const builtIn = `${variableOf(machine, 'SystemRoot')}/System32/WindowsPowerShell/v1.0/powershell.exe`;
  return [
    ...bashes.flatMap((program) => (program && takesGitBash ? posixShell(program) : [])),
    ...[findProgram(machine, 'pwsh'), builtIn].flatMap((program) => (program ? powerShell(program) : [])),
  ].find(
    (shell) => machine.run(shell.program, shell.argumentsFor('echo up'), { timeoutMs: 20_000 })?.stdout.trim() === 'up',
  );
}
