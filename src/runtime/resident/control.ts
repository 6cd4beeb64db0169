// Finds and stops a project's resident processes, for `cuite resident` and the doctor.
import { closeSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { causeOf } from '../../core/text/quote.ts';
import { nameOf } from '../../machine/paths.ts';
import { openProject, type Project } from '../../project/project.ts';
import {
  type About,
  foldersIn,
  isAlive,
  namePrefix,
  openAlive,
  readAbout,
  removeFolder,
  residentsFolder,
} from './folder.ts';
import { writeSome } from './line.ts';
import { makeFolder, sweep } from './make-folder.ts';

/** For each signal. The calls that it has in hand may finish meanwhile. */
const STOP_MS = 3000;

export interface Resident extends About {
  readonly folder: string;
  /** A shim got no reply from it, and it has not recovered. */
  readonly isStalled: boolean;
}

/** There can be several: the plugin has its own build, and one for each folder that a session started in. */
export function residentsOf({ machine, root }: Project): Resident[] {
  return foldersIn(residentsFolder(machine)).flatMap((folder) => {
    const about = nameOf(folder).startsWith(namePrefix()) && isAlive(folder) && readAbout(folder);
    if (!about || openProject(machine, about.project).root !== root) return [];
    return [{ ...about, folder, isStalled: machine.files.info(`${folder}/ready`)?.size === 0 }];
  });
}

async function stop({ folder, pid }: Resident): Promise<void> {
  const alive = openAlive(folder);
  if (alive === undefined) return;
  const isRunning = (): boolean => writeSome(alive, Buffer.of(0)) !== undefined;
  try {
    // A stopped process must be woken to end.
    for (const signals of [['SIGTERM', 'SIGCONT'], ['SIGKILL']]) {
      for (const signal of signals) if (isRunning()) process.kill(pid, signal);
      for (const until = Date.now() + STOP_MS; isRunning() && Date.now() < until; ) await pause(10);
    }
    if (isRunning()) throw new Error('it ignores signals');
  } catch (error) {
    if (isRunning()) throw new Error(`The resident process ${pid} could not be stopped (${causeOf(error)}).`);
  } finally {
    closeSync(alive);
  }
}

/** Gives those that were running. */
export async function stopResidents(project: Project): Promise<Resident[]> {
  const residents = residentsOf(project);
  await Promise.all(residents.map(stop));
  sweep(residentsFolder(project.machine));
  return residents;
}

/** Tries what a start would, and says what is in its way. */
export function obstacleFor({ machine, root }: Project, framework: string): string | undefined {
  try {
    removeFolder(makeFolder(residentsFolder(machine), { project: root, framework }));
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}
