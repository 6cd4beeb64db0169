// Runs git for the verbs that change a repository or reach a remote.

import { spawnSync } from 'node:child_process';
import { causeOf } from '../core/text/quote.ts';
import { maskSecrets } from '../core/text/secrets.ts';
import type { Environment, RunResult } from '../machine/machine.ts';
import { findProgram, missingAppleTools } from '../machine/programs.ts';
import type { Project } from '../project/project.ts';
import { type Cli, CliError } from './terminal.ts';

interface GitOptions {
  readonly env?: Environment;
  readonly input?: string;
  readonly timeoutMs?: number;
  /** One character of the output for each byte. */
  readonly bytes?: boolean;
}

export function tryGit({ root, machine }: Project, args: readonly string[], options: GitOptions = {}): RunResult {
  const program = findProgram(machine, 'git', root);
  if (!program) return { status: 1, stdout: '', stderr: missingAppleTools(machine) ?? 'git is not on PATH.' };
  const { status, stdout, stderr, error } = spawnSync(
    program,
    ['-c', 'core.quotePath=false', '-c', 'core.fsmonitor=', ...args],
    {
      cwd: root,
      env: { ...machine.env, ...options.env },
      input: options.input === undefined ? undefined : Buffer.from(options.input),
      timeout: options.timeoutMs,
      encoding: options.bytes ? 'latin1' : 'utf8',
      maxBuffer: 2 ** 29,
    },
  );
  return { status: status ?? 1, stdout: stdout ?? '', stderr: stderr || (error ? causeOf(error) : '') };
}

/** Gives the output without its last line end, or throws with git's own words. */
export function git(project: Project, args: readonly string[], options?: GitOptions): string {
  const { status, stdout, stderr } = tryGit(project, args, options);
  if (status !== 0) throw new CliError(`git ${args[0]} failed: ${maskSecrets((stderr || stdout).trim())}`);
  return stdout.replace(/\n$/, '');
}

/** The object that a revision names, if any. */
export const objectOf = (project: Project, revision: string): string | undefined =>
  project.git(['rev-parse', '--quiet', '--verify', revision])?.trim();

export function repositoryOf(cli: Cli): Project {
  const project = cli.project();
  if (!project.repository) throw new CliError('This folder is not in a git repository. Run "git init" first.');
  return project;
}

export const isGitSettingOff = (project: Project, setting: string): boolean =>
  project.git(['config', '--type=bool', setting])?.trim() === 'false';

/** Says why git cannot be used, if so. */
export const gitFault = (project: Project): string | undefined =>
  project.git(['--version'], 20_000)
    ? undefined
    : (missingAppleTools(project.machine) ??
      'git is not on PATH or does not run, so cuite keeps no copies of your work.');
