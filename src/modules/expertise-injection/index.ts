// Gives an agent a domain's knowledge: as it starts, or when it first touches a file there.
import type { Module } from '../module.ts';
import { forgetBriefings } from './briefed.ts';

export const expertiseInjection: Module = async (event, { project, effects }) => {
  if (event.name === 'SubagentStart') return (await import('./subagent-start.ts')).subagentStart(event, project);
  if (event.name === 'PostCompact' || (event.name === 'SessionStart' && /^(compact|clear)$/.test(event.source))) {
    return { changes: [forgetBriefings(event)] };
  }
  if (event.name !== 'PreToolUse') return {};
  const files = (await effects()).flatMap((effect) => {
    const isTouch = (effect.kind === 'read' || effect.kind === 'write') && effect.target.kind !== 'unknown';
    return (isTouch && project.relative(effect.target.path)) || [];
  });
  return files.length > 0 ? (await import('./first-touch.ts')).firstTouch(event, project, files) : {};
};
