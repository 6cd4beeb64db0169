// What an event's call does, whichever tool carries it and whatever it has done to the disk since.
import { type Connect, type Effect, effectsOfKind } from '../core/effect.ts';
import { type Event, precedesTool } from '../core/event.ts';
import { digest, sessionFile } from '../core/layout.ts';
import type { Context } from '../modules/module.ts';
import { logMask } from '../project/known-secrets.ts';
import type { Project } from '../project/project.ts';
import type { Change } from '../project/state/change.ts';
import { readState } from '../project/state/stored.ts';
import { commandOfMcpCall, effectsOf } from '../shell/tool-effects.ts';

const MODEL: readonly Omit<Connect, 'host'>[] = [
  { kind: 'connect', address: '', route: 'shell', sendsData: false, plaintext: false, configured: false },
];
const MOST_NOTED = 20;

/** Before it runs, a tool that only does what a command does is a shell to every module. */
export async function asShellCall(event: Event, project: Project): Promise<Event> {
  if (event.name === 'PreToolUse' && event.tool.kind === 'worktree-exit') {
    const { name, isForced } = event.tool;
    const command = (await import('../undo/loss/worktree-exit.ts')).worktreeRemoval(project, event.cwd, isForced);
    return command ? { ...event, tool: { name, kind: 'shell', dialect: 'posix', command } } : event;
  }
  const call =
    event.name === 'PreToolUse' &&
    event.tool.kind === 'mcp' &&
    (await commandOfMcpCall(project, event.cwd, event.tool));
  return call ? { ...event, ...call } : event;
}

const noteOf = (event: Event): string | undefined =>
  'tool' in event && event.tool.kind === 'shell'
    ? sessionFile(event.sessionId, `reached-${event.callId ?? digest(event.tool.command)}`)
    : undefined;

/** After the call, a script that it ran may be gone or changed, and the shell in another folder. */
export async function effectsOfEvent(event: Event, project: Project): Promise<Effect[]> {
  if (!('tool' in event)) return [];
  const effects = await effectsOf(project, event.cwd, event.tool);
  const note = !precedesTool(event.name) && noteOf(event);
  const before = (note && (readState(MODEL, project.readText(note)) as Connect[] | undefined)) || [];
  const hosts = effectsOfKind(effects, 'connect').map(({ host }) => host);
  return [...before.filter(({ host }) => !hosts.includes(host)), ...effects];
}

/** Keeps where a command is about to connect, until its output has been judged. */
export async function noteConnections(event: Event, { project, effects }: Context): Promise<Change[]> {
  const file = noteOf(event);
  if (!file || event.name === 'PreSkillShellCommand') return [];
  if (!precedesTool(event.name)) return project.exists(file) ? [{ kind: 'remove', file }] : [];
  const reached = effectsOfKind(await effects().catch(() => []), 'connect').slice(0, MOST_NOTED);
  const mask = logMask(project, event.cwd);
  return reached.length > 0
    ? [{ kind: 'write', file, text: JSON.stringify(reached.map((one) => ({ ...one, address: mask(one.address) }))) }]
    : [];
}
