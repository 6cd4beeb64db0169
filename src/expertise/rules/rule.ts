// A fact about the code that can be checked by reading it.
import { quote } from '../../core/text/quote.ts';

/** What each type says of its target, when it holds and when it does not. */
const WORDING = {
  file_exists: ['exists', 'does not exist'],
  pattern_match: ['matches', 'does not match'],
  import_check: ['imports', 'does not import'],
  function_signature: ['defines', 'does not define'],
} as const;

export type RuleType = keyof typeof WORDING;

export const RULE_TYPES = Object.keys(WORDING) as [RuleType, ...RuleType[]];

export const isRuleType = (text: string): text is RuleType => Object.hasOwn(WORDING, text);

export interface ValidationRule {
  readonly type: RuleType;
  /** A file, a folder or a glob, from the project root. */
  readonly target: string;
  /** Empty for `file_exists`. */
  readonly expect: string;
  /** The rule holds if no file of the target has it. */
  readonly isAbsent: boolean;
}

/** Says what is the case in `file`, which is not what the rule wants. */
export const describeBreach = ({ type, expect, isAbsent }: ValidationRule, file: string): string =>
  [quote(file), WORDING[type][isAbsent ? 0 : 1], ...(expect ? [quote(expect)] : [])].join(' ');

export const targetOf = ({ target }: ValidationRule): string =>
  target.replaceAll('\\', '/').replace(/^\.\/|\/$|:\d+(-\d+)?$/g, '');

/** The target as far as the folder in which a glob begins. */
export const fixedStartOf = (rule: ValidationRule): string => targetOf(rule).replace(/(^|\/)[^/]*[*?{].*/, '');

/** Whether the path lies in a target that starts so, or holds it. */
export const bearsOn = (start: string, path: string): boolean =>
  start === '' || `${path}/`.startsWith(`${start}/`) || start.startsWith(`${path}/`);

/** Names a rule by what it says, which outlasts its line number. */
export const ruleLabel = ({ type, target, expect, isAbsent }: ValidationRule): string =>
  [type, quote(target, 400), isAbsent && 'without', expect && quote(expect, 1000)].filter(Boolean).join(' ');
