// The resident process's main thread. It only carries calls, so it can speak up however busy the judge is.
import { existsSync, lstatSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { VARIABLES } from '../../core/layout.ts';
import { realMachine } from '../../machine/real.ts';
import { DECLINE, openDispatcher } from './dispatch.ts';
import { folderFor, isAlive, removeFolder, residentsFolder } from './folder.ts';
import { clientOf, openLifetime } from './lifetime.ts';
import { openLine } from './line.ts';
import { LINES, makeFolder, sweep } from './make-folder.ts';

/** The shim has long given up on such a call, and would have killed a process of its own. */
const STUCK_MS = 15_000;
/** A hostile call can swell the heap. The next prompt brings a new process. */
const MAX_BYTES = 400 * 2 ** 20;

/** A new build has a new launcher, and a replaced file changes its folder. */
function stampOf(framework: string): { key: string; changedAt: number } {
  const all = ['bin/cuite', 'lib'].map((name) => statSync(`${framework}/${name}`, { throwIfNoEntry: false }));
  const times = all.map((stats) => stats?.ctimeMs ?? Number.POSITIVE_INFINITY);
  return { key: `${all.map((stats) => stats?.ino)} ${times}`, changedAt: Math.max(...times) };
}

/** Gives an exit code only if it does not get to serve. */
export async function serve(framework: string, project: string): Promise<number> {
  const machine = realMachine();
  const [residents, home] = [residentsFolder(machine), folderFor(machine, { project, framework })];
  const build = stampOf(framework);
  // The code that runs here may already be older than the files.
  const isUpgrading = build.changedAt > performance.timeOrigin && build.changedAt < Date.now();
  if (isUpgrading || !existsSync(project) || isAlive(home)) return 1;

  const lifetime = openLifetime();
  lifetime.noteCall(clientOf(machine.env[VARIABLES.pid], Number(machine.env.CUITE_CALLER)), Date.now());
  let [folder, inode, isRetired] = ['', 0, false];

  function holdsFolder(): boolean {
    const stats = lstatSync(folder, { throwIfNoEntry: false });
    return stats?.ino === inode;
  }

  /** Takes no more calls, and ends after those that it has. */
  function retire(): void {
    if (!isRetired && holdsFolder()) removeFolder(folder);
    isRetired = true;
    setInterval(() => dispatcher.longestMs() > 0 || lines.some((line) => line.isReplying()) || end(), 10);
  }

  /** An orderly exit would wait for a judge that waits for a program. */
  function end(): void {
    if (!isRetired && holdsFolder()) removeFolder(folder);
    process.kill(process.pid, 'SIGKILL');
  }

  const dispatcher = await openDispatcher(`${framework}/bin/cuite`, LINES, {
    onDone({ client, isSwitchedOff, isOpen }) {
      if (client) lifetime.noteCall(client, Date.now(), isOpen);
      if (isSwitchedOff && !isRetired) retire();
    },
    onCrash: end,
  });
  // A short session may be over already.
  if (!existsSync(project) || lifetime.isOver(Date.now())) return 1;
  sweep(residents);
  folder = makeFolder(residents, { project, framework });
  inode = lstatSync(folder).ino;
  // Left to Node, the last would open a debugger's port, through which anyone here could rewrite the guard.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGUSR1']) process.on(signal, retire);
  process.on('uncaughtException', end);

  const lines = Array.from({ length: LINES }, (_, number) =>
    openLine(
      () => `${folder}/${number}`,
      (call) => {
        if (!isRetired && stampOf(framework).key !== build.key) retire();
        if (isRetired) call.end(DECLINE);
        else dispatcher.submit(call, number);
      },
    ),
  );
  try {
    renameSync(folder, home);
    folder = home;
  } catch {
    // Another session's process got there first.
    end();
  }

  const isNeeded = (): boolean =>
    holdsFolder() &&
    [folder, residents].every((path) => (lstatSync(path).mode & 0o077) === 0) &&
    existsSync(project) &&
    stampOf(framework).key === build.key &&
    process.memoryUsage.rss() < MAX_BYTES &&
    !lifetime.isOver(Date.now());

  setInterval(() => {
    for (const line of lines) line.tick();
    if (dispatcher.longestMs() > STUCK_MS) end();
    if (isRetired) return;
    if (!isNeeded()) retire();
    else if (statSync(`${folder}/ready`).size === 0) writeFileSync(`${folder}/ready`, `${process.pid}\n`);
  }, 1000);
  return new Promise(() => {});
}
