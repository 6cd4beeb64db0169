// Applies the user's tuning to findings, and puts the strictest first.

import { type EventName, precedesTool } from '../core/event.ts';
import { type Finding, strictestFirst } from '../core/finding.ts';
import { isLooser } from '../policy/tightening.ts';
import { ruleSetting, squeezed, type Tuning } from '../policy/tuning.ts';

function tuned(finding: Finding, eventName: EventName, tuning: Tuning): Finding[] {
  const setting = ruleSetting(tuning, finding.rule);
  const line = tuning.rules.get(squeezed(finding.rule));
  if (line && isLooser(line.key, line.value, finding.verdict) && tuning.isBeyond?.(line, finding)) return [finding];
  if (setting === 'off') return [];
  if (setting === undefined || finding.verdict === 'context') return [finding];
  if (setting === 'warn' || precedesTool(eventName) || eventName === 'ConfigChange')
    return [{ ...finding, verdict: setting }];
  // After the tool has run, the strictest thing left is to withhold its output.
  return [{ ...finding, verdict: finding.replacement === undefined ? 'warn' : 'withhold' }];
}

export const merged = (findings: readonly Finding[], eventName: EventName, tuning: Tuning): Finding[] =>
  findings.flatMap((finding) => tuned(finding, eventName, tuning)).sort(strictestFirst);
