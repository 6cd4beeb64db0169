// Reads a repository's record line by line, and what its worktrees' audit logs hold beyond it.
import * as z from 'zod/mini';
import { AUDIT_LOG } from '../core/layout.ts';
import { causeOf, oneLine } from '../core/text/quote.ts';
import { errorCode } from '../machine/file-lock.ts';
import { fileLines } from '../machine/line-reader.ts';
import { nameOf } from '../machine/paths.ts';
import { logMask } from '../project/known-secrets.ts';
import type { Project } from '../project/project.ts';
import { type AuditEntry, upgraded } from '../runtime/audit.ts';
import { RECORD_VERSION, type RecordLine } from '../runtime/record/line.ts';
import { recordFiles, recordFolder } from '../runtime/record/store.ts';

export interface Selection {
  /** In ISO form, in UTC. */
  readonly since?: string;
  /** An id, or its start. */
  readonly session?: string;
  warn(message: string): void;
}

const MOST_WARNINGS = 3;

const [text, flag] = [z.optional(z.string()), z.optional(z.boolean())];
const listOf = <Item extends z.ZodMiniType>(item: Item) => z.optional(z.array(item));
const [texts, time] = [
  z.array(z.string()),
  z.string().check(z.regex(/^\d{4}-[01]\d-[0-3]\dT[012]\d:[0-5]\d:[\d.]+Z$/)),
];
const about = z.optional(z.object({ kind: z.enum(['host', 'path', 'package']), name: z.string() }));
const finding = { rule: z.string(), verdict: z.string(), about, reason: text };
const origin = { time, session: z.string(), event: z.string(), agent: text, tool: text, subject: text };

const ENTRY = z.object({ ...origin, ...finding });
const LINE: z.ZodMiniType<RecordLine> = z.object({
  ...origin,
  v: z.literal(RECORD_VERSION),
  client: text,
  worktree: text,
  branch: text,
  call: text,
  exact: flag,
  findings: listOf(z.object({ ...finding, held: flag })),
  copies: listOf(
    z.object({ id: z.string(), kind: z.string(), files: texts, count: z.optional(z.number()), commits: flag }),
  ),
  expertise: z.optional(texts),
  changed: z.optional(texts),
  removed: z.optional(texts),
  edited: z.optional(time),
  git: listOf(z.object({ verb: z.string(), args: texts, commit: text, failed: flag })),
  hosts: z.optional(texts),
  packages: z.optional(texts),
  checks: listOf(z.object({ command: z.string(), passed: z.boolean() })),
});

/** Gives each line as it was written, so that `audit --json` keeps the order of its fields. */
function* valuesIn<Value extends Pick<RecordLine, 'time' | 'session'>>(
  file: string,
  schema: z.ZodMiniType,
  { since = '', session = '', warn }: Selection,
): Generator<Value> {
  let [number, skipped] = [0, 0];
  const skip = (what: string): unknown =>
    ++skipped <= MOST_WARNINGS && warn(`${oneLine(file, 400)}:${number}: skipped ${what}.`);
  try {
    for (const bytes of fileLines(file)) {
      const whole = bytes.toString().trim();
      number += 1;
      // A kill or a full disk may have cut a line short, and the next one then follows it at once.
      const line = whole.slice(Math.max(0, whole.lastIndexOf('{"v":')));
      if (line.length < whole.length) skip('a damaged line');
      let value: (Value & { readonly v?: number }) | undefined;
      try {
        value = line ? JSON.parse(line) : undefined;
      } catch {
        // It is named below.
      }
      if (value && schema.safeParse(value).success) {
        if (value.time >= since && value.session.startsWith(session)) yield value;
      } else if (line) skip(Number(value?.v) > RECORD_VERSION ? 'a line of a later release' : 'a damaged line');
    }
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw new Error(`${oneLine(file, 400)} cannot be read (${causeOf(error)}).`);
  }
  if (skipped > MOST_WARNINGS) warn(`${oneLine(file, 400)}: skipped ${skipped} lines in all.`);
}

function* recorded(project: Project, selection: Selection): Generator<RecordLine> {
  const firstDay = selection.since?.slice(0, 10) ?? '';
  for (const file of recordFiles(project.machine, recordFolder(project)))
    if (nameOf(file) >= firstDay) yield* valuesIn<RecordLine>(file, LINE, selection);
}

const keyOf = ({ time, session }: Pick<RecordLine, 'time' | 'session'>): string => `${time} ${session}`;

/** By the event that they are about. */
function logged(project: Project, selection: Selection): Map<string, { worktree: string; entries: AuditEntry[] }> {
  const events = new Map<string, { worktree: string; entries: AuditEntry[] }>();
  for (const worktree of project.worktrees()) {
    for (const entry of valuesIn<AuditEntry>(`${worktree}/${AUDIT_LOG}`, ENTRY, selection)) {
      const event = events.get(keyOf(entry)) ?? { worktree, entries: [] };
      events.set(keyOf(entry), event);
      event.entries.push(upgraded(entry));
    }
  }
  return events;
}

/** The record, oldest first, and then the events that only a log has. Those have the version 0. */
export function* recordLines(project: Project, selection: Selection): Generator<RecordLine> {
  const [unrecorded, mask] = [logged(project, selection), logMask(project)];
  for (const line of recorded(project, selection)) {
    if (line.findings) unrecorded.delete(keyOf(line));
    yield line;
  }
  for (const { worktree, entries } of unrecorded.values()) {
    // An older release may have logged what we now know to be a secret.
    const findings = entries.map((entry) => ({ ...entry, reason: entry.reason && mask(entry.reason) }));
    const subject = entries.find((entry) => entry.subject)?.subject;
    if (entries[0]) yield { ...entries[0], v: 0, worktree, subject: subject && mask(subject), findings };
  }
}

/** Every finding of the repository, oldest first. */
export function findingsOf(project: Project, selection: Selection): AuditEntry[] {
  const events = logged(project, selection);
  const entries = [...events.values()].flatMap((event) => event.entries);
  for (const line of recorded(project, selection)) {
    const { time, session, event, tool, agent, subject, findings = [] } = line;
    for (const { rule, verdict, about, reason } of events.has(keyOf(line)) ? [] : findings) {
      const place = about && about.kind !== 'package' ? { kind: about.kind, name: about.name } : undefined;
      entries.push({ time, session, event, tool, agent, rule, verdict, subject, about: place, reason });
    }
  }
  return entries.sort((a, b) => Number(a.time > b.time) - Number(a.time < b.time));
}
