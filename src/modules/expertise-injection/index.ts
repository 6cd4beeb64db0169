// Gives an agent a domain's knowledge: as it starts, when a prompt names it, or when it first touches a file there.
import type { Effect } from '../../core/effect.ts';
import type { Module } from '../module.ts';
import { forgetBriefings, recordOf } from './briefed.ts';
import { resumesEarlier } from './rewind.ts';

export const expertiseInjection: Module = async (event, { project, effects }) => {
  if (event.name === 'SubagentStart') return (await import('./subagent-start.ts')).subagentStart(event, project);
  if (event.name === 'UserPromptSubmit') return (await import('./prompt.ts')).promptBriefing(event, project);
  if (event.name === 'PostCompact') return { changes: [forgetBriefings(event)] };
  if (event.name === 'SessionStart') {
    const isRewound = event.source === 'resume' && project.exists(recordOf(event)) && resumesEarlier(project, event);
    return isRewound || /^(compact|clear)$/.test(event.source) ? { changes: [forgetBriefings(event)] } : {};
  }
  if (event.name !== 'PreToolUse') return {};
  const all = await effects();
  const pathsOf = (...kinds: Effect['kind'][]): string[] =>
    all.flatMap((effect) => {
      const isWanted = kinds.includes(effect.kind) && 'target' in effect && effect.target.kind !== 'unknown';
      return (isWanted && project.relative(effect.target.path)) || [];
    });
  const [touched, changing] = [pathsOf('read', 'write'), pathsOf('write', 'delete')];
  if (touched.length + changing.length === 0) return {};
  return (await import('./first-touch.ts')).firstTouch(event, project, touched, changing);
};
