// Checks what a file says about the code against the code.

import { claimedPathsIn } from '../instructions/claims.ts';
import { folderOf, isInstructionFile, subjectFolderOf } from '../instructions/find.ts';
import type { Outline } from '../read/outline.ts';
import { type RuleResult, ruleResults } from '../rules/results.ts';
import type { Codebase } from './codebase.ts';
import { checkFields } from './fields.ts';
import { type Reference, referencesIn } from './references.ts';
import { reportsRemoval } from './removal.ts';
import { destinationsOf } from './renames.ts';
import { type Resolution, resolve, resolveFrom } from './resolve.ts';
import { checkSymbols, type StaleSymbol } from './symbols.ts';

export interface StalePath {
  readonly reference: Reference;
  /** The paths that git once had for it. */
  readonly former: readonly string[];
  readonly renamedTo?: string;
}

export interface Drift {
  readonly stale: readonly StalePath[];
  readonly staleSymbols: readonly StaleSymbol[];
  readonly rules: readonly RuleResult[];
  /** Under a path key, and never in git. */
  readonly unverified: readonly Reference[];
  /** Where the sound references were found. */
  readonly present: readonly string[];
  /** The stale share of the distinct paths, names and rules that could be checked, from 0 to 1. */
  readonly score: number;
  /** Why nothing is reported, if git could not answer. */
  readonly fault?: string;
}

export type DriftBand = 'valid' | 'drifting' | 'stale';

export const bandOf = (score: number): DriftBand => (score < 0.2 ? 'valid' : score < 0.5 ? 'drifting' : 'stale');

const scoreOf = (stale: number, sound: number): number =>
  stale === 0 ? 0 : Math.round((1000 * stale) / (stale + sound)) / 1000;

/** A rule answers for what it names, and may name a thing to say that it must not be. Only its target can be renamed. */
function withoutRules(outline: Outline, rules: readonly RuleResult[]): Outline {
  if (rules.length === 0) return outline;
  const isLeft = (line: number): boolean =>
    rules.every(({ from, to, rule }) => {
      const isTarget =
        rule && !(rule.isAbsent && rule.type === 'file_exists') && outline.lines[line - 1]?.includes(rule.target);
      return line < from || line > to || isTarget;
    });
  return {
    ...outline,
    lines: outline.lines.map((text, index) => (isLeft(index + 1) ? text : '')),
    blocks: outline.blocks.filter(({ line }) => isLeft(line)),
  };
}

/** `lostNames` have been found by other means. */
export function driftOf(
  codebase: Codebase,
  written: Outline,
  file = '',
  lostNames: readonly StaleSymbol[] = [],
): Drift {
  const bases = isInstructionFile(file) ? [...new Set([folderOf(file), subjectFolderOf(file)])] : undefined;
  const rules = ruleResults(codebase, written);
  const [broken = 0, holding = 0] = ['broken', 'holds'].map(
    (wanted) => rules.filter(({ state }) => state === wanted).length,
  );
  const outline = withoutRules(written, rules);
  const known = new Map<string, Resolution>();
  const references = bases ? claimedPathsIn(outline, file) : referencesIn(outline);
  const isNamed = (folder: string): boolean => references.some(({ path }) => `${path}/`.startsWith(folder));
  const resolved = references.map((reference) => {
    // Whether a lone folder is a path depends on its line.
    const isLone = reference.kind === 'folder' && !reference.path.includes('/');
    const key = `${reference.kind} ${reference.isExplicit} ${reference.text} ${isLone && reference.line}`;
    const resolution =
      known.get(key) ??
      (bases ? resolveFrom(bases, codebase, reference, isNamed) : resolve(codebase, reference, isNamed));
    known.set(key, resolution);
    return { reference, resolution };
  });
  const found = resolved.flatMap(({ reference: { line }, resolution }) =>
    resolution.state === 'present' ? { line, path: resolution.path } : [],
  );

  const absent = resolved.flatMap(({ reference, resolution }) => {
    if (resolution.state === 'present' || resolution.state === 'unknowable') return [];
    if (reportsRemoval(outline.lines, reference)) return [];
    const former = resolution.state === 'gone' ? resolution.former : [];
    const spellings = [reference.path, ...former].map((path) => (reference.kind === 'file' ? path : `${path}/`));
    return [{ reference, former, spellings }];
  });
  const ignored = codebase.ignoredAmong([...new Set(absent.flatMap(({ spellings }) => spellings))]);
  const missing = absent.filter(({ spellings }) => !spellings.some((path) => ignored.has(path)));
  const gone = missing.filter(({ former }) => former.length > 0);
  const destinations = destinationsOf(codebase, [...new Set(gone.flatMap(({ former }) => former))]);
  const stale = gone.map(({ reference, former }) => {
    const [renamedTo, ...others] = new Set(former.map((path) => destinations.get(path)));
    return { reference, former, renamedTo: others.length === 0 ? renamedTo : undefined };
  });

  // An instruction file's names come as `lostNames`.
  const symbols = checkSymbols(
    codebase,
    outline,
    bases
      ? []
      : [
          ...found,
          ...stale.map(({ reference: { line }, former, renamedTo }) => ({ line, path: renamedTo ?? former[0] ?? '' })),
        ],
  );
  const names = [...symbols.stale, ...checkFields(codebase, outline), ...lostNames];
  const staleSymbols = [...new Map(names.map((symbol) => [`${symbol.line} ${symbol.name}`, symbol])).values()];
  const present = [...new Set(found.map(({ path }) => path))];
  const fault = codebase.git.fault();
  // Half of git's answers could make a sound reference look stale.
  if (fault)
    return { stale: [], staleSymbols: [], rules, unverified: [], present, score: scoreOf(broken, holding), fault };
  // A rule counts once, and not again for its target.
  const isOwn = (line: number): boolean => rules.every(({ from, to }) => line < from || line > to);
  const lost = stale.flatMap(({ reference, former }) => (isOwn(reference.line) ? former[0] : []));
  const staleCount = new Set([...lost, ...staleSymbols.map(({ name }) => name)]).size;
  const soundCount = new Set(found.flatMap(({ line, path }) => (isOwn(line) ? path : []))).size + symbols.present;
  return {
    stale,
    staleSymbols,
    rules,
    unverified: missing
      .filter(({ former, reference }) => former.length === 0 && reference.kind !== 'either')
      .map(({ reference }) => reference),
    present,
    score: scoreOf(staleCount + broken, soundCount + holding),
  };
}

export const staleCountOf = ({ stale, staleSymbols, rules }: Drift): number =>
  stale.length + staleSymbols.length + rules.filter(({ state }) => state === 'broken').length;
