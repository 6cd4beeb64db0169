// The last check of each file, kept so that a hook can mark what is stale without loading git or the YAML library.

import { digest } from '../../core/layout.ts';
import type { SyntaxFault } from '../../core/text/json-syntax.ts';
import { quote } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { readState } from '../../project/state/stored.ts';
import { readCached, saveCached, stampOf } from '../read/cache.ts';
import { noteMoves } from '../read/moves.ts';
import { DAY_MS } from '../read/yaml-text.ts';
import type { Drift } from './drift.ts';

const MAX_WATCHED = 500;

export interface Notes {
  readonly digest: string;
  readonly at: number;
  readonly fault?: SyntaxFault;
  readonly marks: readonly { readonly line: number; readonly text: string }[];
  /** Each path that git saw renamed: as it is written, as git had it, and as it is now. */
  readonly moves: readonly {
    readonly line: number;
    readonly column: number;
    readonly text: string;
    readonly from: string;
    readonly to: string;
  }[];
  readonly present: readonly string[];
  readonly absent: readonly string[];
  /** The files that its rules rest on, and their state. */
  readonly evidence: readonly string[];
  readonly stamp: string;
}

const MODEL: Notes = {
  digest: '',
  at: 0,
  marks: [{ line: 0, text: '' }],
  moves: [{ line: 0, column: 0, text: '', from: '', to: '' }],
  present: [''],
  absent: [''],
  evidence: [''],
  stamp: '',
};

export function describeStale({ stale, staleSymbols, rules }: Drift): { line: number; text: string }[] {
  return [
    ...stale.map(({ reference: { line, text }, renamedTo }) => ({
      line,
      text: `${quote(text)} ${renamedTo ? `is now ${quote(renamedTo)}` : 'no longer exists'}`,
    })),
    ...staleSymbols.map(({ line, name, file, kind }) => ({
      line,
      text: kind ? `${quote(file)} has no ${kind} ${quote(name)}` : `${quote(name)} is no longer in ${quote(file)}`,
    })),
    ...rules.flatMap((result) =>
      result.state === 'broken' ? { line: result.line, text: `${result.rule?.type} fails: ${result.why}` } : [],
    ),
  ].sort((a, b) => a.line - b.line);
}

export function notesFrom(project: Project, text: string, fault: SyntaxFault | undefined, drift: Drift): Notes {
  const { machine, root } = project;
  const evidence = [...new Set(drift.rules.flatMap((rule) => rule.evidence))].slice(0, MAX_WATCHED);
  return {
    digest: digest(text),
    at: machine.now().getTime(),
    fault,
    marks: describeStale(drift),
    moves: drift.stale.flatMap(({ reference: { line, column, text }, former: [from = ''], renamedTo: to }) =>
      to ? { line, column, text, from, to } : [],
    ),
    present: drift.present.slice(0, MAX_WATCHED).filter((path) => machine.files.info(`${root}/${path}`)),
    absent: [...new Set(drift.stale.flatMap(({ former }) => former))].slice(0, MAX_WATCHED),
    evidence,
    stamp: digest(stampOf(project, evidence)),
  };
}

export const saveNotes = (file: string, notes: Notes): Change[] => [
  ...saveCached(file, JSON.stringify(notes)),
  noteMoves(file, notes.moves),
];

/** The last check of this very text, however the code has changed since. */
export function lastNotes(project: Project, file: string, text: string): Notes | undefined {
  const notes = readState(MODEL, readCached(project, file));
  return notes?.digest === digest(text) ? notes : undefined;
}

/** Notes hold for a day, unless the file or a rule's evidence changes, or a path that it names comes or goes. */
export function currentNotes(project: Project, file: string, text: string): Notes | undefined {
  const { machine, root } = project;
  const notes = lastNotes(project, file, text);
  if (!notes || Math.abs(machine.now().getTime() - notes.at) > DAY_MS) return undefined;
  if (notes.stamp !== digest(stampOf(project, notes.evidence))) return undefined;
  const exists = (path: string): boolean => machine.files.exists(`${root}/${path}`);
  return notes.present.every(exists) && !notes.absent.some(exists) ? notes : undefined;
}
