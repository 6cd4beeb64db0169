// Notes what the user's own rules will need to know: what was asked for, and which checks have passed.
import type { Project } from '../../project/project.ts';
import type { Module } from '../module.ts';

/** Most projects have no such rule, and are spared the YAML library. */
async function listed(key: 'requires' | 'unless-asked', project: Project): Promise<string[]> {
  const word = key === 'requires' ? /requires/i : /unless/i;
  if (!project.policy.teamRuleFiles().some(({ file }) => word.test(project.readText(file) ?? ''))) return [];
  return [...new Set((await import('../../own-rules/team/read.ts')).teamRules(project).flatMap((rule) => rule[key]))];
}

export const ruleTracking: Module = async (event, { project, effects }) => {
  if (event.name === 'UserPromptSubmit') {
    const { noteAsked } = await import('../../project/asked/prompt.ts');
    return { changes: noteAsked(event, project, await listed('unless-asked', project)) };
  }
  if (event.name === 'Stop') {
    const asks = event.lastMessage?.includes('?');
    return asks ? { changes: (await import('../../project/asked/prompt.ts')).noteOffer(event, project) } : {};
  }
  if (event.name !== 'PostToolUse' && event.name !== 'PostToolUseFailure') return {};
  const required = /^(read|grep|fetch|search)$/.test(event.tool.kind) ? [] : await listed('requires', project);
  if (required.length === 0) return {};
  const { notePasses } = await import('../../own-rules/team/passing.ts');
  return { changes: await notePasses(required, event, await effects(), project) };
};
