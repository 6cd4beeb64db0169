// What a session remembers: the files that its agents made, and the prompts that have their checkpoint.
import type { Effect } from '../../core/effect.ts';
import type { Origin } from '../../core/event.ts';
import { digest, sessionFile } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';

const MAX_BYTES = 200_000;
const MOST_AT_ONCE = 200;

const madeList = ({ sessionId }: Origin): string => sessionFile(sessionId, 'made');

export const checkpointMarker = ({ sessionId, promptId }: Origin): string =>
  sessionFile(sessionId, `checkpoint-${promptId}`);

function noting(origin: Origin, paths: readonly string[]): Change[] {
  const line = paths.slice(0, MOST_AT_ONCE).map(digest).join(' ');
  return line ? [{ kind: 'append', file: madeList(origin), line, maxBytes: MAX_BYTES }] : [];
}

/** Notes the files that a call is about to make. A file that is moved to a new name is still the user's. */
export function noteMade(origin: Origin, project: Project, effects: readonly Effect[]): Change[] {
  const arrivals = new Set(effects.map((effect) => effect.kind === 'delete' && effect.counterpart));
  const made = effects.flatMap((effect) => {
    if (effect.kind !== 'write' || effect.makesFolder || effect.target.kind !== 'exact') return [];
    const { path } = effect.target;
    return project.relative(path) && !arrivals.has(path) && !project.exists(path) ? [path] : [];
  });
  return noting(origin, made);
}

/** Notes the files that the client saw a command make, unless it may only have moved them or had them from git. */
export function noteSeenMade(
  origin: Origin,
  project: Project,
  effects: readonly Effect[],
  seen: readonly string[],
): Change[] {
  const mayBeOlder = effects.some(
    (effect) => effect.kind === 'git' || (effect.kind === 'delete' && effect.counterpart),
  );
  return mayBeOlder
    ? []
    : noting(
        origin,
        seen.slice(0, MOST_AT_ONCE).map((path) => project.paths.real(origin.cwd, path)),
      );
}

export function madeByAgents(origin: Origin, project: Project): (path: string) => boolean {
  const made = new Set(project.readText(madeList(origin))?.split(/\s/));
  return (path) => made.has(digest(path));
}
