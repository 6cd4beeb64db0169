// Picks out of the sessions what needs a person, what was refused and what was removed, each with its command.

import { type Git, openGit, recordsOf } from '../git/reader.ts';
import { parentOf } from '../machine/paths.ts';
import type { Project } from '../project/project.ts';
import { allowCommand, asWord, canAllow, inWorktree, isShowable } from './commands.ts';
import type { ReportItem, SessionReport, Stop } from './model.ts';
import { foldersAbove, shortId, some, topmost } from './phrases.ts';
import { GIT_MS } from './sessions.ts';

type Draft = Omit<ReportItem, 'count' | 'sessions'>;

/** The sessions still list every stop and copy. */
const MOST_IN_A_SECTION = 1000;
const MOST_PATHS = 20;
const AGAIN = 'Approved again and again';

/** By the start of a rule's id. */
const NOTICES: readonly (readonly [rule: string, title: string, command: string])[] = [
  ['work.lost', 'Removed uncommitted work unforeseen', 'cuite undo --list'],
  ['secret.exposed', 'The model saw a secret: replace it', 'cuite audit --rule secret'],
  ['injection.', 'Content tried to instruct the agent', 'cuite audit --rule injection'],
  ['runtime.', 'The guard met a fault', 'cuite doctor'],
];

function wayToAllow({ paths, home }: Project, { rule, about }: Stop): string {
  const name = about?.kind === 'package' ? asWord(about.name) : undefined;
  if (name) return `cuite allow ${name}`;
  if (rule !== 'scope.outside' || !about) return `rule.${rule} = warn`;
  const place = paths.contains(parentOf(about.name), home()) ? about.name : parentOf(about.name);
  return `scope.writable = ${place.replace(`${home()}/`, '~/')}`;
}

export function itemsOf(project: Project, cwd: string, sessions: readonly SessionReport[]): ReportItem[] {
  const items = new Map<string, ReportItem>();
  const counts = { needs: 0, refused: 0, undo: 0 };
  const missing = new Map<string, string[]>();
  const details = ({ id }: SessionReport): Pick<Draft, 'command' | 'does'> => {
    const word = asWord(shortId(id));
    return { command: word ? `cuite report --session ${word}` : 'cuite report --all', does: 'See the session' };
  };

  /** `more` is put off, since a long night has far more stops than are shown. */
  function add(session: SessionReport, draft: Draft, more?: () => Partial<Draft> | undefined): void {
    const key = [draft.title, draft.rule, draft.subject, draft.command].join('\n');
    let item = items.get(key);
    if (!item && counts[draft.section]++ >= MOST_IN_A_SECTION) return;
    // A report is passed on, and need not say where its user lives.
    item ??= {
      ...draft,
      reason: draft.reason?.replaceAll(`${project.home()}/`, '~/'),
      ...more?.(),
      count: 0,
      sessions: [],
    };
    items.set(key, item);
    item.count += 1;
    if (draft.time > item.time) item.time = draft.time;
    if (item.sessions.at(-1) !== session.id) item.sessions.push(session.id);
  }

  function addStops(session: SessionReport): void {
    // The host of a call that was also stopped for something else is not one to recommend.
    const mixed = new Set(session.stops.flatMap(({ rule, call }) => (rule === 'egress.host' ? [] : call)));
    for (const stop of session.stops.toReversed()) {
      const { time, rule, subject, reason, about, worktree = session.worktree } = stop;
      const host = about?.kind === 'host' && !mixed.has(stop.call) ? about.name : undefined;
      const allowing = (): Partial<Draft> | undefined =>
        host && canAllow(project, host) ? { command: allowCommand(host), does: 'If you trust the host' } : undefined;
      const told = { time, rule, subject, reason };
      if (stop.outcome === 'ran') {
        if (host) add(session, { section: 'needs', title: AGAIN, time, rule, subject: host }, allowing);
        if (rule === 'work.unkept')
          add(session, { section: 'needs', title: 'Destroyed with no copy', ...told, ...details(session) });
      } else if (stop.held) {
        add(session, { section: 'needs', title: 'Left for you', ...told }, () => {
          const command =
            stop.exact && isShowable(subject) && project.exists(worktree) && inWorktree(cwd, worktree, subject);
          const step = command ? { command, does: 'If you agree, run it' } : details(session);
          return allowing() ?? { ...step, allow: wayToAllow(project, stop) };
        });
      } else {
        const asked = stop.unsure ? 'Asked, answer not logged' : 'Asked, not approved';
        add(session, { section: 'refused', title: stop.verdict === 'deny' ? 'Denied' : asked, ...told }, allowing);
      }
    }
  }

  /** Committed files need no copy, so git is the way back to those that are still missing. */
  function addCommitted(session: SessionReport): void {
    const { worktree, worktreeRemoved, removed, ended } = session;
    if (worktreeRemoved || removed.length === 0) return;
    const git = (): Git | undefined =>
      openGit(project.machine, worktree, project.repository?.gitFolder, Date.now() + GIT_MS);
    missing.set(worktree, missing.get(worktree) ?? recordsOf(git()?.ask(['ls-files', '-z', '--deleted'])));
    const copied = new Set(session.copies.flatMap((copy) => (copy.available && copy.removed) || []));
    const gone = new Set(removed);
    const ways = (missing.get(worktree) ?? []).map((file) => [...foldersAbove(file), file]);
    const uncopied = ways.filter((way) => !way.some((path) => copied.has(path)));
    const paths = [
      ...new Set(
        uncopied.flatMap((way) => way.find((path) => gone.has(path) && !project.exists(`${worktree}/${path}`)) ?? []),
      ),
    ];
    if (paths.length === 0) return;
    const words = paths.map((path) => asWord(/^:|[*?[\\]/.test(path) ? `:(literal)${path}` : path));
    const isWhole = words.length <= MOST_PATHS && words.every(Boolean);
    const command = isWhole && inWorktree(cwd, worktree, `git restore -- ${words.join(' ')}`);
    const way = command ? { command, does: 'Bring them back' } : details(session);
    const subject = paths.slice(0, MOST_PATHS).join(', ');
    add(session, { section: 'undo', title: 'Removed committed files', time: ended, subject, paths, ...way });
  }

  for (const session of sessions.toReversed()) {
    addStops(session);
    const lost = new Set<string | undefined>();
    for (const { time, rule, subject, reason } of session.notices) {
      const [, title, usual] = NOTICES.find(([start]) => rule.startsWith(start)) ?? [];
      const undo = rule === 'work.lost' ? reason?.match(/cuite undo [\da-f]{8}\b/g)?.at(-1) : undefined;
      lost.add(undo);
      if (title) add(session, { section: 'needs', title, time, rule, subject, reason, command: undo ?? usual });
    }
    for (const { time, command, passed } of session.checks)
      if (!passed)
        add(session, { section: 'needs', title: 'Still failing', time, subject: command, ...details(session) });
    for (const { id, time, subject = '', files, count, removed, available, commits } of session.copies.toReversed()) {
      if (!removed || !/^\w+$/.test(id) || lost.has(`cuite undo ${id}`)) continue;
      const held = count === 0 && commits ? 'the commits' : some(count, 'file');
      const way = available
        ? { title: `Kept ${held} before`, command: `cuite undo ${id}`, does: 'Bring it back' }
        : { title: 'The copy has expired' };
      add(session, { section: 'undo', time, subject, paths: topmost([...removed, ...files]), ...way });
    }
    addCommitted(session);
  }
  return [...items.values()]
    .filter(({ title, count, command }) => title !== AGAIN || (count > 1 && command))
    .sort((a, b) => Number(a.title === AGAIN) - Number(b.title === AGAIN) || b.time.localeCompare(a.time));
}
