// Starts the resident process in the background, where one is wanted and none is running.

import { existsSync } from 'node:fs';
import { digest, VARIABLES } from '../../core/layout.ts';
import { childProcess, os } from '../../core/libraries.ts';
import type { Machine } from '../../machine/machine.ts';
import { userCache } from '../../machine/user-folders.ts';
import type { Project } from '../../project/project.ts';
import { folderFor, isAlive } from './folder.ts';

/** All that it keeps of a session's environment. Each call brings its own. */
const KEPT = ['PATH', 'HOME', 'XDG_CACHE_HOME', 'TZ', 'CUITE_CALLER', VARIABLES.pid];

/** `init` and `doctor` write this once a resident process has answered them on this release of the system. */
export const proofFile = (machine: Machine): string => `${userCache(machine)}/resident-works-${digest(os().release())}`;

/** The tests run on Linux alone. Anywhere else the fast path must first have been seen to work. */
export const isUnproven = (machine: Machine): boolean =>
  machine.platform !== 'linux' && machine.env.CUITE_RESIDENT !== '1' && !machine.files.exists(proofFile(machine));

/** Says why there is to be no resident process, if so. */
export function switchedOff({ machine, policy }: Project): string | undefined {
  if (machine.platform === 'win32') return 'Windows has no FIFOs';
  if (machine.env.CUITE_RESIDENT === '0') return 'CUITE_RESIDENT is 0';
  return policy.tuning().choice('runtime.resident') === 'no' ? 'runtime.resident is no' : undefined;
}

/** In the middle of work, only a process that was killed is replaced: one that ended or was stopped left no folder. */
export function startResident(project: Project, place: { home: string; framework: string }, opensWork: boolean): void {
  if (switchedOff(project) || isUnproven(project.machine)) return;
  const { machine, paths } = project;
  const served = { project: paths.real(process.cwd(), place.home), framework: paths.real(place.framework) };
  const folder = folderFor(machine, served);
  if (!(opensWork || existsSync(folder)) || isAlive(folder)) return;
  const env = Object.fromEntries(KEPT.map((name) => [name, machine.env[name]]));
  const args = [`${served.framework}/bin/cuite`, 'resident', 'serve', served.project];
  try {
    childProcess()
      .spawn(process.execPath, args, { cwd: '/', env, detached: true, stdio: 'ignore' })
      .on('error', () => {})
      .unref();
  } catch {
    // It is only a speed-up, and `cuite doctor` says what is in its way.
  }
}
