// Finds the settings files that the client loads for a session, and merges them.
import { LOCAL_SETTINGS, managedFolder, SETTINGS } from '../core/layout.ts';
import type { Repository } from '../git/repository.ts';
import type { Machine } from '../machine/machine.ts';
import { type Paths, parentOf } from '../machine/paths.ts';
import { mergeSettings, type Settings } from './settings.ts';

export interface SessionFolders {
  readonly machine: Machine;
  readonly paths: Paths;
  readonly root: string;
  readonly start: string;
  readonly repository?: Repository;
  clientFolder(): string;
}

export function managedFiles({ platform, files }: Machine): string[] {
  const folder = managedFolder(platform);
  if (!files.exists(folder)) return [];
  const dropIns = files.list(`${folder}/managed-settings.d`).filter((name) => /^[^.].*\.json$/.test(name));
  return [`${folder}/managed-settings.json`, ...dropIns.map((name) => `${folder}/managed-settings.d/${name}`)];
}

/** `read` takes an absolute or a project-relative path. */
export function clientSettings(session: SessionFolders, read: (file: string) => Settings): Settings {
  const { machine, paths, root, start, repository, clientFolder } = session;
  const userFile = `${clientFolder()}/settings.json`;
  const main = repository?.gitFolder.endsWith('/.git') ? parentOf(repository.gitFolder) : root;
  // The client lets no committed file move its memory.
  const heeded = (file: string): Settings =>
    file.endsWith(SETTINGS) && file !== userFile ? { ...read(file), memoryFolder: undefined } : read(file);
  const inSubfolder = (file: string): Settings => {
    const settings = heeded(`${paths.relative(root, start)}/${file}`);
    const fromStart = (folder: string): string => (/^[~$]/.test(folder) ? folder : paths.resolve(start, folder));
    return { ...settings, writableFolders: settings.writableFolders.map(fromStart) };
  };
  const files = [userFile, SETTINGS, LOCAL_SETTINGS];
  return mergeSettings(managedFiles(machine).map(read), [
    ...[...files, ...(main === root ? [] : [`${main}/${LOCAL_SETTINGS}`])].map(heeded),
    ...(start === root ? [] : [SETTINGS, LOCAL_SETTINGS].map(inSubfolder)),
  ]);
}
