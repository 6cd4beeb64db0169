// Checks expertise files: syntax, fields, age, size, learnings, rules and drift.

import type { SyntaxFault } from '../../core/text/json-syntax.ts';
import { causeOf, oneLine, quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import type { Project } from '../../project/project.ts';
import { instructionFilesAmong } from '../instructions/find.ts';
import { lostNames } from '../instructions/lost-names.ts';
import { conflictLine } from '../learn/merge.ts';
import { type Expert, findExperts, isTips } from '../read/find.ts';
import { openHistory } from '../read/git.ts';
import { type Outline, outlineOf } from '../read/outline.ts';
import { relationshipsIn } from '../read/relationships.ts';
import { countLearnings } from '../read/sections.ts';
import { type Age, agesOf } from './age.ts';
import { type Codebase, openCodebase } from './codebase.ts';
import { wrongCounts } from './counts.ts';
import { type Dialect, dialectOf, hasFixedForm, missingFields } from './dialect.ts';
import { bandOf, type Drift, driftOf, staleCountOf } from './drift.ts';
import { linesCutAtHash, syntaxFault } from './syntax.ts';

const LEVELS = ['PASS', 'WARN', 'FAIL'] as const;
export type FaultLevel = (typeof LEVELS)[number];

export const LIMITS = { days: 30, warnLines: 200, failLines: 1000 } as const;

export interface ValidationCheck {
  readonly name: 'syntax' | 'fields' | 'age' | 'size' | 'learnings' | 'rules' | 'counts' | 'relationships' | 'drift';
  readonly status: FaultLevel;
  readonly message: string;
  readonly line?: number;
}

export interface Validation {
  readonly domain: string;
  readonly file: string;
  readonly text: string;
  readonly dialect: Dialect;
  readonly status: FaultLevel;
  readonly checks: readonly ValidationCheck[];
  readonly lines: number;
  readonly learnings: number;
  readonly age?: Age;
  readonly fault?: SyntaxFault;
  readonly drift: Drift;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function syntaxCheck(outline: Outline, fault: SyntaxFault | undefined): ValidationCheck {
  const name = 'syntax';
  const line = conflictLine(outline.lines);
  const advice = '--fix mends one that is only over learnings and known issues';
  if (line) return { name, status: 'FAIL', line, message: `line ${line}: a merge conflict; ${advice}` };
  if (fault) return { name, status: 'FAIL', line: fault.line, message: `line ${fault.line}: ${fault.message}` };
  const cut = linesCutAtHash(outline);
  if (cut.length === 0) return { name, status: 'PASS', message: 'valid YAML' };
  const more = cut.length > 1 ? ` (and ${counted(cut.length - 1, 'more line')})` : '';
  return {
    name,
    status: 'WARN',
    line: cut[0],
    message: `line ${cut[0]}${more}: YAML ends the value at the "#"; put it in quotes`,
  };
}

function fieldsCheck(outline: Outline, dialect: Dialect): ValidationCheck {
  const name = 'fields';
  if (!outline.sections.some(({ key }) => key))
    return { name, status: 'FAIL', message: 'the file has no top-level key' };
  const missing = missingFields(dialect, outline);
  if (missing.length === 0) return { name, status: 'PASS', message: `complete for the ${dialect} dialect` };
  return {
    name,
    status: hasFixedForm(dialect) ? 'FAIL' : 'WARN',
    message: `the ${dialect} dialect needs ${missing.join(', ')}`,
  };
}

const AGE_SOURCES = { git: 'by git', last_updated: 'by its own date', file: 'not yet committed' } as const;

const ageCheck = ({ days, source, doubt }: Age): ValidationCheck => ({
  name: 'age',
  status: days > LIMITS.days || doubt ? 'WARN' : 'PASS',
  line: doubt?.line,
  message: `changed ${counted(days, 'day')} ago (${AGE_SOURCES[source]})${doubt ? `; line ${doubt.line}: ${doubt.message}` : ''}`,
});

function sizeCheck(lines: number): ValidationCheck {
  const limit = [LIMITS.failLines, LIMITS.warnLines].find((most) => lines > most);
  const status = limit === LIMITS.failLines ? 'FAIL' : limit ? 'WARN' : 'PASS';
  return { name: 'size', status, message: `${counted(lines, 'line')}${limit ? `, over ${limit}` : ''}` };
}

const learningsCheck = (count: number): ValidationCheck =>
  count > 0
    ? { name: 'learnings', status: 'PASS', message: `${count} recorded` }
    : { name: 'learnings', status: 'WARN', message: 'none yet; add one with cuite learn' };

function rulesCheck({ rules }: Drift): ValidationCheck[] {
  const count = (wanted: string): number => rules.filter(({ state }) => state === wanted).length;
  const remarks = [
    `${count('holds')} of ${rules.length} hold`,
    ...(count('unchecked') > 0 ? [`${count('unchecked')} not checked`] : []),
  ];
  const first = rules.find(({ state }) => state !== 'holds');
  return rules.length > 0
    ? [{ name: 'rules', status: first ? 'WARN' : 'PASS', line: first?.line, message: remarks.join(', ') }]
    : [];
}

const warnings = (name: ValidationCheck['name'], found: readonly { line: number; text: string }[]): ValidationCheck[] =>
  found.map(({ line, text }) => ({ name, status: 'WARN', line, message: `line ${line}: ${text}` }));

function unknownNeighbours(project: Project, outline: Outline, own: string): { line: number; text: string }[] {
  const domains = (): string[] => findExperts(project).map(({ domain }) => domain);
  return relationshipsIn(project, outline, own).flatMap(({ name, line, isKnown }) =>
    isKnown ? [] : { line, text: `${quote(name)} is not a domain.${didYouMean(name, domains())}` },
  );
}

const statusOf = (checks: readonly ValidationCheck[]): FaultLevel =>
  LEVELS.findLast((level) => checks.some((check) => check.status === level)) ?? 'PASS';

function driftCheck(drift: Drift, isShallow: boolean): ValidationCheck {
  const { unverified, score, fault } = drift;
  if (fault) return { name: 'drift', status: 'WARN', message: `not checked: ${oneLine(fault)}` };
  const count = staleCountOf(drift);
  const remarks = [
    `score ${score.toFixed(2)} (${bandOf(score)})`,
    counted(count, 'stale reference'),
    ...(unverified.length > 0 ? [`${unverified.length} unverified`] : []),
    ...(isShallow ? ['a shallow clone hides older removals'] : []),
  ];
  return {
    name: 'drift',
    status: bandOf(score) === 'stale' ? 'FAIL' : count > 0 ? 'WARN' : 'PASS',
    message: remarks.join(', '),
  };
}

function read({ machine, root }: Project, file: string): { text: string; failure?: ValidationCheck } {
  const unreadable = (cause: string): ValidationCheck => ({
    name: 'syntax',
    status: 'FAIL',
    message: `cannot be read: ${cause}`,
  });
  try {
    const text = machine.files.readText(`${root}/${file}`);
    return text === undefined ? { text: '', failure: unreadable('it is a link that leads nowhere') } : { text };
  } catch (error) {
    return { text: '', failure: unreadable(causeOf(error)) };
  }
}

function validateFile(codebase: Codebase, domain: string, file: string, age: Age | undefined): Validation {
  const { text, failure } = read(codebase.project, file);
  const outline = outlineOf(file, text);
  const dialect = dialectOf(file, outline);
  const fault = isTips(file) ? undefined : syntaxFault(text);
  const drift = driftOf(codebase, outline);
  const [lines, learnings] = [outline.lines.length, isTips(file) ? 0 : countLearnings(outline)];
  const ofYaml = isTips(file)
    ? []
    : [
        syntaxCheck(outline, fault),
        fieldsCheck(outline, dialect),
        ...(age ? [ageCheck(age)] : []),
        learningsCheck(learnings),
        ...warnings('relationships', unknownNeighbours(codebase.project, outline, domain)),
      ];
  const checks = failure
    ? [failure]
    : [
        ...ofYaml,
        sizeCheck(lines),
        ...rulesCheck(drift),
        ...warnings('counts', wrongCounts(codebase, outline)),
        driftCheck(drift, codebase.git.isShallow),
      ];
  return { domain, file, text, dialect, status: statusOf(checks), checks, lines, learnings, age, fault, drift };
}

/** One result for each file: a domain's expertise, then its tips. */
export function validateExperts(project: Project, experts: readonly Expert[]): Validation[] {
  const codebase = openCodebase(project, openHistory(project));
  const ages = agesOf(
    project,
    codebase.git,
    experts.flatMap(({ files }) => files),
  );
  return experts.flatMap(({ domain, files }) =>
    files
      .toSorted((a, b) => Number(isTips(a)) - Number(isTips(b)))
      .map((file) => validateFile(codebase, domain, file, ages.get(file))),
  );
}

/** Stands where a domain's name would. */
export const INSTRUCTIONS = 'instructions';

/** Instruction files have no fixed form, so only their drift is checked. */
export function validateInstructions(project: Project, only?: readonly string[]): Validation[] {
  const codebase = openCodebase(project, openHistory(project));
  const texts = (only ?? instructionFilesAmong(project, codebase.files())).map((file) => {
    const found = read(project, file);
    return { ...found, file, outline: outlineOf(file, found.text) };
  });
  const lostIn = lostNames(codebase, texts);
  return texts.map(({ file, text, failure, outline }) => {
    const drift = driftOf(codebase, outline, file, lostIn(file));
    const checks = [failure ?? driftCheck(drift, codebase.git.isShallow)];
    const [status, lines] = [statusOf(checks), outline.lines.length];
    return { domain: INSTRUCTIONS, file, text, dialect: INSTRUCTIONS, status, checks, lines, learnings: 0, drift };
  });
}
