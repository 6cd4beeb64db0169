import type { Finding } from '../../core/finding.ts';
import type { RuleInfo } from '../../core/rule-info.ts';

export const KEPT: RuleInfo = {
  id: 'work.kept',
  verdict: 'context',
  summary: 'A copy of uncommitted work that a command destroys',
};
export const UNKEPT: RuleInfo = {
  id: 'work.unkept',
  verdict: 'ask',
  summary: 'Uncommitted work that would be lost and cannot be copied',
};
export const SKIPPED: RuleInfo = {
  id: 'work.skipped',
  verdict: 'warn',
  summary: 'Uncommitted work that a checkpoint leaves out',
};
export const LOST: RuleInfo = {
  id: 'work.lost',
  verdict: 'context',
  summary: 'Uncommitted work that a command removed unforeseen, and its copy',
};
export const TAKES_OTHERS: RuleInfo = {
  id: 'git.other-session',
  verdict: 'ask',
  summary: "A stash, a pop or a switch that would take another live session's work",
};

export const WORK_RULES: readonly RuleInfo[] = [KEPT, UNKEPT, SKIPPED, LOST, TAKES_OTHERS];

export const skippedFinding = (reason: string): Finding => ({
  rule: SKIPPED.id,
  verdict: SKIPPED.verdict,
  reason,
  instead: 'Back that up yourself if it matters; undo.keep = no ends the checkpoints.',
  tellUser: true,
});
