// Holds an agent to what the user has set and said about git.
import type { Effect } from '../../core/effect.ts';
import type { Module } from '../module.ts';

const concernsGit = (effect: Effect): boolean =>
  effect.kind === 'git'
    ? /^(commit|push|merge|pull|rebase|am|cherry-pick|revert|config)$/.test(effect.verb)
    : (effect.kind === 'run' &&
        /^(gh|glab|chmod|pre-commit|prek|lefthook|husky|hk|overcommit)$/.test(effect.program)) ||
      (effect.kind === 'delete' && /\/\.(git\/hooks|husky)/.test(effect.target.path));

export const gitPolicy: Module = async (event, { project, effects }) => {
  if (!('tool' in event)) return {};
  const found = await effects();
  const isRelevant =
    found.some(concernsGit) || (event.tool.kind === 'mcp' && /push|merge|commit|file|request/i.test(event.tool.name));
  return isRelevant ? { findings: (await import('./judge.ts')).judgeGit(event, found, project) } : {};
};
