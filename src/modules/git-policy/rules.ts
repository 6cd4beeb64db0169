import type { RuleInfo } from '../../core/rule-info.ts';

export const GIT_POLICY_RULES = [
  {
    id: 'git.unasked',
    verdict: 'ask',
    summary: 'With git.enforce, a commit, push or merge that the settings or the user do not allow',
  },
  {
    id: 'git.protected',
    verdict: 'ask',
    summary: 'A commit, push or merge that lands on one of git.protected-branches',
  },
  { id: 'git.never-commit', verdict: 'ask', summary: 'A commit that would hold a path of git.never-commit' },
  { id: 'git.skip-hooks', verdict: 'ask', summary: "With git.skip-hooks = no, a switch that skips git's hooks" },
] as const satisfies readonly RuleInfo[];
