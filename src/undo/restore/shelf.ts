// A project's copies as the user sees them, with those that were made before it was moved.
import { once } from '../../core/once.ts';
import type { Project } from '../../project/project.ts';
import { isUntouched } from '../running/look.ts';
import { identityOf, statsAt } from '../store/objects.ts';
import {
  type Copy,
  copiesFolder,
  readCopy,
  type Stored,
  stepsFolder,
  storedIn,
  storeOf,
  topOf,
} from '../store/record.ts';

export interface Shelved extends Stored {
  /** `undefined` if it is damaged. */
  copy(): Copy | undefined;
  /** It was made in another folder, which is gone and may have been another clone. */
  readonly isDoubtful?: boolean;
}

function moved(copy: Copy, from: string, to: string): Copy {
  const here = (path: string): string => (`${path}/`.startsWith(`${from}/`) ? `${to}${path.slice(from.length)}` : path);
  const all = <Item extends { readonly path: string }>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, path: here(item.path) }));
  return {
    ...copy,
    root: here(copy.root),
    files: all(copy.files),
    folders: all(copy.folders),
    skipped: all(copy.skipped),
    destroyed: all(copy.destroyed),
    bases: copy.bases.map((base) => ({
      ...base,
      root: here(base.root),
      gitFolder: here(base.gitFolder),
      except: base.except.map(here),
    })),
  };
}

/** A folder of copies is this project's if its own project is gone, and was this folder or had this commit. */
function formerCopies(project: Project, folder: string): Shelved[] {
  const { machine } = project;
  const [stored, top] = [storedIn(machine, folder), topOf(project)];
  const sample = stored.slice(0, 5).flatMap((one) => readCopy(machine, one) ?? []);
  const tops = sample.flatMap(({ root, bases }) => [
    root,
    ...bases.map(({ gitFolder }) => gitFolder.replace(/\/\.git$/, '')),
  ]);
  const from = tops.find((root) => copiesFolder({ ...project, root, repository: undefined }) === folder);
  if (from === undefined) return [];
  const isSame = sample.some(({ place }) => place === identityOf(top));
  const commit = sample.flatMap(({ bases }) => bases).find(({ gitFolder }) => gitFolder === `${from}/.git`)?.commit;
  if (
    !isSame &&
    (machine.files.exists(from) ||
      !/^\w+$/.test(commit ?? '') ||
      project.git(['cat-file', '-e', `${commit}`]) === undefined)
  )
    return [];
  const isDoubtful = !isSame && sample.some(({ place }) => place !== undefined);
  return [...stored, ...storedIn(machine, `${folder}-steps`)].map((one) => ({
    ...one,
    isDoubtful,
    copy: once(() => {
      const copy = readCopy(machine, one);
      return copy && moved(copy, from, top);
    }),
  }));
}

/** Newest first. */
export function shelfOf(project: Project): Shelved[] {
  const { machine } = project;
  const own = [copiesFolder(project), stepsFolder(project)];
  const store = `${storeOf(machine)}/copies`;
  const others = machine.files
    .list(store)
    .map((name) => `${store}/${name}`)
    .filter((folder) => !own.includes(folder) && !folder.endsWith('-steps'));
  return [
    ...own
      .flatMap((folder) => storedIn(machine, folder))
      .map((one) => ({ ...one, copy: once(() => readCopy(machine, one)) })),
    ...others.flatMap((folder) => formerCopies(project, folder)),
  ]
    .filter(({ mark }) => mark !== 'commits' || !machine.files.exists(`${topOf(project)}/.git/HEAD`))
    .sort((a, b) => b.at - a.at);
}

export function neverRan({ mark, copy }: Shelved): boolean {
  const files = ((mark === 'open' || mark === 'unrun') && copy()?.files) || [];
  if (files.length === 0) return mark === 'unrun';
  // A command that no hook follows may have run after all.
  return mark === 'open' ? files.every(isUntouched) : files.some(({ path }) => statsAt(path));
}
