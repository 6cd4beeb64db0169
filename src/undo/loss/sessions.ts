// Which session wrote a file, and which sessions are still at work.
import { digest, VARIABLES } from '../../core/layout.ts';
import { once } from '../../core/once.ts';
import { isRunning } from '../../machine/processes.ts';
import type { Project } from '../../project/project.ts';
import { readState } from '../../project/state/stored.ts';
import { copiesFolder, firstCopy, isRunningOf, type KeptFile, storedIn } from '../store/record.ts';

/** A session counts as live this long after its last call. Longer if its client is known to run, but ids are used again. */
const LIVE_MS = { unnamed: 30 * 60_000, named: 24 * 3_600_000 };

/** Each worktree has its own state, so what sessions must know of each other is kept beside the copies. */
export interface Presence {
  readonly session: string;
  /** The client's process, or 0. */
  readonly pid: number;
  readonly seenAt: number;
  /** The stashes that it made, and where. */
  readonly stashes: readonly { readonly commit: string; readonly tree: string }[];
  /** The commits of those that there were when its last git command began. */
  readonly before?: readonly string[];
}

const MODEL: Presence = { session: '', pid: 0, seenAt: 0, stashes: [{ commit: '', tree: '' }] };

export const presenceFolder = (project: Project): string => `${copiesFolder(project)}/sessions`;
export const presenceFile = (project: Project, session: string): string =>
  `${presenceFolder(project)}/${digest(session)}`;
export const presenceAt = ({ machine }: Project, file: string): Presence | undefined =>
  readState(MODEL, machine.files.readText(file));

export const clientProcess = ({ machine }: Project): number => Number(machine.env[VARIABLES.pid]) || 0;

export function liveSessions(project: Project): Presence[] {
  const [folder, now] = [presenceFolder(project), project.machine.now().getTime()];
  const all = project.machine.files.list(folder).flatMap((name) => presenceAt(project, `${folder}/${name}`) ?? []);
  // After /clear, one client goes on under a new session.
  const isReplaced = ({ pid, seenAt }: Presence): boolean => all.some((one) => one.pid === pid && one.seenAt > seenAt);
  return all.filter((one) =>
    one.pid
      ? now - one.seenAt < LIVE_MS.named && isRunning(one.pid) && !isReplaced(one)
      : now - one.seenAt < LIVE_MS.unnamed,
  );
}

/** The commits of the stashes, newest first. */
export const stashesIn = ({ machine, repository }: Project): string[] =>
  [...(machine.files.readText(`${repository?.gitFolder}/logs/refs/stash`) ?? '').matchAll(/^\w+ (\w+)/gm)]
    .map(([, commit = '']) => commit)
    .reverse();

export const modifiedAtOf = ({ stamp }: KeptFile): number => Number(stamp?.split(' ')[2]);

/** Gives, for a file, the sessions that wrote its uncommitted changes. An empty one stands for anyone else. */
export function writersIn(project: Project): (path: string) => readonly string[] {
  const { machine } = project;
  const known = once(() => {
    const stored = storedIn(machine, copiesFolder(project));
    const files = project.worktrees().flatMap((tree) => firstCopy(machine, stored, isRunningOf(tree))?.files ?? []);
    return new Map(files.map((file) => [file.path, file]));
  });
  return (path) => {
    const [file, now] = [known().get(path), machine.files.info(path)];
    if (!file?.by) return [''];
    return now?.size === file.size && now.modifiedAt === modifiedAtOf(file) ? file.by : [...file.by, ''];
  };
}
