import type { RuleInfo } from '../../core/rule-info.ts';

export const STAYING_RULES = {
  stays: { id: 'self.stay', verdict: 'deny', summary: 'A reload of the settings after git took the hooks away' },
  kept: { id: 'self.kept', verdict: 'warn', summary: 'The session runs on the guard and the policy that it last had' },
  loosened: { id: 'self.loosened', verdict: 'warn', summary: 'A checkout or a pull loosened the policy' },
  checkout: {
    id: 'self.checkout',
    verdict: 'ask',
    summary: 'A checkout that would leave the session without its guard',
  },
} as const satisfies Record<string, RuleInfo>;
