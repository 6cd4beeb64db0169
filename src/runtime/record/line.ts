// One line of a repository's record. docs/report.md describes it for log shippers, so fields are only ever added.

import type { Adapter } from '../../clients/client.ts';
import { CLIENTS } from '../../clients/table.ts';
import type { Event } from '../../core/event.ts';
import { digest } from '../../core/layout.ts';
import { cut } from '../../core/text/quote.ts';
import { branchAt } from '../../git/head.ts';
import type { Project } from '../../project/project.ts';

export const RECORD_VERSION = 1;

export interface RecordedFinding {
  readonly rule: string;
  readonly verdict: string;
  readonly about?: { readonly kind: 'host' | 'path' | 'package'; readonly name: string };
  readonly reason?: string;
  /** A question that was denied because nobody could answer it. */
  readonly held?: boolean;
}

export interface RecordedCopy {
  readonly id: string;
  readonly kind: string;
  readonly files: readonly string[];
  /** Of all its files, where there are too many to list. */
  readonly count?: number;
  /** It notes commits, which git keeps for a while. */
  readonly commits?: boolean;
}

export interface GitAct {
  readonly verb: string;
  readonly args: readonly string[];
  readonly commit?: string;
  /** The call failed, at this step or at another. */
  readonly failed?: boolean;
}

export interface Happenings {
  readonly subject?: string;
  /** The subject is a whole shell command, as it was written. */
  readonly exact?: boolean;
  readonly findings?: readonly RecordedFinding[];
  readonly copies?: readonly RecordedCopy[];
  readonly expertise?: readonly string[];
  readonly changed?: readonly string[];
  readonly removed?: readonly string[];
  /** When the newest of the files was changed, if that was before the event. */
  readonly edited?: string;
  readonly git?: readonly GitAct[];
  readonly hosts?: readonly string[];
  readonly packages?: readonly string[];
  readonly checks?: readonly { readonly command: string; readonly passed: boolean }[];
}

export interface RecordLine extends Happenings {
  readonly v: number;
  readonly time: string;
  readonly session: string;
  readonly event: string;
  readonly client?: string;
  readonly worktree?: string;
  readonly branch?: string;
  readonly agent?: string;
  readonly tool?: string;
  /** The same before and after one call. */
  readonly call?: string;
}

/** An agent may have entered another worktree than the one that its session started in. */
export function worktreeOf({ cwd }: Event, project: Project): string {
  if (cwd === project.root) return cwd;
  const around = project.worktrees().filter((tree) => project.paths.contains(tree, project.paths.real(cwd)));
  return around.sort((a, b) => b.length - a.length)[0] ?? project.root;
}

export function lineFor(event: Event, client: Adapter, project: Project, time: string, what: Happenings): string {
  const [worktree, tool] = [worktreeOf(event, project), 'tool' in event ? event.tool : undefined];
  const line: RecordLine = {
    v: RECORD_VERSION,
    time,
    session: cut(event.sessionId, 100),
    event: event.name,
    client: CLIENTS.find(({ title }) => title === client.title)?.name,
    worktree,
    branch: project.repository && branchAt(project.machine.files, project.paths, worktree),
    agent: event.agentType && cut(event.agentType, 100),
    tool: tool && cut(tool.name, 100),
    // Not every client numbers its calls.
    call: tool && cut(event.callId ?? digest(JSON.stringify(tool).slice(0, 10_000)), 100),
  };
  const filled = Object.entries(what).filter(([, value]) => !(Array.isArray(value) && value.length === 0));
  return JSON.stringify({ ...line, ...Object.fromEntries(filled) });
}
