// What a report holds. `report --json` prints it, and the page reads it, so this file imports nothing.

export interface Told {
  readonly time: string;
  readonly rule: string;
  readonly verdict: string;
  /** The command, path or URL; failing those, the tool. */
  readonly subject: string;
  readonly reason?: string;
}

export interface Stop extends Told {
  outcome: 'ran' | 'stopped';
  /** The stops of one call have the same number. */
  readonly call: number;
  readonly about?: { readonly kind: string; readonly name: string };
  readonly agent?: string;
  readonly worktree?: string;
  readonly held?: boolean;
  readonly exact?: boolean;
  /** A question from an audit log, which does not hold the answer. */
  readonly unsure?: boolean;
}

export interface SessionCopy {
  readonly id: string;
  readonly time: string;
  readonly kind: string;
  readonly files: readonly string[];
  readonly count: number;
  readonly subject?: string;
  readonly commits?: boolean;
  /** It is still in the store. */
  available: boolean;
  /** What its call removed. Absent unless that call ran, and removed or discarded something. */
  removed?: readonly string[];
}

export interface SessionCheck {
  readonly command: string;
  /** Of its last run, as is `passed`. */
  readonly time: string;
  readonly passed: boolean;
  readonly runs: number;
  readonly afterLastEdit: boolean;
}

export interface SessionGit {
  readonly time: string;
  readonly verb: string;
  readonly args: readonly string[];
  readonly branch?: string;
  readonly commit?: string;
  message?: string;
  readonly failed?: boolean;
}

export interface SessionReport {
  readonly id: string;
  readonly client: string | null;
  readonly worktree: string;
  readonly worktreeRemoved: boolean;
  /** Also those that its agents entered. */
  readonly worktrees: readonly string[];
  readonly branch: string | null;
  readonly agents: readonly string[];
  readonly started: string;
  readonly ended: string;
  readonly changed: readonly string[];
  readonly removed: readonly string[];
  readonly git: readonly SessionGit[];
  readonly hosts: readonly string[];
  readonly packages: readonly string[];
  readonly checks: readonly SessionCheck[];
  readonly copies: readonly SessionCopy[];
  readonly stops: readonly Stop[];
  /** Warnings, withheld outputs and unforeseen losses. */
  readonly notices: readonly Told[];
  readonly expertise: readonly string[];
}

export const SECTIONS = { needs: 'Needs you', refused: 'Refused', undo: 'Removed, and the way back' } as const;

export interface ReportItem {
  readonly section: keyof typeof SECTIONS;
  /** Our own words. All other text here comes from outside. */
  readonly title: string;
  readonly subject: string;
  readonly rule?: string;
  readonly reason?: string;
  /** For the user to run where the report was made, and what that does. */
  readonly command?: string;
  readonly does?: string;
  /** What would let such a call through from now on. */
  readonly allow?: string;
  readonly paths?: readonly string[];
  time: string;
  count: number;
  readonly sessions: string[];
}

export interface RepositoryReport {
  readonly repository: string;
  readonly since?: string;
  readonly totals: Readonly<
    Record<'changed' | 'removed' | 'commits' | 'pushes' | 'stopped' | 'approved' | 'copies', number>
  >;
  /** Newest first. */
  readonly items: readonly ReportItem[];
  readonly sessions: readonly SessionReport[];
}

export interface FileDiff {
  readonly path: string;
  /** As in a patch, from the file as it is to the file as it would be restored. */
  readonly lines: readonly string[];
  /** Why there are no lines, or not all. */
  readonly note?: string;
}

/** Its sessions come one by one, so that no single text grows large. */
export interface PageData extends Omit<RepositoryReport, 'sessions'> {
  readonly made: string;
  /** By the id of a copy. */
  readonly diffs: Readonly<Record<string, readonly FileDiff[]>>;
  readonly policy: readonly { readonly key: string; readonly value: string; readonly source: string }[];
}
