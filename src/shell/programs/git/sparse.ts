// Which folders a sparse checkout takes away. Git deletes the ignored files in them too.
import { recordsOf } from '../../../git/reader.ts';
import type { Options } from '../../options.ts';
import { cwdOf, type Scope } from '../../scope.ts';
import { askGit, repositoryAt } from './remote.ts';

export function foldersLeftOut(scope: Scope, options: Options): string[] {
  const { paths, machine, relative } = scope.analysis.project;
  const [verb, ...named] = options.operands;
  const root = repositoryAt(scope)?.root;
  // A folder that does not exist yet is a clone that this command makes.
  const isProjects = root !== undefined && relative(root) !== undefined && machine.files.exists(cwdOf(scope));
  if (!isProjects || options.has('--no-cone') || (verb !== 'set' && verb !== 'init')) return [];
  const kept = named.map((folder) => paths.real(cwdOf(scope), folder));
  const leadsToKept = (folder: string): boolean => kept.some((one) => paths.contains(folder, one));
  const under = (folder: string): string[] =>
    recordsOf(askGit(scope, ['ls-tree', '-dz', '--name-only', '--full-tree', `HEAD:${paths.relative(root, folder)}`]))
      .map((name) => `${folder}/${name}`)
      .flatMap((path) => (kept.includes(path) ? [] : leadsToKept(path) ? under(path) : path));
  return under(root).filter((folder) => machine.files.exists(folder));
}
