// Records what a session changes and which failures it overcomes, asks for the lesson, and warns of a broken rule.
import type { Module } from '../module.ts';
import { checkCommandsIn } from './check-commands.ts';

export const learningTracking: Module = async (event, { project, effects }) => {
  if (event.name === 'Stop') {
    const isOn = project.policy.tuning().choice('learning.auto-append') === 'yes';
    return isOn ? { changes: (await import('./auto-append.ts')).autoAppend(project, event.sessionId) } : {};
  }
  if (event.name !== 'PostToolUse' && event.name !== 'PostToolUseFailure') return {};
  const all = await effects();
  const commands = checkCommandsIn(all, project);
  const changesFiles =
    all.some(({ kind }) => kind === 'write' || kind === 'delete') ||
    (event.name === 'PostToolUse' && event.shell?.changedFiles !== undefined);
  if (!changesFiles && commands.length === 0) return {};
  return (await import('./track.ts')).track(event, project, all, commands);
};
