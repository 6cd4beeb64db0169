// Every built-in rule.

import type { RuleInfo } from '../core/rule-info.ts';
import { quote } from '../core/text/quote.ts';
import { didYouMean } from '../core/text/suggest.ts';
import { SYNTAX_RULE } from '../modules/edit-validation/rules.ts';
import { EXPERTISE_RULES } from '../modules/expertise-injection/rules.ts';
import { GIT_POLICY_RULES } from '../modules/git-policy/rules.ts';
import { INJECTION_RULES } from '../modules/injection-detection/rules.ts';
import { LEARNING_RULES } from '../modules/learning-tracking/rules.ts';
import { SANDBOX_RULES } from '../modules/sandbox/rules.ts';
import { SCOPE_RULES } from '../modules/scope-enforcement/rules.ts';
import { DISABLE_HOOKS } from '../modules/scope-enforcement/self-rules.ts';
import { SECRET_KEEPING_RULES } from '../modules/secret-keeping/rules.ts';
import { SESSION_RULE } from '../modules/session-context/rules.ts';
import { SUPPLY_RULES } from '../modules/supply-chain/rules.ts';
import { deadParts } from '../own-rules/team/dead.ts';
import { teamRules } from '../own-rules/team/read.ts';
import { squeezed } from '../policy/tuning.ts';
import type { Project } from '../project/project.ts';
import { STRANGER } from '../project/strangers/ask.ts';
import irreversibleExamples from '../shell/irreversible/examples.build.ts';
import { WORK_RULES } from '../undo/keeping/rules.ts';
import { STAYING_RULES } from './staying/rules.ts';

export const BUILT_IN_RULES: readonly RuleInfo[] = [
  ...SCOPE_RULES.map((rule) => ({ ...rule, ...irreversibleExamples[rule.id] })),
  DISABLE_HOOKS,
  ...Object.values(STAYING_RULES),
  ...GIT_POLICY_RULES,
  ...WORK_RULES,
  ...SUPPLY_RULES,
  ...INJECTION_RULES,
  ...SECRET_KEEPING_RULES,
  STRANGER,
  ...SANDBOX_RULES,
  SYNTAX_RULE,
  ...EXPERTISE_RULES,
  ...LEARNING_RULES,
  SESSION_RULE,
  { id: 'runtime.error', verdict: 'ask', summary: 'A module failed, so the call is not fully checked' },
  { id: 'runtime.config', verdict: 'warn', summary: 'A fault in a settings, tuning, domain or pattern file' },
  {
    id: 'runtime.client',
    verdict: 'warn',
    summary: 'A client that is not supported, or a call whose file the client would guess',
  },
  { id: 'runtime.consent', verdict: 'context', summary: 'The user allowed a call on a client that cannot ask' },
  { id: 'runtime.state', verdict: 'warn', summary: 'State that could not be saved' },
];

/** Reads every file that users write, so that `project.problems` holds all their faults. */
export function checkConfiguration(project: Project): void {
  project.policy.settings();
  project.domains();
  project.domainMap();
  project.policy.blockList();
  const team = teamRules(project);
  for (const rule of team)
    for (const message of deadParts(rule)) project.problems.push({ file: rule.file, line: rule.line, message });
  const ids = [...BUILT_IN_RULES, ...team].map(({ id }) => id);
  for (const [squeezedId, { key, line, file = '' }] of project.policy.tuning().rules) {
    if (ids.some((known) => squeezed(known) === squeezedId)) continue;
    const id = key.slice('rule.'.length);
    const message = `${quote(id)} is not a rule.${didYouMean(id, ids) || ' "cuite rules" lists them.'}`;
    project.problems.push({ file, line, message });
  }
}
