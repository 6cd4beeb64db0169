// All of the policy in force, each part with its source.
import { describeProblem, type Problem } from '../../core/problem.ts';
import { parseTeamRules } from '../../own-rules/team/read.ts';
import { settingsFiles } from '../../policy/client-settings.ts';
import { type SettingInForce, settingsInForce } from '../../policy/in-force.ts';
import type { Layer } from '../../policy/layers.ts';
import { parseSettings } from '../../policy/settings.ts';
import { ruleOfKey, squeezed } from '../../policy/tuning.ts';
import type { Project } from '../../project/project.ts';
import { BUILT_IN_RULES, checkConfiguration } from '../catalogue.ts';

export type InForce = Pick<SettingInForce, 'layer' | 'file' | 'line'>;

export interface PolicyOverview {
  readonly layers: readonly Layer[];
  readonly settings: readonly SettingInForce[];
  /** The source is that of the verdict. `definedIn` is the file of a team rule. */
  readonly rules: readonly (InForce & { id: string; verdict: string; definedIn?: string })[];
  readonly hosts: readonly (InForce & { host: string; verdict: 'allow' | 'deny' })[];
  readonly blocked: readonly (InForce & { entry: string; reason: string })[];
  /** Faults, and lines that would loosen a higher layer. */
  readonly problems: readonly Problem[];
}

export function policyOverview(project: Project): PolicyOverview {
  const { policy, readWith } = project;
  checkConfiguration(project);
  const defined: PolicyOverview['rules'] = [
    ...BUILT_IN_RULES.map(({ id, verdict }) => ({ id, verdict, layer: 'default' as const })),
    ...policy.teamRuleFiles().flatMap((source) =>
      readWith(source.file, parseTeamRules).map(({ id, verdict }) => ({
        id,
        verdict,
        ...source,
        definedIn: source.file,
      })),
    ),
  ];
  return {
    layers: policy.layers(),
    settings: settingsInForce(policy.tuning()).filter(({ key }) => !ruleOfKey(key)),
    rules: defined.map((rule) => {
      const tuned = policy.tuning().rules.get(squeezed(rule.id));
      return tuned
        ? { ...rule, verdict: tuned.value, layer: tuned.layer ?? 'project', file: tuned.file, line: tuned.line }
        : rule;
    }),
    hosts: settingsFiles(project).flatMap((source) => {
      const { allowedDomains, deniedDomains } = readWith(source.file, parseSettings);
      const counting = allowedDomains.filter((host) => policy.settings().allowedDomains.includes(host));
      return [
        ...deniedDomains.map((host) => ({ host, verdict: 'deny' as const, ...source })),
        ...counting.map((host) => ({ host, verdict: 'allow' as const, ...source })),
      ];
    }),
    blocked: policy
      .blockList()
      .map(({ written, reason, layer, file, line }) => ({ entry: written, reason, layer, file, line })),
    problems: [...new Map(project.problems.map((problem) => [describeProblem(problem), problem])).values()],
  };
}
