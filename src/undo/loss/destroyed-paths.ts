// Which files the destroyed paths reach.
import { isKnown } from '../../core/marks.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import type { DestroyedPath } from '../store/record.ts';

export interface DestroyedPaths {
  /** Those that take this file with them. */
  at(path: string): DestroyedPath[];
  /** Whether any may destroy this folder or something in it. */
  mayEnter(folder: string): boolean;
}

function matchesName(pattern: string, name: string, isSearch: boolean): boolean {
  if (pattern === name) return true;
  if (!isKnown(pattern)) return matchesWildcard(pattern.replace(/[\ufdd0-\ufdd2]+/g, '*'), name);
  // Unlike the shell, `find` sees hidden files, and may have been told to ignore case.
  if (isSearch) return matchesWildcard(pattern.toLowerCase(), name.toLowerCase());
  return (!name.startsWith('.') || pattern.startsWith('.')) && matchesWildcard(pattern, name);
}

/** Whether the pattern takes the whole path, or may still match something under it. */
function reachOf(pattern: readonly string[], names: readonly string[], recursive: boolean): 'all' | 'some' | undefined {
  const withSkips = (at: number): number[] => (pattern[at] === '**' ? [at, ...withSkips(at + 1)] : [at]);
  let places = withSkips(0);
  for (const name of names) {
    if (recursive && places.includes(pattern.length)) return 'all';
    const next = places.flatMap((at) => {
      const segment = pattern[at];
      if (segment === '**') return withSkips(at);
      return segment !== undefined && matchesName(segment, name, pattern[at - 1] === '**') ? withSkips(at + 1) : [];
    });
    if (next.length === 0) return undefined;
    places = [...new Set(next)];
  }
  return places.includes(pattern.length) ? 'all' : 'some';
}

export function* upFrom(path: string): Generator<string> {
  yield path;
  if (parentOf(path) !== path) yield* upFrom(parentOf(path));
}

/** The deepest folder or file that the path spells out. */
export function fixedPartOf({ path, isPattern }: DestroyedPath, project: Project): string {
  if (!isPattern) return path;
  // The project's own name may hold glob characters.
  const start = path.length - (project.relative(path) ?? path).length;
  const first = path.slice(start).search(/[*?[\ufdd0-\ufdd2]/);
  return first === -1 ? path : parentOf(path.slice(0, start + first + 1));
}

export function destroyedPathsOf(project: Project, destroyed: readonly DestroyedPath[]): DestroyedPaths {
  const { paths, machine } = project;
  const exact = new Map<string, DestroyedPath[]>();
  const above = new Set<string>();
  const patterns = destroyed.flatMap((doomed) => {
    const path = paths.key(doomed.path);
    if (doomed.isPattern) return [{ doomed, segments: path.split('/') }];
    exact.set(path, [...(exact.get(path) ?? []), doomed]);
    for (const folder of upFrom(path)) above.add(folder);
    return [];
  });
  const exactAt = (key: string): DestroyedPath[] =>
    [...upFrom(key)].flatMap((place) => exact.get(place)?.filter(({ recursive }) => recursive || place === key) ?? []);
  const reach = (key: string, { doomed, segments }: (typeof patterns)[number]): ReturnType<typeof reachOf> =>
    reachOf(segments, key.split('/'), doomed.recursive === true);
  const isOverwritten = (path: string, doomed: DestroyedPath): boolean => {
    const rest = doomed.from && paths.relative(fixedPartOf(doomed, project), path);
    return !rest || machine.files.exists(`${doomed.from}/${rest}`);
  };
  return {
    at(path) {
      const key = paths.key(path);
      const matching = patterns.filter((pattern) => reach(key, pattern) === 'all').map(({ doomed }) => doomed);
      return [...exactAt(key), ...matching].filter((doomed) => isOverwritten(path, doomed));
    },
    mayEnter(folder) {
      const key = paths.key(folder);
      const reaching = [
        ...exactAt(key),
        ...patterns.filter((pattern) => reach(key, pattern)).map(({ doomed }) => doomed),
      ];
      return above.has(key) || reaching.some((doomed) => isOverwritten(folder, doomed));
    },
  };
}
