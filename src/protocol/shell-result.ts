// Reads what the client reports about a shell command that has run.
import { at, textAt, textsAt } from './data.ts';

export interface ShellResult {
  readonly output: string;
  /** False while the command still runs in the background, and after an interruption. */
  readonly isFinished: boolean;
  /** The absolute paths that the client saw the command change, whichever program did it. */
  readonly changedFiles: readonly string[];
}

export const shellResultOf = (response: unknown): ShellResult => ({
  output: `${textAt(response, 'stdout') ?? ''}\n${textAt(response, 'stderr') ?? ''}`,
  isFinished: !at(response, 'interrupted') && !at(response, 'backgroundTaskId'),
  changedFiles: textsAt(response, 'bashEditDiff', 'changedFiles'),
});

export const reportsChangedFiles = (response: unknown): boolean => at(response, 'bashEditDiff') !== undefined;

/** Takes the error text of a failed call. */
export const wasInterrupted = (error: string): boolean =>
  /\b(interrupted|aborted|cancell?ed)\b/i.test(error.slice(0, 120).split('\n', 2).join(' '));
