// Finds the settings files that the client loads for a session, and merges them.

import { LOCAL_SETTINGS, managedFolder, SETTINGS } from '../core/layout.ts';
import { at, parsedOrNothing, textsAt } from '../core/text/data.ts';
import type { Repository } from '../git/repository.ts';
import type { Machine } from '../machine/machine.ts';
import { type Paths, parentOf } from '../machine/paths.ts';
import type { Source } from './layers.ts';
import { mergeSettings, type Settings } from './settings.ts';

export interface SessionFolders {
  readonly machine: Machine;
  readonly paths: Paths;
  readonly root: string;
  readonly start: string;
  readonly repository?: Repository;
  clientFolder(): string;
}

function managedFiles({ platform, files }: Machine): string[] {
  const folder = managedFolder(platform);
  if (!files.exists(folder)) return [];
  const dropIns = files.list(`${folder}/managed-settings.d`).filter((name) => /^[^.].*\.json$/.test(name));
  return [`${folder}/managed-settings.json`, ...dropIns.map((name) => `${folder}/managed-settings.d/${name}`)];
}

/** The managed settings that keep the client from running the hooks in a project's or the user's settings. */
export const hookStoppers = (machine: Machine): { file: string; key: string }[] =>
  managedFiles(machine).flatMap((file) => {
    const json: unknown = parsedOrNothing(() => JSON.parse(machine.files.readText(file) ?? ''), '');
    return ['disableAllHooks', 'allowManagedHooksOnly', 'strictPluginOnlyCustomization']
      .filter((key) => at(json, key) === true || textsAt(json, key).includes('hooks'))
      .map((key) => ({ file, key }));
  });

/** In a worktree, the client also loads those of the main checkout. */
export function localSettingsFiles({ root, repository }: Pick<SessionFolders, 'root' | 'repository'>): string[] {
  const main = repository?.gitFolder.endsWith('/.git') ? parentOf(repository.gitFolder) : root;
  return [LOCAL_SETTINGS, ...(main === root ? [] : [`${main}/${LOCAL_SETTINGS}`])];
}

/** Paths are absolute or project-relative. The files need not exist. */
export function settingsFiles(session: SessionFolders): Source[] {
  const { machine, paths, root, start, clientFolder } = session;
  const inSubfolder =
    start === root ? [] : [SETTINGS, LOCAL_SETTINGS].map((file) => `${paths.relative(root, start)}/${file}`);
  return [
    ...managedFiles(machine).map((file): Source => ({ layer: 'machine', file })),
    { layer: 'user', file: `${clientFolder()}/settings.json` },
    ...[SETTINGS, ...localSettingsFiles(session), ...inSubfolder].map((file): Source => ({ layer: 'project', file })),
  ];
}

export function clientSettings(session: SessionFolders, read: (file: string) => Settings): Settings {
  const { paths, start } = session;
  const fromStart = (folder: string): string => (/^[~$]/.test(folder) ? folder : paths.resolve(start, folder));
  function heeded({ layer, file }: Source): Settings {
    const settings = read(file);
    const isInSubfolder = !paths.isAbsolute(file) && file !== SETTINGS && file !== LOCAL_SETTINGS;
    return {
      ...settings,
      writableFolders: isInSubfolder ? settings.writableFolders.map(fromStart) : settings.writableFolders,
      // The client lets no committed file move its memory.
      memoryFolder: layer === 'project' && file.endsWith(SETTINGS) ? undefined : settings.memoryFolder,
    };
  }
  const sources = settingsFiles(session);
  return mergeSettings(
    sources.filter(({ layer }) => layer === 'machine').map(heeded),
    sources.filter(({ layer }) => layer !== 'machine').map(heeded),
  );
}
