// The module's rules, for the catalogue.
import type { RuleInfo } from '../../core/rule-info.ts';
import { AFTER_INJECTION } from './after-flag.ts';
import { OVERSIZE } from './compiled-rules.ts';
import { INSTALLS, REVIEW } from './notes.ts';
import { QUARANTINE_ACCESS } from './quarantine-access.ts';
import { WRITTEN_RULES } from './written-rules.ts';

export const INJECTION_RULES: readonly RuleInfo[] = [
  ...WRITTEN_RULES.map(
    ({ id, does, hard, stops, passes }): RuleInfo => ({
      id,
      verdict: hard ? 'withhold' : 'warn',
      summary: `Fetched text that ${does}`,
      examplesAre: 'pages',
      stops,
      passes,
    }),
  ),
  { id: OVERSIZE, verdict: 'warn', summary: 'Fetched text that is too long to be scanned whole' },
  REVIEW,
  INSTALLS,
  QUARANTINE_ACCESS,
  AFTER_INJECTION,
];
