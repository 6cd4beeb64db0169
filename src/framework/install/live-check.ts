// Pipes samples through the hook commands as they stand in the settings, by the path that a session takes.

import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import type { Probe } from '../../clients/client.ts';
import { USER_MARK } from '../../clients/hook-settings.ts';
import { LARGE, OPENING, SAMPLE_TIP } from '../../clients/probes.ts';
import { EXPERTS, FRAMEWORK, HOOK_SCRIPTS } from '../../core/layout.ts';
import { causeOf, oneLine } from '../../core/text/quote.ts';
import { pause } from '../../machine/file-lock.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { folderFor, isAlive, readAbout, removeFolder } from '../../runtime/resident/folder.ts';
import { proofFile, switchedOff } from '../../runtime/resident/start.ts';
import { OLD_SCRIPTS } from './cuite-files.ts';
import { filesIn } from './disk.ts';
import type { HookEntry } from './hook-entries.ts';
import type { HookShell } from './hook-shell.ts';

export interface Proof {
  readonly probe: Probe;
  readonly fault?: string;
  readonly wasResident?: boolean;
}

/** The shim gives up after 15 seconds, so one that takes this much longer hangs. */
const GRACE_SECONDS = 5;
const START_MS = 5000;
const HANGS = 'the hook did not end in time. CUITE_RESIDENT=0 shows whether the resident process is the cause.';
const FROM_RESIDENT = 'answered by the resident process';

const isUsers = (entries: readonly HookEntry[]): boolean => entries.some(({ command }) => USER_MARK.test(command));

/** Where in the sample these entries look for the framework. */
const frameworkFor = (entries: readonly HookEntry[]): string => (isUsers(entries) ? 'client/cuite' : FRAMEWORK);

/** An empty project with a copy of the framework: the user's tuning does not apply, and the state goes away with it. */
function openSample({ root, exists, paths, clientFolder }: Project, entries: readonly HookEntry[]): string {
  const sample = paths.real(mkdtempSync(`${tmpdir()}/cuite-check-`));
  for (const folder of ['.git', `${EXPERTS}/sample`]) mkdirSync(`${sample}/${folder}`, { recursive: true });
  writeFileSync(`${sample}/${EXPERTS}/sample/tips.md`, `${SAMPLE_TIP}\n`);
  writeFileSync(`${sample}/off.json`, '{"disableAllHooks": true}\n');
  const source = isUsers(entries) ? `${clientFolder()}/cuite` : `${root}/${FRAMEWORK}`;
  const copies = [
    ...filesIn(source).map((file) => [`${source}/${file}`, `${frameworkFor(entries)}/${file}`]),
    ...OLD_SCRIPTS.map((name) => [`${root}/${HOOK_SCRIPTS}/${name}`, `${HOOK_SCRIPTS}/${name}`]),
  ];
  for (const [from = '', to] of copies.filter(([file = '']) => exists(file))) {
    mkdirSync(parentOf(`${sample}/${to}`), { recursive: true });
    copyFileSync(from, `${sample}/${to}`);
  }
  return sample;
}

function matches(matcher: string | undefined, subject: unknown): boolean {
  if (!matcher || matcher === '*' || typeof subject !== 'string') return true;
  if (/^[\w|, ]+$/.test(matcher)) return matcher.split(/ *[|,] */).includes(subject);
  try {
    return new RegExp(matcher).test(subject);
  } catch {
    return false;
  }
}

/** Without a shell, all that can be tried is the program itself. */
function commandLine(shell: HookShell | undefined, sample: string, entry: HookEntry): [string, string[]] {
  if (shell) return [shell.program, shell.argumentsFor((shell.isPowerShell && entry.commandWindows) || entry.command)];
  const client = / -Client (\w+)/.exec(entry.commandWindows ?? entry.command)?.[1];
  return [
    process.execPath,
    [`${sample}/${frameworkFor([entry])}/bin/cuite`, 'hook', ...(client ? ['--client', client] : [])],
  ];
}

function prove(
  project: Project,
  sample: string,
  shell: HookShell | undefined,
  probe: Probe,
  entries: readonly HookEntry[],
): Proof {
  const { env } = project.machine;
  const payload = probe.payload(sample);
  const subject = payload.tool_name ?? payload.agent_type ?? payload.source;
  const fired = entries.filter(({ event, matcher }) => event === probe.event && matches(matcher, subject));
  if (fired.length === 0) return { probe, fault: 'no registered hook matches' };
  const runs = fired.map((entry) =>
    spawnSync(...commandLine(shell, sample, entry), {
      cwd: sample,
      input: JSON.stringify({ ...payload, hook_event_name: probe.event, session_id: 'live-check', cwd: sample }),
      env: {
        ...env,
        CLAUDE_PROJECT_DIR: sample,
        CLAUDE_CONFIG_DIR: `${sample}/client`,
        CLAUDE_PID: String(process.pid),
        XDG_STATE_HOME: `${sample}/state`,
        CLAUDE_ENV_FILE: undefined,
        CUITE_CODE_CACHE: '0',
        CUITE_DEBUG: '1',
        CUITE_RESIDENT: switchedOff(project) ? '0' : '1',
      },
      encoding: 'utf8',
      timeout: ((Number.parseInt(env.CUITE_WATCHDOG_SECONDS ?? '', 10) || 15) + GRACE_SECONDS) * 1000,
      killSignal: 'SIGKILL',
    }),
  );
  const failed = runs.find(({ status, stdout }) => status !== 0 || stdout.includes('[runtime.error]'));
  if (/ETIMEDOUT/.test(String(failed?.error))) return { probe, fault: HANGS };
  if (failed) {
    const said = `${failed.stderr ?? ''}${failed.stdout ?? ''}`.replaceAll(sample, '.').replace(/"}+\s*$/, '');
    const fault = oneLine(said.slice(Math.max(0, said.lastIndexOf('cuite ['))), 300);
    return { probe, fault: fault || causeOf(failed.error ?? 'it failed') };
  }
  const hasDecided = runs.some(({ stdout }) => probe.answer?.test(stdout) ?? true);
  const wasResident = runs.some(({ stderr }) => stderr.includes(FROM_RESIDENT));
  return { probe, wasResident, fault: hasDecided ? undefined : 'the hook let the sample pass' };
}

function stopResident(folder: string): void {
  const pid = isAlive(folder) && readAbout(folder)?.pid;
  if (pid) process.kill(pid, 'SIGKILL');
  removeFolder(folder);
}

/** Opens a session in a sample project, so that its resident process, where there is to be one, gets the probes. */
export function runProbes(
  project: Project,
  entries: readonly HookEntry[],
  probes: readonly Probe[],
  shell: HookShell | undefined,
): Proof[] {
  const sample = openSample(project, entries);
  const resident = folderFor(project.machine, { project: sample, framework: `${sample}/${frameworkFor(entries)}` });
  let hangs = false;
  const attempt = (probe: Probe): Proof => {
    const proof = hangs ? { probe, fault: HANGS } : prove(project, sample, shell, probe, entries);
    hangs = proof.fault === HANGS;
    return proof;
  };
  try {
    const isStarting = !switchedOff(project) && !attempt(OPENING).fault;
    for (const until = Date.now() + START_MS; isStarting && !isAlive(resident) && Date.now() < until; ) pause(10);
    const proofs = probes.map((probe) => {
      const first = attempt(probe);
      // A busy machine makes the process send a call back.
      return first.fault || first.wasResident || !isAlive(resident) ? first : attempt(probe);
    });
    if (project.machine.platform !== 'linux' && !switchedOff(project)) {
      const works = proofs.every(({ fault }) => !fault) && attempt(LARGE).wasResident;
      if (works) writeFileSync(proofFile(project.machine), '');
      else rmSync(proofFile(project.machine), { force: true });
    }
    return proofs;
  } finally {
    stopResident(resident);
    rmSync(sample, { recursive: true, force: true, maxRetries: 3 });
  }
}
