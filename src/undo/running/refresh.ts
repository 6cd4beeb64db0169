// Brings a worktree's running checkpoint up to date. The versions that it moves on from become a copy of their own.

import { rmSync } from 'node:fs';
import { digest } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import { allWorkIn } from '../keeping/checkpoint.ts';
import type { Watch } from '../keeping/planned.ts';
import { destroyedPathsOf } from '../loss/destroyed-paths.ts';
import { modifiedAtOf } from '../loss/sessions.ts';
import { copyFiles } from '../store/contents.ts';
import { withoutLogEnding } from '../store/database.ts';
import { checkpointOf, foldersOf, openStore, save } from '../store/keep.ts';
import { statsAt } from '../store/objects.ts';
import {
  CAPS,
  type Copy,
  firstCopy,
  type Heading,
  isRunningOf,
  type KeptFile,
  NO_WORK,
  type WorkFile,
} from '../store/record.ts';
import { areGone, keepCommits } from './commits.ts';
import { isOnDisk, isRemoved } from './look.ts';
import { keepLeftBehind, type Lost } from './lost.ts';
import { keepStaged } from './staged.ts';

const BUSY_MS = 10_000;

export interface Occasion {
  /** The call that has just ended, and when it began. Without one, anybody may have made the changes. */
  readonly call?: Watch & { readonly began?: number };
  readonly session?: string;
  /** A call may be under way, and its end should still find what it has removed. */
  readonly isMidway?: boolean;
}

function withWriters(
  project: Project,
  files: readonly KeptFile[],
  previous: Copy | undefined,
  { call }: Occasion,
): KeptFile[] {
  const before = new Map(previous?.files.map((file) => [file.path, file]));
  const named = destroyedPathsOf(project, call?.written ?? []);
  const isCalls = (file: KeptFile): boolean => {
    if (!call || !previous || call.by === 'git') return false;
    if (call.by === 'edit') return named.at(file.path).length > 0;
    // A file that was only moved keeps its time. The disk's clock is coarse, so a named file gets the benefit of a tie.
    const late = modifiedAtOf(file) - (call.began ?? Number.POSITIVE_INFINITY);
    return call.moved.length === 0 && (late > 0 || (late === 0 && named.at(file.path).length > 0));
  };
  return files.map((file) => {
    const old = before.get(file.path);
    if (old?.content === file.content) return { ...file, by: old.by };
    const writer = (isCalls(file) && call?.heading.session) || '';
    // A commit has made the earlier changes safe.
    const earlier = old && old.committed === file.committed ? (old.by ?? ['']) : [];
    return { ...file, by: [...earlier.filter((one) => one !== writer), writer] };
  });
}

/** The caller holds the worktree's lock. */
export function refresh(project: Project, tree: string, occasion: Occasion): Lost | undefined {
  const { machine } = project;
  const { call, isMidway } = occasion;
  const [stored, now] = [openStore(project), machine.now()];
  const newest = checkpointOf(project, stored, tree);
  const previous = (newest?.kind === 'prompt' && firstCopy(machine, stored, isRunningOf(tree))) || newest;
  const heading: Heading = {
    id: digest(`${now.getTime()} ${stored[0]?.at} ${tree}`),
    kind: 'command',
    label: call?.heading.label ?? 'changes between calls',
    root: tree,
    session: call?.heading.session ?? occasion.session,
  };

  const oldCommits = firstCopy(machine, stored, ({ mark }) => mark === 'commits');
  const goneCommits = oldCommits && areGone(project, oldCommits) ? oldCommits : undefined;
  if (goneCommits && isMidway) return undefined;
  const written = [
    ...(call?.by === 'edit' ? call.written.map(({ path }) => path) : []),
    ...(previous?.files.filter(({ by }) => by?.some(Boolean)).map(({ path }) => path) ?? []),
  ];
  const work = statsAt(tree) ? allWorkIn(project, tree, written) : NO_WORK;
  if (!work) return undefined;
  // A large file that a program is busy with would fill the store, one version at each look.
  const isBusy = ({ size, modifiedAt = 0 }: WorkFile): boolean =>
    size > CAPS.small.fileBytes && now.getTime() - modifiedAt < BUSY_MS;
  const waiting = isMidway ? [...work.files.filter(isBusy), ...(previous?.files.filter(isRemoved) ?? [])] : [];
  const busy = new Set(waiting.map(({ path }) => withoutLogEnding(path)));
  const quiet = work.files.filter(({ path }) => !busy.has(withoutLogEnding(path)));
  const { kept, skipped } = copyFiles(project, { ...work, files: quiet }, newest);

  // An older version is better than none.
  const [held, failed] = [new Set(kept.map(({ path }) => path)), new Set(skipped.map(({ path }) => path))];
  const carried = (previous?.files ?? []).filter(({ path }) => {
    const base = withoutLogEnding(path);
    return !held.has(path) && (busy.has(base) || ((failed.has(base) || failed.has(tree)) && statsAt(base)));
  });
  const files = [...withWriters(project, kept, previous, occasion), ...carried];
  const contents = new Map(files.map(({ path, content }) => [path, content]));
  const left = (previous?.files ?? []).filter((old) =>
    contents.has(old.path) ? contents.get(old.path) !== old.content : !isOnDisk(old),
  );
  const staged = keepStaged(project, heading, work.staged ?? [], previous?.staged ?? []);
  const current = { files, bases: work.bases, staged: staged.staged };
  const lost =
    previous && keepLeftBehind(project, { heading, call, stored, previous, current, left, oldCommits, goneCommits });
  if (goneCommits) for (const { file, mark } of stored) if (mark === 'commits') rmSync(file, { force: true });
  if (!statsAt(tree)) {
    for (const { file } of stored.filter(isRunningOf(tree))) rmSync(file, { force: true });
    return lost;
  }

  const commits = keepCommits(
    project,
    { ...heading, id: digest(`commits ${heading.id}`) },
    goneCommits ? undefined : oldCommits,
  );
  const leftOut = [...skipped, ...staged.skipped, ...(commits?.skipped ?? [])];
  const said = new Set([...(previous?.skipped ?? []), ...(newest?.skipped ?? [])].map(({ path }) => path));
  const running = {
    ...heading,
    ...work,
    ...current,
    id: digest(tree),
    label: 'the running checkpoint',
    isSilent: true,
    time: now.toISOString(),
    folders: foldersOf(project, kept, work.folders),
    skipped: leftOut,
    unsaid: leftOut.filter(({ path }) => !said.has(path) || previous?.unsaid?.some((one) => one.path === path)),
  };
  save(project, running, 'running', digest(tree));
  return lost;
}
