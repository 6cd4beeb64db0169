// Where an agent may write: the project, and the folders that count as part of it.
import { isClientPlace } from '../../project/client-places.ts';
import type { Project } from '../../project/project.ts';

const TEMP_FOLDERS = ['/tmp', '/var/tmp', '/dev/shm'];
const TEMP_VARIABLES = ['TMPDIR', 'TEMP', 'TMP'];

export function isTemporary(project: Project, path: string): boolean {
  const { paths, machine } = project;
  const variables = [...TEMP_VARIABLES, ...project.clients.flatMap(({ tempVariable }) => tempVariable ?? [])];
  const folders = [...TEMP_FOLDERS, ...variables.flatMap((name) => machine.env[name] || [])];
  return folders.some((written) => {
    const folder = paths.real(written);
    // In a container the home may lie under /tmp, and is no less the home.
    const isInHome = [project.home(), project.clientFolder()].some(
      (own) => paths.contains(folder, own) && paths.contains(own, path),
    );
    return folder !== '/' && Boolean(paths.relative(folder, path)) && !isInHome;
  });
}

export function isWritable(project: Project, path: string): boolean {
  if (project.relative(path) !== undefined || isTemporary(project, path)) return true;
  const { paths, root } = project;
  if (isClientPlace(project, 'notes', path)) return true;
  return [...project.policy.settings().writableFolders, ...project.policy.tuning().writableFolders].some((written) => {
    const folder = written.replace(/^(~|\$HOME|\$\{HOME\})(?=$|[/\\])/, () => project.home()).replace(/\/\*+$/, '');
    return paths.contains(paths.real(root, folder), path);
  });
}
