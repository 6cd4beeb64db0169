// The machine as a recorded session would meet it under this project's rules, with its state kept in memory.

import { SESSIONS, VARIABLES } from '../../core/layout.ts';
import type { Machine } from '../../machine/machine.ts';
import { pathsFor } from '../../machine/paths.ts';
import { openProject, type Project } from '../../project/project.ts';
import type { Responder } from '../respond.ts';
import { inMemory } from './dry-run.ts';

const HOME = /^(\/root|\/home\/[^/]+|(\w:)?\/Users\/[^/]+)(?=\/|$)/i;

/** A session from another computer shows its system and its home only in its folder's name. */
function machineOf(start: string, machine: Machine): Machine {
  if (machine.files.exists(start) || start.startsWith(`${machine.home}/`)) return machine;
  const platform = /^[a-z]:[\\/]/i.test(start) ? 'win32' : start.startsWith('/Users/') ? 'darwin' : 'linux';
  const home = HOME.exec(pathsFor({ ...machine, platform }).resolve(start))?.[0] ?? machine.home;
  const temp = { win32: `${home}/AppData/Local/Temp`, darwin: '/var/folders', linux: '/tmp' }[platform];
  return { ...machine, platform, home, env: { HOME: home, USERPROFILE: home, TMPDIR: temp, TEMP: temp } };
}

/** `standIns` are texts by project-relative path, which are read in place of the project's own. */
export function pastResponder(start: string, project: Project, standIns: ReadonlyMap<string, string>): Responder {
  const base = machineOf(start, project.machine);
  const env = { ...base.env, [VARIABLES.start]: start };
  const { root } = openProject({ ...base, env }, start);
  const { files } = base;

  /** What the session really left behind is not read: its yeses are to be earned again. */
  function moved(path: string): string {
    const file = path.startsWith(`${root}/.claude/`) ? path.slice(root.length + 1) : undefined;
    if (!file || file.startsWith('.claude/worktrees/')) return path;
    return file.startsWith(`${SESSIONS}/`) ? '' : `${project.root}/${file}`;
  }
  const machine: Machine = {
    ...base,
    env,
    files: {
      ...files,
      readText: (path) => files.readText(moved(path)),
      exists: (path) => files.exists(moved(path)),
      info: (path) => files.info(moved(path)),
      list: (path) => files.list(moved(path)),
    },
    // Today's working tree says nothing about what there was to lose then.
    run: () => undefined,
    pause: async () => {},
  };
  return inMemory(machine, new Map([...standIns].map(([file, text]) => [`${root}/${file}`, text])));
}
