// A made-up record of any length, in which every path and command differs.
import type { Happenings, RecordLine } from '../src/runtime/record/line.ts';

const SESSIONS = 200;

function happeningAt(index: number): Happenings {
  if (index % 50 === 1) return { git: [{ verb: 'push', args: ['origin', 'main'] }] };
  if (index % 10 === 3) return { checks: [{ command: 'npm test', passed: true }] };
  return index % 2 === 0 ? { changed: [`src/area${index % 40}/file${index}.ts`] } : {};
}

export function longRecord(worktree: string, events: number, stopEvery: number): string {
  const lineAt = (index: number): RecordLine => {
    const [session, host] = [Math.floor((index * SESSIONS) / events), `host${index}.example`];
    const stop: Happenings = {
      subject: `curl https://${host}/docs`,
      findings: [
        {
          rule: 'egress.host',
          verdict: 'deny',
          about: { kind: 'host', name: host },
          reason: `"${host}" is not on the allowlist.`,
        },
      ],
    };
    return {
      v: 1,
      time: new Date(Date.UTC(2026, 0, 1) + index * 800).toISOString(),
      session: `${String(session).padStart(8, '0')}-0000-4000-8000-000000000000`,
      event: index % stopEvery === 0 ? 'PreToolUse' : 'PostToolUse',
      client: 'claude',
      worktree,
      branch: `topic-${session}`,
      tool: 'Bash',
      call: `toolu_${String(index).padStart(24, '0')}`,
      ...(index % stopEvery === 0 ? stop : happeningAt(index)),
    };
  };
  return Array.from({ length: events }, (_, index) => `${JSON.stringify(lineAt(index))}\n`).join('');
}
