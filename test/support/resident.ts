// A project with cuite installed and its resident process running, which is ended when the test is.

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { onTestFinished, vi } from 'vitest';
import { hookCommand } from '../../src/clients/claude/registration.ts';
import { need, pathOf } from './programs.ts';
import { CHECKOUT, scratchProject } from './scratch.ts';

/** No package has macOS's bash 3.2. Put a build of it on PATH as `bash-3.2`, and it is tested too. */
export const SHELLS = ['dash', 'bash', 'busybox', ...(pathOf('bash-3.2') ? ['bash-3.2'] : [])];
const NOTE = /cuite: answered by the resident process \d+\n$/;

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 25 });

/** A zombie has ended too: in a container nothing may collect it. */
export function isRunning(pid) {
  try {
    if (existsSync('/proc/self/stat')) return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

/** A link named `sh`, under which each shell acts as it does where it is the system's. */
export function shellAsSh(home, shell) {
  const link = `${home}/${shell}/sh`;
  if (existsSync(link)) return link;
  mkdirSync(`${home}/${shell}`);
  symlinkSync(need(shell), link);
  return link;
}

export function residentProject(files = {}, { shell = 'sh', name = `my $project's` } = {}) {
  const project = scratchProject(files, { name });
  cpSync(`${CHECKOUT}/dist`, project.path('.claude/cuite'), { recursive: true });
  const residents = `${project.home}/.cache/cuite/resident`;
  const sh = shellAsSh(project.home, shell);
  const pids = new Set();
  const folders = () => (existsSync(residents) ? readdirSync(residents) : []).map((one) => `${residents}/${one}`);
  const folder = () => folders().find((one) => /\/\d[^/]*$/.test(one));
  const pid = () => {
    const found = JSON.parse(readFileSync(`${folder()}/about.json`, 'utf8')).pid;
    pids.add(found);
    return found;
  };
  onTestFinished(() => {
    if (folder()) pid();
    for (const one of pids) if (isRunning(one)) process.kill(one, 'SIGKILL');
  });

  /** Runs the registered command. `isResident` says who answered. */
  async function fire(payload, { env = {}, input = project.payloadOf(payload), command, ...options } = {}) {
    const { status, stdout, stderr } = await project.start(
      sh,
      ['-c', command ?? hookCommand(payload.hook_event_name)],
      {
        input,
        env: {
          PATH: `${project.home}/${shell}:${project.env.PATH}`,
          CLAUDE_PROJECT_DIR: project.root,
          CLAUDE_PID: String(process.pid),
          CUITE_RESIDENT: '1',
          CUITE_DEBUG: '1',
          ...env,
        },
        ...options,
      },
    );
    return { status, stdout, stderr: stderr.replace(NOTE, ''), isResident: /answered by the resident/.test(stderr) };
  }

  return {
    ...project,
    residents,
    folders,
    folder,
    pid,
    fire,
    /** On a loaded machine a call may be sent back, so this tries until the resident process answers. */
    served: (payload, options) =>
      eventually(async () => {
        const reply = await fire(payload, options);
        if (!reply.isResident) throw new Error(`the fallback answered: ${reply.stderr}`);
        return reply;
      }),
    /** Opens a session, and gives the id of the process that it starts. */
    async open(options) {
      await fire({ hook_event_name: 'SessionStart', source: 'startup' }, options);
      return eventually(pid);
    },
    audit: () =>
      project
        .read('.claude/.cache/cuite/audit.jsonl')
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
  };
}
