import colours from 'picocolors';
import type { Machine } from '../machine/machine.ts';
import type { Project } from '../project/project.ts';

export const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

/** A fault that the user can mend. It is printed as one message, without a stack. */
export class CliError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message);
  }

  readonly isCliError = true;

  /** Each file of the build has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && 'isCliError' in value;
  }
}

export interface Cli {
  /** The folder that this program runs from: `dist/`, `.claude/cuite/` or a plugin. */
  readonly framework: string;
  readonly cwd: string;
  readonly machine: Machine;
  /** Whether someone is there to answer a prompt. */
  readonly isInteractive: boolean;
  project(): Project;
  print(text?: string): void;
  /** To stderr. */
  warn(text: string): void;
  exitCode: number;
}

// The library would also colour a pipe whenever CI is set.
export const paint = colours.createColors(
  !process.env.NO_COLOR && Boolean(process.env.FORCE_COLOR || (process.stdout.isTTY && process.env.TERM !== 'dumb')),
);
