// Gathers the record's lines into an account of each session.

import { precedesTool } from '../core/event.ts';
import { oneLine } from '../core/text/quote.ts';
import { openGit, recordsOf } from '../git/reader.ts';
import { logMask } from '../project/known-secrets.ts';
import type { Project } from '../project/project.ts';
import type { RecordLine } from '../runtime/record/line.ts';
import { copiesFolder, storedIn } from '../undo/store/record.ts';
import type { SessionCheck, SessionCopy, SessionGit, SessionReport, Stop, Told } from './model.ts';
import { foldersAbove } from './phrases.ts';

interface Gatherer {
  add(line: RecordLine): void;
  finish(project: Project, storedIds: ReadonlySet<string>): SessionReport;
}

export const GIT_MS = 3000;

const byTime = (a: { readonly time: string }, b: { readonly time: string }): number =>
  Number(a.time > b.time) - Number(a.time < b.time);

function gatherer(first: RecordLine): Gatherer {
  let [started, ended, lastEdit, home, count] = [first.time, first.time, '', first, 0];
  const names = {
    worktrees: new Set<string>(),
    agents: new Set<string>(),
    hosts: new Set<string>(),
    packages: new Set<string>(),
    expertise: new Set<string>(),
  };
  /** The number of the line that last changed each path, negative if it removed it. */
  const files = new Map<string, number>();
  const checks = new Map<string, Omit<SessionCheck, 'afterLastEdit'>>();
  const [stops, copies, git, notices]: [Stop[], SessionCopy[], SessionGit[], Told[]] = [[], [], [], []];
  /** By call, what is still to hear whether it ran. */
  const open = new Map<string | undefined, { stops: Stop[]; copies: SessionCopy[] }>();
  const commits = new Set<string | undefined>();

  function addVerdicts(line: RecordLine): void {
    const { v, time, event, call, tool, agent, worktree, exact, findings = [] } = line;
    const subject = line.subject ?? tool ?? event;
    const [ownStops, said] = [[] as Stop[], new Set<string>()];
    for (const { rule, verdict, reason, about, held } of findings) {
      if (said.has(`${rule} ${about?.name}`)) continue;
      said.add(`${rule} ${about?.name}`);
      const unsure = (v === 0 && verdict === 'ask') || undefined;
      if (verdict === 'ask' || verdict === 'deny')
        ownStops.push({
          time,
          rule,
          verdict,
          subject,
          outcome: 'stopped',
          call: count,
          reason,
          about,
          agent,
          worktree,
          held,
          exact,
          unsure,
        });
      else if (verdict !== 'context' || rule === 'work.lost') notices.push({ time, rule, verdict, subject, reason });
    }
    const ownCopies = (line.copies ?? []).map(
      (copy): SessionCopy => ({
        ...copy,
        time,
        count: copy.count ?? copy.files.length,
        subject: line.subject,
        available: false,
        removed: event.startsWith('PostToolUse') ? (line.removed ?? []) : undefined,
      }),
    );
    stops.push(...ownStops);
    copies.push(...ownCopies);
    for (const path of line.removed ?? []) files.set(path, -count);
    // On a client that cannot ask, the user's yes lets a repeat of the denied call through.
    const agreed =
      findings.some(({ rule }) => rule === 'runtime.consent') && stops.findLast((one) => one.subject === subject);
    const answered = agreed ? stops.filter((one) => one.call === agreed.call) : ownStops;
    if (precedesTool(event) && call !== undefined && answered.length + ownCopies.length > 0)
      open.set(call, { stops: answered, copies: ownCopies });
  }

  function addActivity(line: RecordLine): void {
    const { time, event, call, branch, changed = [], removed = [] } = line;
    const before = event.startsWith('PostToolUse') ? open.get(call) : undefined;
    if (before) open.delete(call);
    for (const stop of before?.stops ?? []) stop.outcome = 'ran';
    for (const copy of before?.copies ?? [])
      if (copy.kind === 'command' && (removed.length > 0 || line.git)) copy.removed = removed;
    for (const path of changed) files.set(path, count);
    for (const path of removed) files.set(path, -count);
    const edited = event === 'Stop' ? line.edited : changed.length + removed.length > 0 && time;
    if (edited && edited > lastEdit) lastEdit = edited;
    for (const { command, passed } of line.checks ?? [])
      checks.set(command, { command, time, passed, runs: (checks.get(command)?.runs ?? 0) + 1 });
    for (const { commit, ...act } of line.git ?? []) {
      // A call that made no commit finds the one before it in the reflog.
      git.push({ time, branch, ...act, commit: commits.has(`${act.verb} ${commit}`) ? undefined : commit });
      commits.add(`${act.verb} ${commit}`);
    }
  }

  return {
    add(line) {
      count += 1;
      if (line.time < started) started = line.time;
      if (line.time > ended) ended = line.time;
      // The session is where its main thread last changed something, or else where it began.
      if (line.v > 0 && !line.agent && (line.changed || line.removed || line.git)) home = line;
      if (line.worktree) names.worktrees.add(line.worktree);
      if (line.agent) names.agents.add(line.agent);
      for (const key of ['hosts', 'packages', 'expertise'] as const)
        for (const name of line[key] ?? []) names[key].add(name);
      if (line.findings || line.copies) addVerdicts(line);
      else addActivity(line);
    },
    finish(project, storedIds) {
      const isRemoved = ([path, at]: [string, number]): boolean =>
        at < 0 || foldersAbove(path).some((folder) => (files.get(folder) ?? 0) < -at);
      const paths = (areRemoved: boolean): string[] =>
        [...files].flatMap((file) => (isRemoved(file) === areRemoved ? file[0] : [])).sort();
      for (const copy of copies) copy.available = storedIds.has(copy.id);
      const { client = null, worktree = project.root, branch = null } = home;
      return {
        id: first.session,
        client,
        worktree,
        worktreeRemoved: !project.exists(worktree),
        worktrees: [...names.worktrees],
        branch,
        agents: [...names.agents],
        started,
        ended,
        changed: paths(false),
        removed: paths(true),
        git,
        hosts: [...names.hosts].sort(),
        packages: [...names.packages].sort(),
        checks: [...checks.values()].map((check) => ({ ...check, afterLastEdit: check.time >= lastEdit })),
        copies,
        stops: stops.sort(byTime),
        notices,
        expertise: [...names.expertise].sort(),
      };
    },
  };
}

/** The record names a commit by its hash alone. */
function addMessages(project: Project, acts: readonly SessionGit[]): void {
  const { machine, root, repository } = project;
  const made = acts.filter(({ verb, commit = '' }) => verb === 'commit' && /^[\da-f]{40,64}$/.test(commit));
  const git =
    made.length > 0 ? openGit(machine, root, repository?.gitFolder, machine.now().getTime() + GIT_MS) : undefined;
  const input = made.map(({ commit }) => `${commit}\n`).join('');
  const listing = git?.ask(['log', '--no-walk', '--ignore-missing', '--stdin', '-z', '--format=%H %s'], { input });
  const [messages, mask] = [
    new Map(recordsOf(listing).map((one) => [one.split(' ')[0], one.replace(/^\w+ /, '')])),
    logMask(project),
  ];
  for (const act of made) act.message = oneLine(mask(messages.get(act.commit) ?? '')) || undefined;
}

/** In the order in which they began. */
export function sessionsOf(project: Project, lines: Iterable<RecordLine>): SessionReport[] {
  const sessions = new Map<string, Gatherer>();
  for (const line of lines) {
    const session = sessions.get(line.session) ?? gatherer(line);
    sessions.set(line.session, session);
    session.add(line);
  }
  const storedIds = new Set(storedIn(project.machine, copiesFolder(project)).map(({ id }) => id));
  const all = [...sessions.values()].map((session) => session.finish(project, storedIds));
  addMessages(
    project,
    all.flatMap(({ git }) => git),
  );
  return all.sort((a, b) => byTime({ time: a.started }, { time: b.started }));
}
