import type { RuleInfo } from '../module.ts';

export const LEARNING_RULES: readonly RuleInfo[] = [];
