import type { RuleInfo } from '../module.ts';

export const SUPPLY_RULES: readonly RuleInfo[] = [
  { id: 'supply.unverified', verdict: 'ask', summary: 'A new package that could not be verified' },
];
