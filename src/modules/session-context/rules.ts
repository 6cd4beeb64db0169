import type { RuleInfo } from '../../core/rule-info.ts';

export const SESSION_RULE: RuleInfo = {
  id: 'session.context',
  verdict: 'context',
  summary: 'A summary of the project at the start of a session',
};
