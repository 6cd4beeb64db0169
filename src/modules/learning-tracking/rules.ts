import type { RuleInfo } from '../../core/rule-info.ts';

export const LEARNING_RULES: readonly RuleInfo[] = [];
