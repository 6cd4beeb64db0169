// Tells an agent that its edit has broken a validation rule which held before.
import type { Origin } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { noteUse } from '../../expertise/learn/usage.ts';
import { rulesAround } from '../../expertise/rules/watch.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { BROKEN_RULE } from './rules.ts';

const MOST_TOLD = 5;

export function brokenRules(
  project: Project,
  origin: Origin,
  domains: readonly string[],
  paths: readonly string[],
): { claims: [Finding, Change][]; changes: Change[] } {
  const rules = rulesAround(project, origin, domains, paths);
  const broken = rules.filter(({ breach, heldBefore }) => breach && heldBefore);
  return {
    claims: broken.slice(0, MOST_TOLD).map(({ domain, breach, claim, place, note }) => [
      {
        rule: BROKEN_RULE.id,
        verdict: BROKEN_RULE.verdict,
        reason: `This edit broke a rule of the ${quote(domain, 60)} domain${claim && `, ${quote(claim, 300)}`} (${oneLine(place)}): ${breach}.`,
        instead:
          'Make it hold again. If the task means to change this, tell the user and bring the expertise up to date.',
      },
      note,
    ]),
    changes: [
      ...rules.map(({ note }) => note),
      ...broken.flatMap(({ domain, label }) => noteUse(project, origin, BROKEN_RULE.id, domain, label)),
    ],
  };
}
