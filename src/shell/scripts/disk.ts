// Reads the scripts and queries that a command would run.

import { UNKNOWN, withoutMarks } from '../../core/marks.ts';
import type { Scope } from '../scope.ts';
import { targetsOf } from '../targets.ts';

/** In bytes. A larger file is not followed. */
export const LARGEST = { script: 200_000, query: 2_000_000 };

type TextKind = keyof typeof LARGEST;

/** Takes a real path. What an earlier step of the command wrote comes before what the disk holds. */
export function textAtPath({ analysis }: Scope, path: string, kind: TextKind = 'script'): string | undefined {
  const written = analysis.written.get(path);
  if (written !== undefined) return written === UNKNOWN ? undefined : written;
  const { files } = analysis.project.machine;
  const info = files.info(path);
  if (info?.kind !== 'file' || info.size > LARGEST[kind]) return undefined;
  try {
    return withoutMarks(files.readText(path) ?? '').replaceAll('\0', '');
  } catch {
    // The command runs as we do, so it could not read the file either.
    return undefined;
  }
}

export function textOnDisk(scope: Scope, word: string, kind?: TextKind): string | undefined {
  const [target] = targetsOf(scope, word, true);
  return target?.kind === 'exact' ? textAtPath(scope, target.path, kind) : undefined;
}

/** The files that reach the command through a pipe, a `<` or a `$(cat …)`. */
export const fedFiles = ({ fed = [] }: Scope): string[] =>
  fed.flatMap((effect) => (effect.kind === 'read' && effect.target.kind === 'exact' ? effect.target.path : []));

export const fedText = (scope: Scope, kind: TextKind): string =>
  fedFiles(scope)
    .map((path) => textAtPath(scope, path, kind) ?? '')
    .join('\n');
