// The last check of each file, kept so that a hook can mark what is stale without loading git or the YAML library.
import type { Change } from '../project/change.ts';
import type { SyntaxFault } from '../project/json-syntax.ts';
import { digest, fileNameFor, STATE } from '../project/layout.ts';
import type { Project } from '../project/project.ts';
import { quote } from '../protocol/quote.ts';
import type { Drift } from './drift.ts';
import { readState } from './state.ts';
import { DAY_MS } from './yaml-text.ts';

const FOLDER = `${STATE}/expertise`;
const MAX_WATCHED = 500;

export interface Notes {
  readonly digest: string;
  readonly at: number;
  readonly fault?: SyntaxFault;
  readonly marks: readonly { readonly line: number; readonly text: string }[];
  readonly present: readonly string[];
  readonly absent: readonly string[];
}

const MODEL: Notes = { digest: '', at: 0, marks: [{ line: 0, text: '' }], present: [''], absent: [''] };

const fileFor = (name: string): string => `${FOLDER}/${fileNameFor(name)}`;

export function describeStale({ stale, staleSymbols }: Drift): { line: number; text: string }[] {
  return [
    ...stale.map(({ reference: { line, text }, renamedTo }) => ({
      line,
      text: `${quote(text)} ${renamedTo ? `is now ${quote(renamedTo)}` : 'no longer exists'}`,
    })),
    ...staleSymbols.map(({ line, name, file }) => ({ line, text: `${quote(name)} is no longer in ${quote(file)}` })),
  ].sort((a, b) => a.line - b.line);
}

export function notesFrom({ host, root }: Project, text: string, fault: SyntaxFault | undefined, drift: Drift): Notes {
  return {
    digest: digest(text),
    at: host.now().getTime(),
    fault,
    marks: describeStale(drift),
    present: drift.present.slice(0, MAX_WATCHED).filter((path) => host.files.info(`${root}/${path}`)),
    absent: [...new Set(drift.stale.flatMap(({ former }) => former))].slice(0, MAX_WATCHED),
  };
}

/** Saves anything that can be worked out again. */
export const saveCached = (name: string, text: string): Change[] => [
  { kind: 'write', file: fileFor(name), text },
  { kind: 'prune', file: FOLDER, keep: 2000 },
];

export const readCached = (project: Project, name: string): string | undefined => project.readText(fileFor(name));

export const saveNotes = (file: string, notes: Notes): Change[] => saveCached(file, JSON.stringify(notes));

/** Notes hold for a day, unless the file changes or a path that it names comes or goes. */
export function currentNotes(project: Project, file: string, text: string): Notes | undefined {
  const { host, root } = project;
  const notes = readState(MODEL, readCached(project, file));
  if (notes?.digest !== digest(text) || Math.abs(host.now().getTime() - notes.at) > DAY_MS) return undefined;
  const exists = (path: string): boolean => host.files.exists(`${root}/${path}`);
  return notes.present.every(exists) && !notes.absent.some(exists) ? notes : undefined;
}
