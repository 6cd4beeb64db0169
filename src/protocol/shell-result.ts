// Reads what the client reports about a shell command that has run.
import * as z from 'zod/mini';

export interface ShellResult {
  readonly output: string;
  /** False while the command still runs in the background, and after an interruption. */
  readonly isFinished: boolean;
  /** The absolute paths that the client saw the command change, whichever program did it. */
  readonly changedFiles: readonly string[];
}

export function shellResultOf(response: unknown): ShellResult {
  const text = z.optional(z.string());
  const { data } = z
    .object({
      stdout: text,
      stderr: text,
      interrupted: z.optional(z.boolean()),
      backgroundTaskId: text,
      bashEditDiff: z.optional(z.object({ changedFiles: z.optional(z.array(z.string())) })),
    })
    .safeParse(response);
  return {
    output: `${data?.stdout ?? ''}\n${data?.stderr ?? ''}`,
    isFinished: !data?.interrupted && !data?.backgroundTaskId,
    changedFiles: data?.bashEditDiff?.changedFiles ?? [],
  };
}

/** Lets the usual command, which changes nothing, skip the schema. */
export const reportsChangedFiles = (response: unknown): boolean =>
  typeof response === 'object' && response !== null && 'bashEditDiff' in response;

/** Takes the error text of a failed call. */
export const wasInterrupted = (error: string): boolean =>
  /\b(interrupted|aborted|cancell?ed)\b/i.test(error.slice(0, 120).split('\n', 2).join(' '));
