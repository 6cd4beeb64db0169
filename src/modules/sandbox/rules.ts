import type { Finding } from '../../core/finding.ts';
import type { RuleInfo } from '../../core/rule-info.ts';

export const LEAVE: RuleInfo = {
  id: 'sandbox.leave',
  verdict: 'ask',
  summary: 'Running a command outside the sandbox',
};
export const HALF_DONE: RuleInfo = {
  id: 'sandbox.half-done',
  verdict: 'deny',
  summary: 'A checkout or an undo that the sandbox would leave half done',
};
export const GIT_JOB: RuleInfo = {
  id: 'sandbox.git',
  verdict: 'context',
  summary: 'A plain git command that must write what the sandbox protects runs outside it',
};
export const HAND_OVER: RuleInfo = {
  id: 'sandbox.hand-over',
  verdict: 'context',
  summary: 'The hook runs a verb of cuite that the sandbox held back',
};
export const REFUSED: RuleInfo = {
  id: 'sandbox.refused',
  verdict: 'warn',
  summary: 'The sandbox refused a write or a host',
};
const FOLLOW: RuleInfo = {
  id: 'sandbox.follow',
  verdict: 'warn',
  summary: "The sandbox's settings were changed to match the policy",
};

export const SANDBOX_RULES: readonly RuleInfo[] = [LEAVE, HALF_DONE, GIT_JOB, HAND_OVER, REFUSED, FOLLOW];

export const found = ({ id, verdict }: RuleInfo, reason: string, instead?: string): Finding =>
  verdict === 'context'
    ? { rule: id, verdict, reason: `cuite [${id}] ${reason}` }
    : { rule: id, verdict, reason, instead };
