// A worktree's audit log: one line of JSON for each finding. Scripts read it; the repository's record holds more.

import type { Event } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import { AUDIT_LOG } from '../core/layout.ts';
import { cut } from '../core/text/quote.ts';
import type { Project } from '../project/project.ts';
import type { Change } from '../project/state/change.ts';
import { textMask } from './record/mask.ts';

const MAX_BYTES = 2_000_000;

export interface AuditEntry {
  readonly time: string;
  readonly session: string;
  readonly event: string;
  readonly tool?: string;
  readonly agent?: string;
  readonly rule: string;
  readonly verdict: string;
  /** The command, path or URL. */
  readonly subject?: string;
  readonly about?: Finding['about'];
  readonly reason?: string;
}

export function subjectOf(event: Event): string | undefined {
  if (!('tool' in event)) return undefined;
  const { tool } = event;
  if (tool.kind === 'shell') return tool.command || tool.socketUrl;
  if (tool.kind === 'fetch') return tool.url;
  if (tool.kind === 'patch') return tool.patch.match(/(?<=^\*{3} (\w+ File|Move to): ).*/gm)?.join(' ');
  return 'path' in tool ? tool.path : undefined;
}

export function auditEntries(
  event: Event,
  findings: readonly Finding[],
  project: Project,
  now = project.machine.now(),
): AuditEntry[] {
  const mask = textMask(project, event.cwd);
  // Masking comes before the cut, or half a secret would no longer look like one.
  const safe = (text: string): string => cut(mask(text.slice(0, 4000)), 500);
  const subject = subjectOf(event);
  return findings.map(({ rule, verdict, reason, about }) => ({
    time: now.toISOString(),
    session: cut(event.sessionId, 100),
    event: event.name,
    tool: 'tool' in event ? cut(event.tool.name, 100) : undefined,
    agent: event.agentType && cut(event.agentType, 100),
    rule,
    verdict,
    subject: subject && verdict !== 'context' ? safe(subject) : undefined,
    about: about && { ...about, name: safe(about.name) },
    reason: verdict === 'context' ? undefined : safe(reason),
  }));
}

export const auditChanges = (event: Event, findings: readonly Finding[], project: Project, now: Date): Change[] =>
  auditEntries(event, findings, project, now).map((entry) => ({
    kind: 'append',
    file: AUDIT_LOG,
    line: JSON.stringify(entry),
    maxBytes: MAX_BYTES,
  }));

/** Lines of format versions 1 and 2 have no `about`. The one rule whose subject is still needed began its reason with it. */
export function upgraded(entry: AuditEntry): AuditEntry {
  const name = !entry.about && entry.rule === 'egress.host' && /^"([^"]+)"/.exec(String(entry.reason))?.[1];
  return name ? { ...entry, about: { kind: 'host', name } } : entry;
}
