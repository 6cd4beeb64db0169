// Makes a copy in the user's store.
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { errorCode } from '../../machine/file-lock.ts';
import { parentOf } from '../../machine/paths.ts';
import { makePrivateFolder } from '../../machine/private-folder.ts';
import type { Project } from '../../project/project.ts';
import { withAllSkipped } from './caps.ts';
import { causeIn, copyFiles, modeOf } from './contents.ts';
import { identityOf, statsAt, writeWhole } from './objects.ts';
import {
  CAPS,
  type Copy,
  type CopyMark,
  copiesFolder,
  FORMAT,
  fileNameOf,
  type Heading,
  isRunningOf,
  NO_WORK,
  readCopy,
  type Stored,
  stepsFolder,
  storedIn,
  storedText,
  storeOf,
  topOf,
  undoFolder,
  type Work,
} from './record.ts';
import { noteUsage } from './sweep.ts';

/** The empty folders, and every folder in the project above something that is kept, since its mode may be a private one. */
export function foldersOf(
  project: Project,
  files: readonly { path: string }[],
  folders: readonly string[],
): Copy['folders'] {
  const all = new Set([...folders, ...files.map(({ path }) => parentOf(path))]);
  for (const folder of all) if (project.relative(folder)) all.add(parentOf(folder));
  const empty = new Set(folders);
  return [...all].flatMap((path) => {
    const stats = statsAt(path);
    return stats?.isDirectory() ? [{ path, mode: modeOf(stats), isEmpty: empty.has(path) || undefined }] : [];
  });
}

/** Throws unless the store can be used. Gives the project's copies. */
export function openStore(project: Project): Stored[] {
  const { machine } = project;
  makePrivateFolder(undoFolder(machine));
  mkdirSync(`${storeOf(machine)}/tmp`, { recursive: true, mode: 0o700 });
  return storedIn(machine, copiesFolder(project));
}

/** Writes a copy whose contents are in the store, and removes those that it replaces. */
export function save(project: Project, parts: Heading & Partial<Copy>, mark?: CopyMark, key?: string): Copy {
  const { machine } = project;
  const [store, folder, now] = [
    storeOf(machine),
    mark === 'step' ? stepsFolder(project) : copiesFolder(project),
    machine.now(),
  ];
  const place = identityOf(topOf(project));
  const copy: Copy = {
    ...NO_WORK,
    files: [],
    folders: [],
    staged: undefined,
    time: now.toISOString(),
    place,
    ...parts,
    format: FORMAT,
  };
  const stored = storedIn(machine, folder);
  const at = Math.max(
    now.getTime(),
    ...[stored, mark === 'step' ? storedIn(machine, copiesFolder(project)) : []].map(
      ([newest]) => (newest?.at ?? 0) + 1,
    ),
  );
  const text = `${storedText(copy)}\n`;
  writeWhole(store, (write) => {
    write(text);
    return `${folder}/${fileNameOf({ id: copy.id, kind: copy.kind, at, mark, key })}`;
  });
  const most = copy.kind === 'prompt' ? CAPS.checkpoints : mark && MOST[mark];
  const alike = stored.filter((one) =>
    copy.kind === 'prompt' ? one.kind === 'prompt' : one.mark === mark && one.key === key,
  );
  const replaced = most ? alike.slice(most - 1) : [];
  noteUsage(
    store,
    replaced.reduce((sum, { file }) => sum - (statsAt(file)?.size ?? 0), text.length),
  );
  for (const { file } of replaced) rmSync(file, { force: true });
  return copy;
}

const MOST: Partial<Record<CopyMark, number>> = { running: 1, commits: 1, step: CAPS.steps };

export function markAs(stored: Stored, mark: CopyMark): void {
  try {
    renameSync(stored.file, `${parentOf(stored.file)}/${fileNameOf({ ...stored, mark })}`);
  } catch (error) {
    // Another hook has marked it, or a sweep has taken it.
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

/** The newest checkpoint of a tree, among the last few. */
export function checkpointOf({ machine }: Project, stored: readonly Stored[], tree: string): Copy | undefined {
  for (const one of stored.filter((one) => one.kind === 'prompt' || isRunningOf(tree)(one)).slice(0, 5)) {
    const copy = readCopy(machine, one);
    if (copy?.root === tree) return copy;
  }
  return undefined;
}

export interface Kept {
  /** What was kept, and what was skipped after all. */
  readonly work: Work;
  /** The newest checkpoint of the same tree before this copy. */
  readonly previous?: Copy;
}

function makeCopy(project: Project, heading: Heading, work: Work): Kept {
  const previous = checkpointOf(project, openStore(project), heading.root);
  const { kept, skipped } = copyFiles(project, work, previous);
  if (heading.kind === 'prompt' || kept.length + work.restoreCommands.length > 0) {
    const folders = foldersOf(project, kept, work.folders);
    save(
      project,
      { ...heading, ...work, files: kept, folders, skipped, staged: undefined },
      heading.call ? 'open' : undefined,
      heading.call,
    );
  }
  return { work: { ...work, files: kept, skipped }, previous };
}

/** Never throws: what cannot be copied comes back as skipped, with the cause. */
export function keep(project: Project, heading: Heading, work: Work): Kept {
  try {
    return makeCopy(project, heading, work);
  } catch (error) {
    return { work: withAllSkipped(work, causeIn(error)) };
  }
}
