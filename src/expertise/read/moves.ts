// The renames that the last checks found, in one small file, so that a file under a new name still finds its expertise.
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { readState } from '../../project/state/stored.ts';
import { cacheFileFor } from './cache.ts';

export interface MovedPath {
  readonly from: string;
  readonly to: string;
}

const MODEL = [{ file: '', from: '', to: '' }];
const FILE = cacheFileFor('moves.json');

/** `undefined` before the first check. */
export const knownMoves = (project: Project): MovedPath[] | undefined => readState(MODEL, project.readText(FILE));

export const noteMoves = (file: string, moves: readonly MovedPath[]): Change => ({
  kind: 'update',
  file: FILE,
  update: (text) =>
    JSON.stringify([
      ...(readState(MODEL, text) ?? []).filter((move) => move.file !== file),
      ...moves.slice(0, 200).map(({ from, to }) => ({ file, from, to })),
    ]),
});

export function formerNameOf(moves: readonly MovedPath[], file: string): string | undefined {
  const move = moves.find(({ to }) => `${file}/`.startsWith(`${to}/`));
  return move && move.from + file.slice(move.to.length);
}
