import type { RuleInfo } from '../../core/rule-info.ts';

export const EXPERTISE_RULES: readonly RuleInfo[] = [
  { id: 'expertise.inject', verdict: 'context', summary: "A domain's tips and expertise, for a subagent as it starts" },
  {
    id: 'expertise.first-touch',
    verdict: 'context',
    summary: 'The same, for any agent that first touches a file of the domain',
  },
  { id: 'expertise.prompt', verdict: 'context', summary: 'The same, for a prompt that clearly names the domain' },
  { id: 'expertise.tuning', verdict: 'context', summary: 'The values of tuning.conf, for every subagent' },
];
