// Checks rules against the project's files, within a time limit. Nothing that a rule says is ever run.
import { runInNewContext } from 'node:vm';
import { picomatch } from '../../core/libraries.ts';
import { quote } from '../../core/text/quote.ts';
import type { Codebase } from '../check/codebase.ts';
import { sourceText } from '../read/source-code.ts';
import { describeBreach, targetOf, type ValidationRule } from './rule.ts';
import { TESTS } from './tests.ts';

export type RuleOutcome =
  { readonly state: 'holds' } | { readonly state: 'broken' | 'unchecked'; readonly why: string };

/** With the files that it rests on, so that a cache can see when to check again. */
export type Checked = RuleOutcome & { readonly evidence: readonly string[] };

const MOST_FILES = 2000;
const MOST_WATCHED = 200;
/** For all the rules of one file, and for each one. */
export const LIMITS_MS = { all: 2000, each: 500 } as const;

const HOLDS: RuleOutcome = { state: 'holds' };
const unchecked = (why: string): Checked => ({ state: 'unchecked', why, evidence: [] });

/** Only the engine can stop an expression that backtracks for ever. */
function within<T>(timeout: number, work: () => T): T | undefined {
  try {
    return runInNewContext('work()', { work }, { timeout: Math.ceil(timeout) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}

function filesOf(codebase: Codebase, target: string): string[] {
  const { machine, root } = codebase.project;
  const kind = machine.files.info(`${root}/${target}`)?.kind;
  if (kind === 'file') return [target];
  if (!kind && !/[*?{]/.test(target)) return [];
  const isMatch = kind
    ? (file: string) => file.startsWith(`${target}/`)
    : picomatch()([target, `${target}/**`], { dot: true });
  return codebase.files().filter((file) => isMatch(file) && codebase.project.exists(file));
}

export function checkRule(codebase: Codebase, rule: ValidationRule, limitMs: number = LIMITS_MS.each): Checked {
  const { project, git } = codebase;
  const { root, paths } = project;
  const target = targetOf(rule);
  const isOurs = (file: string): boolean =>
    !/^(\.git(\/|$)|$)/.test(paths.relative(root, paths.real(root, file)) ?? '');
  if (!isOurs(target)) return unchecked(`${quote(rule.target)} is not among the project's files`);
  if (limitMs <= 0) return unchecked('the rules before it took all the time');
  const isPresent = project.exists(target);
  const files = rule.type === 'file_exists' && isPresent ? [target] : filesOf(codebase, target);
  const outcome = (offender: string | undefined): Checked => ({
    ...(offender === undefined ? HOLDS : { state: 'broken', why: describeBreach(rule, offender) }),
    evidence: [...new Set([target, ...files.slice(0, MOST_WATCHED)])],
  });
  if (files.length === 0 && git.fault() && (isPresent || /[*?{]/.test(target))) return unchecked(`${git.fault()}`);
  if (!isPresent && codebase.exists(target)) return unchecked(`${quote(target)} is outside the sparse checkout`);
  if (rule.type === 'file_exists') return outcome(rule.isAbsent ? files[0] : files[0] ? undefined : target);
  if (files.length === 0) return { state: 'broken', why: `${quote(target)} does not exist`, evidence: [target] };

  // Such a file differs from clone to clone, and a rule could spell out a secret in it letter by letter.
  const real = paths.relative(root, paths.real(root, target)) ?? target;
  if (isPresent && !codebase.tracked().has(real) && codebase.ignoredAmong([real]).size > 0)
    return unchecked(`git ignores ${quote(target)}`);
  if (files.length > MOST_FILES) return unchecked(`${quote(target)} has over ${MOST_FILES} files`);
  const test = TESTS[rule.type];
  const found = within(
    limitMs,
    () => files.find((file) => isOurs(file) && test(sourceText(project, file), rule.expect)) ?? '',
  );
  if (found === undefined) return unchecked('it took too long');
  return outcome(rule.isAbsent ? found || undefined : found ? undefined : target);
}
