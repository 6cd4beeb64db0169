// How a rule over effects is written and applied.

import type { Effect, EffectOf, Target } from '../../core/effect.ts';
import type { Origin } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import type { Grant } from '../../core/grant.ts';
import { shown } from '../../core/marks.ts';
import type { RuleInfo } from '../../core/rule-info.ts';
import { quote } from '../../core/text/quote.ts';
import { hasApprovals } from '../../policy/tuning.ts';
import type { Project } from '../../project/project.ts';

export interface Facts {
  readonly project: Project;
  readonly origin: Origin;
  /** All that the call does. */
  readonly effects: readonly Effect[];
  /** Those that the user opened in the client, as with --add-dir. Costly to find out. */
  grantedFolders(): readonly string[];
  /** The names that the acting agent goes by; none for the main thread. */
  agentNames(): readonly string[];
}

export interface Definition<Kind extends Effect['kind']> extends RuleInfo {
  readonly on: readonly Kind[];
  when(effect: EffectOf<Kind>, facts: Facts): boolean;
  reason(effect: EffectOf<Kind>, facts: Facts): string;
  readonly instead: string | ((effect: EffectOf<Kind>, facts: Facts) => string);
  /** For the effects whose verdict is not the rule's usual one. */
  verdictFor?(effect: EffectOf<Kind>, facts: Facts): Finding['verdict'] | undefined;
  /** What a yes is remembered for, with approvals on. Without it the rule asks every time. */
  covers?(effect: EffectOf<Kind>, facts: Facts): Grant | undefined;
  /** Commands that follow the advice in `instead`. A test holds that no rule stops them. */
  readonly advised?: readonly string[];
}

export interface Rule extends RuleInfo {
  readonly advised?: readonly string[];
  judge(effects: readonly Effect[], facts: Facts): Finding[];
}

export const asksOnce = ({ project }: Facts): boolean => hasApprovals(project.policy.tuning());

function subjectOf(effect: Effect): Pick<Finding, 'about'> {
  if ('target' in effect) return { about: { kind: 'path', name: shown(effect.target.path) } };
  return effect.kind === 'connect' && effect.host ? { about: { kind: 'host', name: effect.host } } : {};
}

/** More of the same would only make the message longer. */
const MOST_FINDINGS = 3;

export function rule<Kind extends Effect['kind']>(definition: Definition<Kind>): Rule {
  const applies = (effect: Effect): effect is EffectOf<Kind> => definition.on.includes(effect.kind as Kind);
  return {
    ...definition,
    judge(effects, facts) {
      const findings = new Map<string, Finding>();
      const counts: Partial<Record<Finding['verdict'], number>> = {};
      for (const effect of effects) {
        if (counts.deny === MOST_FINDINGS) break;
        if (!applies(effect) || !definition.when(effect, facts)) continue;
        const { id, instead } = definition;
        const reason = definition.reason(effect, facts);
        const verdict = definition.verdictFor?.(effect, facts) ?? definition.verdict;
        const covers = verdict === 'ask' && asksOnce(facts) ? definition.covers?.(effect, facts) : undefined;
        // A question that a yes may lift must not crowd out one that it does not, nor a question a denial.
        const key = covers ? `${covers.kind} ${covers.name}` : `${verdict} ${reason}`;
        if (findings.has(key) || (!covers && counts[verdict] === MOST_FINDINGS)) continue;
        if (!covers) counts[verdict] = (counts[verdict] ?? 0) + 1;
        const advice = typeof instead === 'string' ? instead : instead(effect, facts);
        findings.set(key, {
          rule: id,
          verdict,
          reason,
          instead: advice,
          ...subjectOf(effect),
          ...(covers && { covers }),
        });
      }
      return [...findings.values()];
    },
  };
}

export const named = ({ path }: Target, { project }: Facts): string => quote(shown(project.relative(path) || path));
