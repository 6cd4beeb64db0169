// What the rules need to know about a client. The runtime hands it down with the project.

export interface User {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly home: string;
  /** Normally `~/.claude`. */
  readonly clientFolder: string;
}

/** A path with all under it, or only what `names` matches there. */
export interface Place {
  readonly path: string;
  readonly names?: RegExp;
}

export interface ClientPlaces {
  /** Project-relative: what holds only its hooks. */
  readonly hookFiles?: readonly string[];
  /** Project-relative: what can hold its hooks or switch them off, among settings that an agent may change. */
  readonly mixedFiles?: readonly string[];
  /** It also loads a folder of this name from the subfolder that it starts in. */
  readonly inSubfolders?: string;
  /** Outside the project: what says which hooks run and what is trusted. */
  settings(user: User): readonly Place[];
  /** Where it expects its agent to write plans and notes, if it is the one running. */
  notes?(user: User): readonly Place[];
  readonly tempVariable?: string;
  /** Ends the path of the folder in which it saves long outputs. */
  readonly savedOutputs?: string;
  /** Its program, and the arguments, joined by spaces, with which that runs without the guard. */
  readonly program: string;
  readonly unguarded: RegExp;
}
