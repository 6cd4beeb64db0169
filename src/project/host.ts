// Everything the program learns from the machine. Judging an event reads through this and writes nothing.
import type { Http } from './http.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface FileInfo {
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  readonly modifiedAt: number;
}

export interface Files {
  /** Decoded, without a BOM and with `\n` line ends. `undefined` if absent; throws if present but unreadable. */
  readText(path: string): string | undefined;
  /** Follows links. */
  info(path: string): FileInfo | undefined;
  /** Follows links. Several times cheaper than `info`. */
  exists(path: string): boolean;
  /** Sorted names; empty for anything but a readable folder. */
  list(folder: string): string[];
  linkTarget(path: string): string | undefined;
}

export interface RunOptions {
  readonly cwd?: string;
  readonly input?: string;
  readonly timeoutMs?: number;
}

export interface RunResult {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Host {
  readonly env: Environment;
  readonly home: string;
  readonly platform: NodeJS.Platform;
  readonly files: Files;
  now(): Date;
  /** Runs a program that only reads, without a shell. `undefined` if it is missing or does not finish. */
  run(program: string, args: readonly string[], options?: RunOptions): RunResult | undefined;
  /** Absent in a dry run. */
  readonly http?: Http;
}
