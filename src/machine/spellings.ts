// The other ways in which macOS and Windows let a path be written.
import type { Files } from './machine.ts';

/** `C:` or `//server/share`. */
export const WINDOWS_ROOT = /^([A-Z]:|\/\/[^/]+\/[^/]+)/;

export function windowsSpelling(path: string): string {
  return (
    path
      .replaceAll('\\', '/')
      .replace(/^\/(\/[?.]|\?\?)\/UNC\//i, '//')
      .replace(/^\/(\/[?.]|\?\?)\/(?=[a-z]:)/i, '')
      .replace(/^\/\/(?:localhost|127\.0\.0\.1)\/([a-z])\$(?:\/|$)/i, '$1:/')
      .replace(/^(?:\/cygdrive|\/mnt)?\/([a-z])(?:\/|$)/i, '$1:/')
      .replace(/^([a-z]):\/?/i, (_, drive: string) => `${drive.toUpperCase()}:/`)
      // `name::$DATA`, `name.` and `name ` all open `name`.
      .replace(/(?<=[^/]{2}|\/[^/]):[^/]{0,300}/g, '')
      .replace(/(?<=[^/. ])[. ]{1,300}(?=\/|$)/g, '')
  );
}

/** The user's files lie on a volume of their own, which also shows at the top. */
export const withoutDataVolume = (path: string): string => path.replace(/^\/System\/Volumes\/Data(\/|$)/i, '/');

/** As a disk that ignores case, and on macOS the Unicode form too, compares names. */
export const folded = (text: string): string => (/[^ -~]/.test(text) ? text.normalize('NFC') : text).toLowerCase();

/** `CLAUDE~1` is the first of the names whose short form starts so. */
function longName(names: readonly string[], short: string): string | undefined {
  const [, stem, number, ending = ''] = /^([^~]{1,6})~([1-4])(?:\.(\w{1,3}))?$/.exec(short.toLowerCase()) ?? [];
  const alike = names.filter((name) => {
    const [, base = '', end = ''] = /^\.*(.*?)(?:\.([^.]*))?$/s.exec(name.toLowerCase()) ?? [];
    return base.replace(/[. ]/g, '').slice(0, 6) === stem && end.slice(0, 3) === ending;
  });
  return alike[Number(number) - 1];
}

/** The entry of `folder` that `name` opens on a disk that ignores case. */
export function nameOnDisk(files: Files, folder: string, name: string, hasShortNames: boolean): string {
  const spelled = files.spelling?.(`${folder}/${name}`)?.split(/[\\/]/).at(-1);
  const mayBeShort = hasShortNames && name.includes('~');
  if (spelled || (files.spelling && !mayBeShort)) return spelled || name;
  const names = files.list(`${folder}/`);
  if (names.includes(name)) return name;
  return names.find((one) => folded(one) === folded(name)) ?? (mayBeShort ? longName(names, name) : undefined) ?? name;
}
