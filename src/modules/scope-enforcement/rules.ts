// Every built-in rule over effects, in the order that their messages appear.

import { ANALYSIS_RULES } from './analysis-rules.ts';
import { AUTORUN_RULES } from './autorun-rules.ts';
import { FILE_RULES } from './file-rules.ts';
import { GIT_RULES } from './git-rules.ts';
import { IGNORED_RULE } from './ignored-files.ts';
import { IRREVERSIBLE_RULES } from './irreversible-rules.ts';
import { NETWORK_RULES } from './network-rules.ts';
import { ROLE_RULES } from './role-rules.ts';
import type { Rule } from './rule.ts';
import { SECRET_RULES } from './secret-rules.ts';
import { SELF_RULES } from './self-rules.ts';

export const SCOPE_RULES: readonly Rule[] = [
  ...FILE_RULES,
  ...ROLE_RULES,
  ...GIT_RULES,
  IGNORED_RULE,
  ...IRREVERSIBLE_RULES,
  ...SECRET_RULES,
  ...SELF_RULES,
  ...AUTORUN_RULES,
  ...NETWORK_RULES,
  ...ANALYSIS_RULES,
];
