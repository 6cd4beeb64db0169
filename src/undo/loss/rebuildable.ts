// Tells dependencies, build output and caches from work.
import lists from '../../../patterns/rebuildable.yaml';
import { once } from '../../core/once.ts';
import { nameOf } from '../../machine/paths.ts';

const LISTS = lists as Readonly<Record<'always' | 'ignored' | 'markers' | 'sources' | 'precious', string>>;

/** Whether any name in a path is on the list. */
function listed(names: string): (path: string) => boolean {
  const choices = (): string => names.replaceAll('.', '\\.').replaceAll('*', '[^/]*').replaceAll(' ', '|');
  const pattern = once(() => new RegExp(`(^|/)(${choices()})(/|$)`, 'i'));
  return (path) => pattern().test(path);
}

const [isOutput, isPrecious] = [listed(LISTS.ignored), listed(LISTS.precious)];
const [isMarker, isSource] = [listed(LISTS.markers), listed(LISTS.sources)];

export const isNeverWork = listed(LISTS.always);

/** Takes the path from the top of its repository. */
export const isRebuildable = (path: string, isIgnored: boolean): boolean =>
  isNeverWork(path) || (isIgnored && isOutput(path) && !isPrecious(nameOf(path)));

/** Takes the names in a folder. */
export const isToolFolder = (names: readonly string[]): boolean => names.some(isMarker) && !names.some(isSource);
