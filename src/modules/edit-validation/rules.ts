import type { RuleInfo } from '../../core/rule-info.ts';

export const SYNTAX_RULE: RuleInfo = {
  id: 'edit.syntax',
  verdict: 'warn',
  summary: 'A syntax error in an edited shell script, or in JSON or YAML under .claude/',
};
