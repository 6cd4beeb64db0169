// What kind of place a path outside the project is.

import data from '../../../../patterns/places.yaml';
import { findRepository } from '../../../git/repository.ts';
import { parentOf } from '../../../machine/paths.ts';
import type { Project } from '../../../project/project.ts';
import { isPattern } from '../../../shell/targets.ts';
import { reachOf } from '../reach.ts';

type List = 'caches' | 'system' | 'hubs' | 'personal';

/** Whether the path is a listed place, or under one. */
function standing({ paths, home }: Project, list: List, path: string): 'is' | 'under' | undefined {
  const inHome = home() === '/' ? undefined : paths.relative(home(), path);
  const written = inHome === undefined ? path.replace(/^\w:/, '') : `~/${inHome}`;
  const reaches = (data as Record<List, string[]>)[list].map((place) => reachOf(paths, place, written));
  if (reaches.includes('same')) return 'is';
  return reaches.includes('above') ? 'under' : undefined;
}

const isTop = (path: string): boolean => parentOf(path) === path;

export function isCache(project: Project, path: string): boolean {
  const moved = project.machine.env.XDG_CACHE_HOME;
  return standing(project, 'caches', path) !== undefined || Boolean(moved && project.paths.relative(moved, path));
}

/** The machine or the user cannot do without it. */
export const isVital = (project: Project, folder: string): boolean =>
  isTop(folder) ||
  project.paths.contains(folder, project.home()) ||
  [standing(project, 'system', folder), standing(project, 'hubs', folder)].includes('is');

/** Too much lies under it for one yes. */
const isWide = (project: Project, folder: string): boolean =>
  isVital(project, folder) || folder === project.clientFolder() || project.paths.contains(folder, project.root);

/** The folder in which a pattern starts to choose, and what it chooses. */
export function splitPattern(path: string): [folder: string, rest: string] {
  const names = path.split('/');
  const first = names.findIndex(isPattern);
  return first === -1 ? [path, ''] : [parentOf(names.slice(0, first + 1).join('/')), names.slice(first).join('/')];
}

/** The repository or folder that work in `folder` belongs to. None in the home itself or in a system folder. */
export function areaOf(project: Project, folder: string): { kind: 'repository' | 'folder'; name: string } | undefined {
  const { machine, paths, root } = project;
  const repository = findRepository(machine.files, paths, folder)?.root;
  const isSystem = standing(project, 'system', folder) !== undefined;
  // Projects are kept under /opt and /var/www too, and so is a package manager's own repository.
  if (repository && !isWide(project, repository) && (!isSystem || parentOf(repository) === parentOf(root))) {
    return { kind: 'repository', name: repository };
  }
  if (isSystem || isWide(project, folder)) return undefined;
  const [beside] = paths.relative(parentOf(root), folder)?.split('/') ?? [];
  const sibling = beside && paths.resolve(parentOf(root), beside);
  const isProject = sibling && !isWide(project, sibling) && !standing(project, 'personal', sibling);
  return { kind: 'folder', name: isProject ? sibling : folder };
}
