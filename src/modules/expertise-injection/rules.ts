import type { RuleInfo } from '../module.ts';

export const EXPERTISE_RULES: readonly RuleInfo[] = [
  { id: 'expertise.inject', verdict: 'context', summary: "A domain's tips and expertise, for an agent working in it" },
];
