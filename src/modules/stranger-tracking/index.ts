// A polite injection must still say where to send things. This notes such names as they arrive, and asks at their use.
import { fetchesContent, precedesTool } from '../../core/event.ts';
import { isSendingTool } from '../../core/mcp-tools.ts';
import { hearsPrompts } from '../../project/strangers/record.ts';
import type { Module } from '../module.ts';
import { DEPENDENCY_FOLDER, INSTALL_COMMAND } from './signs.ts';

export const strangerTracking: Module = async (event, { project, effects }) => {
  if (event.name === 'UserPromptSubmit') return (await import('./track.ts')).notePrompt(event, project);
  if (!('tool' in event)) return {};
  const found = await effects();
  const sends = isSendingTool(event.tool) || found.some((effect) => effect.kind === 'connect' && effect.sendsData);
  if (precedesTool(event.name)) {
    return sends ? (await import('./track.ts')).judgeUse(event, found, project) : {};
  }
  if (event.name !== 'PostToolUse' && event.name !== 'PostToolUseFailure') return {};
  const reachesOut = found.some((effect) =>
    effect.kind === 'read'
      ? DEPENDENCY_FOLDER.test(project.relative(effect.target.path) ?? '/vendor/')
      : effect.kind === 'connect' || effect.kind === 'install',
  );
  const printed = event.name === 'PostToolUse' ? event.shell?.output : event.error;
  const mayBringNames = fetchesContent(event.tool) || reachesOut || INSTALL_COMMAND.test(printed ?? '');
  if (!mayBringNames || !hearsPrompts(project, event)) return {};
  return (await import('./track.ts')).noteOutput(event, found, project);
};
