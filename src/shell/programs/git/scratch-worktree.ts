// A worktree that one command makes and removes again holds nobody's work.
import type { Effect } from '../../../core/effect.ts';
import { REMOTE, UNKNOWN } from '../../../core/marks.ts';
import type { Project } from '../../../project/project.ts';

/** `before` are the command's effects so far. */
export function isScratchWorktree({ paths, machine }: Project, before: readonly Effect[], path: string): boolean {
  if (/[*?]/.test(path) || path.includes(UNKNOWN) || path.includes(REMOTE)) return false;
  const makes = (effect: Effect): boolean => {
    const call = effect.kind === 'git' && effect.verb === 'worktree' ? effect.call : undefined;
    const [verb, folder] = call?.operands ?? [];
    return verb === 'add' && call?.folder !== undefined && paths.resolve(call.folder, folder) === path;
  };
  // A new worktree beside the project is followed as a part of it, so a move there shows by its arrival's name.
  const movesIn = (effect: Effect, at: number): boolean =>
    effect.kind === 'write' &&
    paths.contains(path, effect.target.named) &&
    before.slice(0, at).some((one) => one.kind === 'delete' && one.target.path === effect.counterpart);
  // Where something is already, adding fails, and the removal would take what was there.
  return before.some(makes) && machine.files.list(path).length === 0 && !before.some(movesIn);
}
