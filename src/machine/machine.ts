// Everything the program learns from the machine. Judging an event reads through this and writes nothing.

export type Environment = Readonly<Record<string, string | undefined>>;

export interface FileInfo {
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  readonly modifiedAt: number;
}

export interface Files {
  /** Decoded, without a BOM and with `\n` line ends. `undefined` if absent; throws if present but unreadable. */
  readText(path: string): string | undefined;
  /** The lines that hold `text`, from a file of any size. None if it is absent or unreadable. */
  linesWith(path: string, text: string): string[];
  /** Follows links. */
  info(path: string): FileInfo | undefined;
  /** Follows links. Several times cheaper than `info`. */
  exists(path: string): boolean;
  /** Sorted names; empty for anything but a readable folder. */
  list(folder: string): string[];
  linkTarget(path: string): string | undefined;
  /** A path that exists, as the disk itself spells it. Absent where the system cannot say. */
  readonly spelling?: (path: string) => string | undefined;
}

export interface RunOptions {
  readonly cwd?: string;
  readonly input?: string;
  readonly timeoutMs?: number;
  /** More variables. */
  readonly env?: Environment;
}

export interface RunResult {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** A tool's own settings, which come before the environment's. */
export interface ProxySettings {
  readonly proxy?: string;
  readonly noProxy?: string;
}

export interface Network extends ProxySettings {
  /** More authorities to trust, as PEM text. */
  readonly certificates?: string;
}

export interface HttpRequest extends Network {
  readonly url: string;
  readonly method?: 'GET' | 'HEAD' | 'POST';
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly timeoutMs: number;
  /** Counted after decompression. */
  readonly maxBytes: number;
  /** Takes the body piece by piece, which leaves the result's empty. */
  readonly sink?: (chunk: Buffer) => void;
  /** Requests with the same signal share connections, which close when it aborts. Without it none is kept. */
  readonly sharedUntil?: AbortSignal;
}

export type HttpResult =
  { readonly status: number; readonly body: string } | { readonly failure: string; readonly movedTo?: string };

export type Http = (request: HttpRequest) => Promise<HttpResult>;

export interface Machine {
  readonly env: Environment;
  readonly home: string;
  readonly platform: NodeJS.Platform;
  readonly files: Files;
  now(): Date;
  pause(ms: number): Promise<void>;
  /** Gives a function that cancels it. */
  setAlarm(ms: number, ring: () => void): () => void;
  /** Runs a program that only reads, without a shell. `undefined` if it is missing or does not finish. */
  run(program: string, args: readonly string[], options?: RunOptions): RunResult | undefined;
  /** Absent in a dry run. */
  readonly http?: Http;
}
