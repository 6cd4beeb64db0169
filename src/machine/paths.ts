// Path logic for every system, on one spelling: absolute, forward slashes, an upper-case drive letter or //server/share.

import type { Machine } from './machine.ts';
import { folded, nameOnDisk, WINDOWS_ROOT, windowsSpelling, withoutDataVolume } from './spellings.ts';

export interface Paths {
  isAbsolute(path: string): boolean;
  /** Joins and tidies without looking at the disk. */
  resolve(base: string, path?: string): string;
  /** Also follows links as the system would, even a link to a file that does not exist yet. */
  real(base: string, path?: string, pendingLinks?: ReadonlyMap<string, string>): string;
  /** The form to compare: one case and Unicode form where the disk ignores them. */
  key(path: string): string;
  /** True for the folder itself too. */
  contains(folder: string, path: string): boolean;
  /** `undefined` if the path is not in the folder. */
  relative(folder: string, path: string): string | undefined;
}

const MAX_LINKS = 40;
/** Deeper than any real folder tree; past it the disk is not asked. */
const MAX_DEPTH = 128;

export function pathsFor(
  { platform, files }: Pick<Machine, 'platform' | 'files'>,
  ignoresCase = platform === 'win32' || platform === 'darwin',
): Paths {
  const isWindows = platform === 'win32';
  const spell = isWindows ? windowsSpelling : (path: string): string => path;
  const settled = platform === 'darwin' ? withoutDataVolume : (path: string): string => path;
  const driveOf = (path: string): string => (isWindows && WINDOWS_ROOT.exec(path)?.[0]) || '';
  const isAbsolute = (path: string): boolean => path.startsWith('/') || (isWindows && /^(\/|[A-Z]:)/.test(spell(path)));
  const joined = (base: string, path: string): string =>
    isAbsolute(path) ? spell(path) : `${spell(base).replace(/\/$/, '')}/${spell(path)}`;
  const spelled = new Map<string, string>();

  function resolve(base: string, path = ''): string {
    const whole = joined(base, path);
    const drive = driveOf(whole);
    const kept: string[] = [];
    for (const name of whole.slice(drive.length).split('/')) {
      if (name === '..') kept.pop();
      else if (name !== '' && name !== '.') kept.push(name);
    }
    return settled(`${drive}/${kept.join('/')}`);
  }

  /** Rules then meet one spelling of a name, however it was written. */
  function onDisk(here: string): string {
    const [folder, name] = [here.slice(0, here.lastIndexOf('/')), nameOf(here)];
    if (!spelled.has(here)) spelled.set(here, nameOnDisk(files, folder, name, isWindows));
    return spelled.get(here) ?? name;
  }

  function real(base: string, path = '', pendingLinks?: ReadonlyMap<string, string>): string {
    const whole = joined(base, path);
    let drive = driveOf(whole);
    let walked: string[] = [];
    let followed = 0;
    const ahead = whole.slice(drive.length).split('/').reverse();
    for (let name = ahead.pop(); name !== undefined; name = ahead.pop()) {
      if (name === '..') walked.pop();
      if (name === '' || name === '.' || name === '..') continue;
      walked.push(name);
      // /dev/stdout and /proc/self lead to the hook's own streams, not the command's.
      if (followed >= MAX_LINKS || walked.length > MAX_DEPTH || walked[0] === 'dev' || walked[0] === 'proc') continue;
      const here = `${drive}/${walked.join('/')}`;
      const link = pendingLinks?.get(here) ?? files.linkTarget(here);
      if (link === undefined) {
        if (ignoresCase) walked[walked.length - 1] = onDisk(here);
        continue;
      }
      const target = spell(link);
      followed += 1;
      walked.pop();
      if (isAbsolute(target)) [drive, walked] = [driveOf(target) || drive, []];
      ahead.push(...target.slice(driveOf(target).length).split('/').reverse());
    }
    return settled(`${drive}/${walked.join('/')}`);
  }

  function key(path: string): string {
    if (platform === 'darwin') return folded(settled(path)).replace(/^\/private(?=\/(tmp|var|etc)(\/|$))/, '');
    if (isWindows) return path.toLowerCase();
    return ignoresCase ? folded(path) : path;
  }

  function relative(folder: string, path: string): string | undefined {
    const [outer, inner] = [key(folder), key(path)];
    if (outer === inner) return '';
    const prefix = outer.endsWith('/') ? outer : `${outer}/`;
    if (!inner.startsWith(prefix)) return undefined;
    return path.split('/').slice(-inner.slice(prefix.length).split('/').length).join('/');
  }

  return { isAbsolute, resolve, real, key, relative, contains: (folder, path) => relative(folder, path) !== undefined };
}

/** The top of a drive or a share is its own parent. */
export const parentOf = (path: string): string =>
  path.slice(0, path.lastIndexOf('/')).replace(/^(\w:|\/\/[^/]+\/[^/]+)?$/, '$1/');
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
