// Tells dependencies, build output and caches from work.
import lists from '../../../patterns/rebuildable.yaml';
import { once } from '../../core/once.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { upFrom } from './destroyed-paths.ts';

type ListName = 'always' | 'ignored' | 'besideManifest' | 'manifests' | 'besideSource' | 'markers' | 'sources';
const LISTS = lists as Readonly<Record<ListName | 'precious' | 'temporary', string>>;

const COMPILED = /\.(c|cc|cpp|cxx|m|s|asm|f90|po)$/i;

/** Whether any name in a path is on the list. */
function listed(names: string): (path: string) => boolean {
  const choices = (): string => names.replaceAll('.', '\\.').replaceAll('*', '[^/]*').replaceAll(' ', '|');
  const pattern = once(() => new RegExp(`(^|/)(${choices()})(/|$)`, 'i'));
  return (path) => pattern().test(path);
}

const [isAnywhere, isManifest] = [listed(LISTS.ignored), listed(LISTS.manifests)];
const [needsManifest, needsSource] = [listed(LISTS.besideManifest), listed(LISTS.besideSource)];
const [isMarker, isSource] = [listed(LISTS.markers), listed(LISTS.sources)];

export const isNeverWork = listed(LISTS.always);
export const isPrecious = listed(LISTS.precious);
/** Takes the path from the top of its working tree. */
export const isTemporary = listed(LISTS.temporary);

/** Takes a path that git has named as ignored. */
export function isOutput(
  project: Project,
  tree: string,
  path: string,
  list: (folder: string) => readonly string[],
): boolean {
  if (isPrecious(nameOf(path))) return false;
  const places = [...upFrom(path)].filter((place) => project.paths.relative(tree, place));
  return places.some((place) => {
    const [name, folder] = [nameOf(place), parentOf(place)];
    if (isAnywhere(name)) return true;
    if (needsManifest(name)) return folder === tree || list(folder).some(isManifest);
    const stem = name.slice(0, name.lastIndexOf('.'));
    const isItsSource = (other: string): boolean =>
      other === stem || (other.startsWith(`${stem}.`) && COMPILED.test(other));
    return needsSource(name) && list(folder).some((other) => isItsSource(other) || isManifest(other));
  });
}

/** Under an ignored folder a name alone says little, since `data/` may hold any. Takes the folder's path and names. */
export function outputIn(folder: string, names: readonly string[]): (name: string) => boolean {
  const isBuilt = once(() => isTemporary(folder) || names.some(isManifest));
  return (name) =>
    (isAnywhere(name) || needsManifest(name)) && !isPrecious(name) && (name.startsWith('.') || isBuilt());
}

/** Takes the names in a folder. */
export const isToolFolder = (names: readonly string[]): boolean => names.some(isMarker) && !names.some(isSource);
