// Tells which of the files under .claude/ belong to the framework. Paths here are relative to `.claude/`.

import { posix } from 'node:path';
import { FRAMEWORK } from '../../core/layout.ts';
import { parentOf } from '../../machine/paths.ts';
import { indexEntries, LINK_MODE } from '../../project/committed-links.ts';
import type { Project } from '../../project/project.ts';
import { isGitSettingOff } from '../git.ts';
import { entryAt, filesIn } from './disk.ts';

export interface Link {
  readonly file: string;
  /** Relative to the framework folder. */
  readonly target: string;
}

export const LINKED_FOLDERS = ['agents', 'commands', 'hooks'];
const UNLINKED = /^hooks\/((run|start|plugin|resident|node|cli|client|kept|sandbox)\.sh|(run|kept)\.ps1|hooks\.json)$/;

export const linkableIn = (framework: string): string[] =>
  filesIn(framework).filter((file) => LINKED_FOLDERS.includes(file.split('/')[0] ?? '') && !UNLINKED.test(file));

/** Where in the framework a path leads, once links are followed. */
export const placeInFramework = ({ paths, root }: Project, file: string): string | undefined =>
  paths.relative(paths.real(root, FRAMEWORK), paths.real(root, `.claude/${file}`));

export const linkTextFor = ({ paths, root }: Project, file: string): string =>
  posix.relative(paths.real(parentOf(`${root}/.claude/${file}`)), `${paths.real(root, '.claude')}/cuite/${file}`);

/** Our copy of a framework file, or what git writes for a link to it where it cannot make links. */
export function isStandIn(project: Project, file: string): boolean {
  if (!entryAt(`${project.root}/.claude/${file}`)?.isFile() || placeInFramework(project, file)) return false;
  const text = project.readText(`.claude/${file}`);
  if (text === project.readText(`${FRAMEWORK}/${file}`) || text === linkTextFor(project, file)) return true;
  // A team that edits its fork has copies of what the file held before.
  const hash = project.git(['hash-object', '--no-filters', '--', `.claude/${file}`])?.trim();
  return Boolean(
    hash && project.git(['log', '-1', '--format=%h', `--find-object=${hash}`, '--', `${FRAMEWORK}/${file}`]),
  );
}

export const standIns = (project: Project): string[] =>
  linkableIn(`${project.root}/${FRAMEWORK}`).filter((file) => isStandIn(project, file));

/** Project-relative: what git holds as links under `.claude/`, in a checkout that has them as plain files. */
export const writtenOutLinks = (project: Project): string[] =>
  isGitSettingOff(project, 'core.symlinks')
    ? indexEntries(project, '.claude').flatMap(({ mode, file }) => (mode === LINK_MODE ? file : []))
    : [];

export function linksIntoFramework(project: Project): Link[] {
  const claude = `${project.root}/.claude`;
  const committed = writtenOutLinks(project);
  const nested = LINKED_FOLDERS.filter((folder) => placeInFramework(project, folder) === undefined).flatMap((folder) =>
    filesIn(`${claude}/${folder}`).map((file) => `${folder}/${file}`),
  );
  const leadsTo = (file: string): string | undefined => {
    const entry = entryAt(`${claude}/${file}`);
    if (entry?.isSymbolicLink()) return file;
    const isWrittenOut = entry?.isFile() && committed.includes(`.claude/${file}`);
    return isWrittenOut ? posix.join(posix.dirname(file), project.readText(`.claude/${file}`) ?? '') : undefined;
  };
  return [...project.machine.files.list(claude).filter((name) => name !== 'cuite'), ...nested].flatMap((file) => {
    const way = leadsTo(file);
    const target = way && placeInFramework(project, way);
    return target ? [{ file, target }] : [];
  });
}
