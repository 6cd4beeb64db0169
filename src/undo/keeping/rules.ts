import type { RuleInfo } from '../../core/rule-info.ts';

export const KEPT: RuleInfo = {
  id: 'work.kept',
  verdict: 'context',
  summary: 'A copy of uncommitted work that a command destroys',
};
export const UNKEPT: RuleInfo = {
  id: 'work.unkept',
  verdict: 'ask',
  summary: 'Uncommitted work that would be lost and cannot be copied',
};
export const SKIPPED: RuleInfo = {
  id: 'work.skipped',
  verdict: 'warn',
  summary: "Uncommitted work that a prompt's checkpoint leaves out",
};

export const WORK_RULES: readonly RuleInfo[] = [KEPT, UNKEPT, SKIPPED];
