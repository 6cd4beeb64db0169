// What a client's own record of a session can tell the guard.

/** As much of the disk as reading such a record takes. */
export interface RecordFiles {
  exists(path: string): boolean;
  list(folder: string): string[];
  linesWith(path: string, text: string): string[];
}

/** A question that was put about one tool call. */
export interface Question {
  readonly callId: string;
  readonly agentId?: string;
  /** A sentence of it. */
  readonly text: string;
}

export interface SessionRecord {
  /** The prompts that lead up to its last entry, and so not those that a rewind took back. */
  promptsKept?(files: RecordFiles): ReadonlySet<string> | undefined;
  /** The client's flag that resumes a session at an earlier point. */
  readonly rewindFlag?: string;
  /** The folders that the user has opened to the agent, beside those in the settings. Unknown before its first batch. */
  grantedFolders(files: RecordFiles): readonly string[] | undefined;
  /** Whether its commands are sandboxed. Unknown before its first batch. */
  showsSandbox?(files: RecordFiles): boolean | undefined;
  /** `absent` if the record has no such call, or none yet. A record that is not kept disputes nothing. */
  disputes(files: RecordFiles, question: Question): 'absent' | 'refused' | 'unasked' | undefined;
}

/** The client writes its record in batches, about a tenth of a second apart. */
export const RECORD_LAG_MS = 400;
