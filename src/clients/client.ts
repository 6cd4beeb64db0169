// What a client's folder gives the rest of the program.
import type { ClientPlaces, User } from '../core/client-places.ts';
import type { Event, EventName } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import type { HookGroup } from './hook-settings.ts';

export interface Adapter {
  /** As its users know it. */
  readonly title: string;
  /** What it does that the runtime must make up for. */
  readonly quirks: readonly (
    | 'cannot ask'
    | 'drops context before a tool'
    | 'guesses paths'
    | 'repeats hooks'
    | 'hides failures'
    | 'unsupported'
  )[];
  /** Gives `undefined` for an event that no module handles, and throws PayloadError for a malformed one. */
  readEvent(payload: unknown, defaultCwd: string): Event | undefined;
  /** The JSON to print, if any. Expects the strictest finding first. */
  answerFor(name: EventName, findings: readonly Finding[]): object | null;
  /** Adds to that answer what only the payload can give. */
  amended?(answer: object, findings: readonly Finding[], payload: unknown): object;
}

/** A sample payload, and the answer that shows a hook to be live. */
export interface Probe {
  readonly event: string;
  /** What a live hook does, to follow the event's name in a sentence. */
  readonly proves: string;
  payload(sample: string): Readonly<Record<string, unknown>>;
  /** Absent where silence is the right answer. */
  readonly answer?: RegExp;
}

export interface ClientSetup {
  /** Absent where Claude Code's entries serve. */
  readonly own?: {
    readonly file: string;
    readonly groups: readonly [event: string, group: HookGroup][];
    readonly takesComments?: boolean;
    /** Any other key at the top makes the client skip the file. */
    readonly onlyKeys?: readonly string[];
  };
  /** What each user must do before the hooks run. */
  readonly trust?: string;
  /** The user's file that notes which hooks they trust, and what it then holds. */
  readonly trustNote?: { readonly file: string; text(root: string): string };
  /** The files that can switch hooks off, and the name of the setting in one that does. */
  readonly switches?: { readonly files: readonly string[]; offBy(settings: unknown, root: string): string | false };
  readonly probes: readonly Probe[];
}

export interface SessionStep {
  /** Absent for an entry that only shows where its session started. */
  readonly event?: Event;
  /** The same in every copy of a call. A resumed session repeats its past in a new file. */
  readonly identity?: string;
  readonly sessionId: string;
  readonly cwd: string;
}

export interface Transcripts {
  /** The start of the name of the folder that holds those of sessions started in `path`. */
  folderFor(path: string): string;
  isEntry(value: unknown): boolean;
  /** Reads one file's entries in order. `defaults` stand in for what entries leave out. */
  reader(defaults: { sessionId: string; cwd: string; agentType?: string }): (entry: unknown) => SessionStep[];
}

export interface Client extends Adapter {
  /** As `--client` takes it. */
  readonly name: string;
  readonly places: ClientPlaces;
  /** The payload decides where it can: one agent may have been started by another. */
  hasSent(payload: unknown, env: User['env']): boolean;
  setup(user: User): ClientSetup;
}
