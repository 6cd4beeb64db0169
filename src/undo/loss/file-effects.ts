// Turns what a command does to files into the places where it destroys something.
import { type Effect, type FileEffect, mayDestroy } from '../../core/effect.ts';
import { isKnown, SOME_NAME } from '../../core/marks.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import type { DestroyedPath } from '../store/record.ts';
import { destroyedPathsOf, fixedPartOf } from './destroyed-paths.ts';
import { isNeverWork } from './rebuildable.ts';
import { entryAt } from './walk.ts';

/** Leaves out what git itself does to files, which is weighed by its verb. A redirection always has content. */
export function withoutGitsOwn(effects: readonly Effect[]): Effect[] {
  // A cmdlet or a line of inline code can follow git with no `run` between, so git's share is counted.
  const left = { write: 0, delete: 0 };
  return effects.filter((effect) => {
    if (effect.kind === 'git' || effect.kind === 'run') {
      const call = effect.kind === 'git' ? effect.call : undefined;
      const removes = effect.kind === 'git' && effect.verb === 'rm' && !call?.has('--cached');
      left.write = call ? call.operands.length + 1 : 0;
      left.delete = call && removes ? call.operands.length : 0;
    }
    if (effect.kind !== 'delete' && (effect.kind !== 'write' || effect.content !== undefined)) return true;
    left[effect.kind] -= 1;
    return left[effect.kind] < 0;
  });
}

function destroyedPathOf(
  { kind, target, recursive, content, counterpart }: FileEffect,
  project: Project,
): DestroyedPath | undefined {
  const removes = kind === 'delete';
  if (target.kind === 'unknown')
    return removes ? { path: project.root, recursive: true, isGuess: true, ifMissing: true } : undefined;
  const { path } = target;
  const inside = project.relative(path);
  if (isNeverWork(inside ?? '') || /^\.git(\/|$)/.test(inside ?? '')) return undefined;
  const isPattern = target.kind === 'pattern';
  const entry = entryAt(project, fixedPartOf({ path, isPattern }, project));
  if (!entry || (entry.kind === 'folder' && !recursive && !isPattern)) return undefined;

  const isVague = !isKnown(path);
  // A name that is wholly unknown may be a path of several names.
  const doomed = { path, isPattern, recursive: recursive || /\/[\ufdd0-\ufdd2]+$/.test(path) };
  if (removes) return { ...doomed, ifMissing: isVague };
  // A name with a date or a number in it is a new one.
  if (isVague && nameOf(path) !== SOME_NAME) return undefined;
  const from = counterpart && project.machine.files.exists(counterpart) ? counterpart : undefined;
  const isUnseen = from === undefined && (isVague || (!isPattern && entry.kind === 'folder'));
  // A write of no known content is an edit, such as `sed -i`.
  return { ...doomed, from, isGuess: content === undefined || isUnseen };
}

/** Whether one of the later effects destroys what a move has put at `arrival`. */
function destroysArrival(project: Project, arrival: string, later: readonly Effect[]): boolean {
  if (later.some((effect) => effect.kind === 'git' && effect.loses)) return true;
  // An edit leaves a file what it is, and other files that arrive in the same folder do not replace these.
  const replaces = ({ content, target }: FileEffect): boolean =>
    content !== undefined && isKnown(arrival + target.path);
  const places = later
    .filter(mayDestroy)
    .filter((effect) => effect.kind === 'delete' || replaces(effect))
    .map(({ target, recursive }) => ({ path: target.path, isPattern: target.kind !== 'exact', recursive }));
  return destroyedPathsOf(project, places).mayEnter(fixedPartOf({ path: arrival, isPattern: true }, project));
}

/** Following each move costs a look at all that comes after it. */
const MOST_MOVES_FOLLOWED = 100;

export function pathsDestroyedBy(project: Project, all: readonly Effect[]): DestroyedPath[] {
  const effects = withoutGitsOwn(all);
  let moves = 0;
  return effects.flatMap((effect, at) => {
    const doomed = mayDestroy(effect) ? destroyedPathOf(effect, project) : undefined;
    const arrival = effect.kind === 'delete' ? effect.counterpart : undefined;
    if (!doomed || arrival === undefined) return doomed ?? [];
    moves += 1;
    const [next] = effects.slice(at + 1, at + 2);
    const isOwnWrite = next?.kind === 'write' && next.target.path === arrival;
    const isFollowed = moves <= MOST_MOVES_FOLLOWED;
    if (isFollowed && destroysArrival(project, arrival, effects.slice(at + (isOwnWrite ? 2 : 1)))) return doomed;
    // A move loses nothing, though a temp folder may not hold the files for long.
    return isFollowed && project.relative(arrival) !== undefined ? [] : { ...doomed, isGuess: true };
  });
}
