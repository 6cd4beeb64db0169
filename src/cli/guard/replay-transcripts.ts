// Replays transcripts as a stream, and sums up what would have been stopped.

import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { MAIN_CLIENT } from '../../clients/table.ts';
import { SETTINGS, TUNING } from '../../core/layout.ts';
import { isRecord, listAt, parsedOrNothing, textAt } from '../../core/text/data.ts';
import { causeOf, quote } from '../../core/text/quote.ts';
import { installedVersion } from '../../framework/install/framework-copy.ts';
import { withStarterPermissions } from '../../framework/install/permissions.ts';
import { starterText } from '../../framework/install/starters.ts';
import { type Cli, EXIT } from '../../framework/terminal.ts';
import { decode } from '../../machine/encoding.ts';
import { hasApprovals } from '../../policy/tuning.ts';
import type { AuditEntry } from '../../runtime/audit.ts';
import { type PastOptions, pastSessions } from '../../runtime/dry/past-sessions.ts';
import type { ReplayFile } from './replay-sources.ts';
import { counted, describeSummary, tally } from './summary.ts';

const MOST_NAMED = 3;

/** Before `init`, the question is what cuite would do once it is set up. */
function standInsFor(cli: Cli): Map<string, string> {
  const project = cli.project();
  const texts = new Map<string, string>();
  if (installedVersion(project) || project.exists(project.policy.tuningFile())) return texts;
  texts.set(TUNING, starterText(cli.framework, 'tuning.conf'));
  return project.readText(SETTINGS)?.trim() ? texts : texts.set(SETTINGS, withStarterPermissions(''));
}

/** A terminal gets one line that changes, and a log a line every few seconds. */
function progressOf(totalBytes: number): { advance(bytes: number, calls: number): void; end(): void } {
  const { stderr } = process;
  const pause = stderr.isTTY ? 200 : 3000;
  let [done, due] = [0, performance.now() + Math.min(pause, 1000)];
  return {
    advance(bytes, calls) {
      done += bytes;
      if (performance.now() < due) return;
      due = performance.now() + pause;
      const line = `Replayed ${Math.min(100, Math.floor((100 * done) / totalBytes))}%: ${counted(calls, 'call')}`;
      stderr.write(stderr.isTTY ? `\r${line}` : `${line}\n`);
    },
    end: () => stderr.isTTY && stderr.write('\r\u001b[K'),
  };
}

/** Each entry with its size. A broken line is an `undefined` entry, and an empty one an empty entry. */
function* entriesOf(source: ReplayFile): Generator<[entry: unknown, bytes: number]> {
  const list = source.kind === 'list' ? listAt({ all: JSON.parse(source.text()) }, 'all') : [];
  for (const entry of list) yield [entry, source.size / list.length];
  for (const line of source.kind === 'list' ? [] : source.lines())
    yield [parsedOrNothing(JSON.parse, decode(line).text.trim() || '{}'), line.length];
}

/** Hands `take` what the audit log would hold of each event. */
async function replayAll(
  sources: readonly ReplayFile[],
  cli: Cli,
  { history, ...options }: Omit<PastOptions, 'wants'> & { readonly history?: boolean },
  take: (entries: readonly AuditEntry[]) => void,
): Promise<{ calls: number; sessions: number; skippedLines: number }> {
  // With memory to spare, V8 lets garbage grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=30');
  const project = cli.project();
  const wants = (start: string): boolean => !history || project.relative(project.paths.real(start)) !== undefined;
  const judgeStep = pastSessions(project, { ...options, wants });
  const progress = progressOf(sources.reduce((sum, { size }) => sum + size, 0));
  const [sessions, faults] = [new Set<string>(), new Set<string>()];
  let [calls, skippedLines] = [0, 0];

  async function replaySource(source: ReplayFile): Promise<void> {
    const about = source.label.endsWith('.jsonl')
      ? project.machine.files.readText(source.label.replace(/jsonl$/, 'meta.json'))
      : '';
    const agentType = textAt(parsedOrNothing(JSON.parse, about ?? ''), 'agentType');
    const read = MAIN_CLIENT.transcripts.reader({ sessionId: source.label, cwd: project.root, agentType });
    let line = 0;
    for (const [entry, bytes] of entriesOf(source)) {
      line += 1;
      progress.advance(bytes, calls);
      if (!isRecord(entry) && ++skippedLines <= MOST_NAMED)
        faults.add(`${quote(source.label, 300)}:${line}: skipped a broken line.`);
      for (const step of read(entry)) {
        const entries = await judgeStep(step);
        // Until the event loop turns, each judgement's deadline holds on to all that it saw.
        if (entries) await setImmediate();
        if (entries && step.event?.name === 'PreToolUse') {
          calls += 1;
          sessions.add(step.sessionId);
        }
        for (const { rule, reason } of entries ?? []) if (rule === 'runtime.config') faults.add(reason ?? '');
        take(entries?.filter(({ rule }) => rule !== 'runtime.config') ?? []);
      }
    }
  }

  for (const source of sources) {
    await replaySource(source).catch((error: unknown) => {
      faults.add(`${quote(source.label, 300)} cannot be read (${causeOf(error)}).`);
      cli.exitCode = EXIT.usage;
    });
  }
  progress.end();
  for (const fault of faults) cli.warn(fault);
  return { calls, sessions: sessions.size, skippedLines };
}

/** What the team rules, with those in `standIns`, would have said in this project's own sessions. */
export async function pastFirings(
  sources: readonly ReplayFile[],
  cli: Cli,
  standIns: PastOptions['standIns'],
): Promise<{ calls: number; sessions: number; entries: AuditEntry[] }> {
  const entries: AuditEntry[] = [];
  const only = ['scope-enforcement', 'rule-tracking'] as const;
  return {
    ...(await replayAll(sources, cli, { standIns, only, history: true }, (found) => entries.push(...found))),
    entries,
  };
}

export async function replayTranscripts(
  sources: readonly ReplayFile[],
  cli: Cli,
  { json, history }: { readonly json?: boolean; readonly history?: boolean },
): Promise<void> {
  const project = cli.project();
  const standIns = standInsFor(cli);
  const counts = tally(project);
  const { calls, sessions, skippedLines } = await replayAll(sources, cli, { standIns, history }, (entries) =>
    counts.add(entries),
  );
  const summary = counts.summary();
  if (json) return cli.print(JSON.stringify({ calls, sessions, skippedLines, ...summary }));
  const rules = standIns.size > 0 ? 'the settings that cuite init would write' : "this project's settings";
  const skipped = skippedLines > 0 ? ` Skipped ${counted(skippedLines, 'broken line')}.` : '';
  cli.print(`${counted(calls, 'call')} in ${counted(sessions, 'session')}, judged by ${rules}.${skipped}`);
  cli.print(describeSummary(summary, calls));
  if (summary.denied > 0 && standIns.size === 0 && !hasApprovals(project.policy.tuning()))
    cli.print(
      `\nWith "security.approvals = session" in ${project.policy.tuningFile()}, a new host or folder asks once instead.`,
    );
}
