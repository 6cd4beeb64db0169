// Windows' variables and paths, as PowerShell and cmd write them.
import { UNKNOWN } from '../../core/marks.ts';
import { variableOf } from '../../machine/programs.ts';
import { cwdOf, lookUp, type Scope, tempFolder } from '../scope.ts';

const USUAL: Readonly<Record<string, string>> = {
  APPDATA: '~/AppData/Roaming',
  LOCALAPPDATA: '~/AppData/Local',
  SYSTEMDRIVE: 'C:',
  SYSTEMROOT: 'C:/Windows',
  WINDIR: 'C:/Windows',
  PROGRAMFILES: 'C:/Program Files',
  PROGRAMDATA: 'C:/ProgramData',
};

export const withHome = (scope: Scope, path: string): string =>
  path.replace(/^~(?=\/|$)/, () => lookUp(scope, 'HOME')?.[0] ?? UNKNOWN);

/** An environment variable, whose name has no case. */
export function environmentValue(scope: Scope, written: string): string {
  const name = written.toUpperCase();
  const set = scope.variables.has(name) ? lookUp(scope, name)?.[0] : undefined;
  if (set !== undefined) return set;
  if (name === 'USERPROFILE' || name === 'HOMEPATH') return withHome(scope, '~');
  if (name === 'HOMEDRIVE') return '';
  if (name === 'CD') return cwdOf(scope);
  if (name === 'TEMP' || name === 'TMP')
    return variableOf(scope.analysis.project.machine, name) ?? tempFolder(scope.analysis);
  return lookUp(scope, name)?.[0] ?? withHome(scope, USUAL[name] ?? UNKNOWN);
}

export function windowsPath(scope: Scope, word: string): string {
  const path = withHome(scope, word.replace(/^[\w.\\]*FileSystem::/i, '').replaceAll('\\', '/'));
  // On another system a drive path is still not a folder of the project.
  return /^[a-z]:/i.test(path) && !scope.analysis.project.paths.isAbsolute(path) ? `/${path}` : path;
}
