// Looks after the running checkpoints before and after a call, and says what the call removed unforeseen.

import { mkdirSync, rmSync } from 'node:fs';
import type { Finding } from '../../core/finding.ts';
import { digest } from '../../core/layout.ts';
import { withLock } from '../../machine/file-lock.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import type { Later, Watch } from '../keeping/planned.ts';
import { LOST, skippedFinding } from '../keeping/rules.ts';
import { clientProcess, modifiedAtOf, presenceAt, presenceFile, presenceFolder, stashesIn } from '../loss/sessions.ts';
import { markAs, openStore, save } from '../store/keep.ts';
import { statsAt, writeWhole } from '../store/objects.ts';
import {
  CAPS,
  type Copy,
  copiesFolder,
  firstCopy,
  isRunningOf,
  readCopy,
  type Stored,
  storeOf,
} from '../store/record.ts';
import { describeSkipped, listOf } from '../wording.ts';
import { areGone } from './commits.ts';
import { isOnDisk, isRemoved, isUntouched } from './look.ts';
import { type Lost, removedUnseen } from './lost.ts';
import { type Occasion, refresh } from './refresh.ts';

/** What the user saves is kept within this time. */
const FRESH_MS = 25_000;
/** A call that has taken this long to judge must keep the rest of its time for its own copy. */
const LATE_MS = 3000;
/** The disk's clock is this much behind the machine's, at most. */
const TICK_MS = 10;
const MOST_STASHES = 50;

export interface Watcher {
  /** The project as it is now, with nothing remembered. */
  open(): Project;
  readonly later?: Later;
}

export interface News {
  readonly finding: Finding;
  readonly copy?: Copy;
}

const lockOf = (project: Project, tree: string): string => `${copiesFolder(project)}/${digest(tree)}.lock`;

/** Gives the time, by the disk's clock, at which the session's last call began. */
function notePresence(project: Project, { heading: { session = '', root }, moment, by }: Watch): number | undefined {
  const [file, now] = [presenceFile(project, session), project.machine.now().getTime()];
  const began = statsAt(file)?.mtimeMs;
  if (moment === 'after' && by !== 'git') return began;
  const known = presenceAt(project, file);
  const all = by === 'git' ? stashesIn(project) : known?.before;
  const made = moment === 'after' && known?.before ? (all?.filter((one) => !known.before?.includes(one)) ?? []) : [];
  const stashes = [...(known?.stashes ?? []), ...made.map((commit) => ({ commit, tree: root }))].slice(-MOST_STASHES);
  const text = JSON.stringify({ session, pid: clientProcess(project), seenAt: now, stashes, before: all });
  writeWhole(storeOf(project.machine), (write) => {
    write(text);
    return file;
  });
  for (const name of moment === 'prompt' ? project.machine.files.list(presenceFolder(project)) : []) {
    const other = `${presenceFolder(project)}/${name}`;
    if (now - (statsAt(other)?.mtimeMs ?? now) > CAPS.days * 86_400_000) rmSync(other, { force: true });
  }
  return began;
}

/** The client says nothing of a call that was refused. So a command never ran if the next event finds its files untouched. */
function settle({ machine }: Project, stored: readonly Stored[], { moment, heading }: Watch): void {
  const own = moment === 'after' && stored.find(({ key }) => key !== undefined && key === heading.call);
  for (const one of stored) {
    if (one === own) markAs(one, 'ran');
    else if (one.mark === 'open') markAs(one, readCopy(machine, one)?.files.every(isUntouched) ? 'unrun' : 'ran');
  }
}

/** Whether somebody else may have changed what this call is about to, or removed what it would be blamed for. */
function isBehind({ machine }: Project, running: Copy | undefined, { written }: Watch): boolean {
  if (!running) return true;
  const time = Date.parse(running.time);
  if (Math.abs(machine.now().getTime() - time) > FRESH_MS || running.files.some(isRemoved)) return true;
  return written.some(({ path }) => {
    const [stats, kept] = [statsAt(path), running.files.find((file) => file.path === path)];
    return stats?.isFile() && (kept ? modifiedAtOf(kept) !== stats.mtimeMs : stats.mtimeMs > time - TICK_MS);
  });
}

/** Of many edits at once, one checkpoint often takes in the others. */
const holdsEdit = ({ files }: Copy, { by, written }: Watch): boolean =>
  by === 'edit' &&
  written.length > 0 &&
  written.every((one) => files.some((file) => file.path === one.path && isOnDisk(file)));

function announce(project: Project, tree: string, { copy, paths, staged }: Lost): News {
  const subject = statsAt(tree)
    ? 'This removed uncommitted work'
    : `The worktree ${listOf(project, [tree])} is gone, with uncommitted work`;
  const ids = [...new Set(staged.map((one) => `cuite undo ${one.id}`))].join('; ');
  const sentences = [
    paths.length > 0 && `${subject}: ${listOf(project, paths)}. To restore: cuite undo ${copy?.id}`,
    staged.length > 0 &&
      `This dropped the staged version of ${listOf(
        project,
        staged.map(({ path }) => path),
      )}. To restore: ${ids}`,
  ];
  const reason = `cuite [${LOST.id}] ${sentences.filter(Boolean).join('\n')}`;
  return { finding: { rule: LOST.id, verdict: LOST.verdict, reason, tellUser: true }, copy };
}

function watchTree(
  project: Project,
  tree: string,
  watch: Watch,
  began: number | undefined,
  { open, later }: Watcher,
): News[] {
  const { machine } = project;
  const { moment, heading } = watch;
  const stored = openStore(project);
  const read = (): Copy | undefined => firstCopy(machine, openStore(project), isRunningOf(tree));
  let running = firstCopy(machine, stored, isRunningOf(tree));
  const occasion: Occasion = moment === 'after' ? { call: { ...watch, began } } : { session: heading.session };
  function mayHaveLost(copy: Copy): boolean {
    const commits = watch.by !== 'edit' && firstCopy(machine, stored, ({ mark }) => mark === 'commits');
    const isRestaged = (folder: string): boolean =>
      (statsAt(`${project.repository?.gitFolder}${folder}/index`)?.mtimeMs ?? 0) >= (began ?? 0);
    const mayUnstage = Boolean(copy.staged?.length) && ['', `/worktrees/${nameOf(tree)}`].some(isRestaged);
    return (
      mayUnstage || (commits && areGone(project, commits)) || removedUnseen(project, stored, copy, watch).length > 0
    );
  }
  const isDue =
    moment === 'before'
      ? machine.now().getTime() - watch.startedAt < LATE_MS && isBehind(project, running, watch)
      : moment === 'after' && (!running || mayHaveLost(running) || !(later || holdsEdit(running, watch)));
  const lost = isDue ? refresh(project, tree, occasion) : undefined;
  const task =
    (one: Occasion): (() => void) =>
    (): void => {
      const now = open();
      if (statsAt(tree) && now.policy.tuning().choice('undo.keep') !== 'no')
        withLock(lockOf(now, tree), () => refresh(now, tree, one));
    };
  later?.(tree, { next: isDue || moment === 'before' ? undefined : task(occasion), again: task({ isMidway: true }) });

  const findings = lost ? [announce(project, tree, lost)] : [];
  running = isDue ? read() : running;
  if (!running?.unsaid?.length || moment === 'before') return findings;
  save(project, { ...running, unsaid: undefined }, 'running', digest(tree));
  return [
    ...findings,
    { finding: skippedFinding(`The running checkpoint leaves out ${describeSkipped(project, running.unsaid)}.`) },
  ];
}

/** The client removes worktrees by itself and tells no hook, so the next event finds their checkpoints left over. */
function goneWorktrees(project: Project, stored: readonly Stored[], watch: Watch): News[] {
  const there = new Set(project.worktrees().map(digest));
  const leftOver = stored.filter(({ mark, key = '' }) => mark === 'running' && !there.has(key));
  return leftOver.flatMap((one) => {
    const tree = readCopy(project.machine, one)?.root;
    if (!tree || statsAt(tree)) return [];
    const heading = { ...watch.heading, label: 'the removal of the worktree' };
    const call = { ...watch, heading, written: [], by: 'program' } as const;
    const lost = withLock(lockOf(project, tree), () => statsAt(one.file) && refresh(project, tree, { call }));
    return lost ? announce(project, tree, lost) : [];
  });
}

export function carryOut(project: Project, watch: Watch, watcher: Watcher): News[] {
  const stored = openStore(project);
  mkdirSync(presenceFolder(project), { recursive: true, mode: 0o700 });
  const began = notePresence(project, watch);
  const gone = goneWorktrees(project, stored, watch);
  // The lock also makes a call wait for a checkpoint that is still under way.
  const findings = watch.trees.flatMap((tree) =>
    statsAt(tree) ? withLock(lockOf(project, tree), () => watchTree(project, tree, watch, began, watcher)) : [],
  );
  settle(project, stored, watch);
  return [...gone, ...findings];
}
