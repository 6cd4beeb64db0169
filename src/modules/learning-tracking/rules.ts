import type { RuleInfo } from '../../core/rule-info.ts';

export const LESSON_RULE: RuleInfo = {
  id: 'expertise.lesson',
  verdict: 'context',
  summary: 'Asks for the lesson when a failed check passes after edits in a domain',
};

export const BROKEN_RULE: RuleInfo = {
  id: 'expertise.broken',
  verdict: 'warn',
  summary: "An edit has broken a validation rule of a domain's expertise",
};

export const LEARNING_RULES: readonly RuleInfo[] = [LESSON_RULE, BROKEN_RULE];
