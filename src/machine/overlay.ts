// A machine on which some files read otherwise than they do on the disk.
import type { Machine } from './machine.ts';

/** At and under the `hidden` paths there are only the files in `texts`. All paths are absolute. */
export function overlaid(
  machine: Machine,
  hidden: readonly string[],
  texts: Readonly<Record<string, string>>,
): Machine {
  const { files } = machine;
  const isHidden = (path: string): boolean => hidden.some((top) => path === top || path.startsWith(`${top}/`));
  const namesIn = (folder: string): string[] =>
    Object.keys(texts).flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []));
  return {
    ...machine,
    files: {
      ...files,
      readText: (path) => (isHidden(path) ? texts[path] : files.readText(path)),
      exists: (path) => (isHidden(path) ? path in texts || namesIn(path).length > 0 : files.exists(path)),
      list: (path) => (isHidden(path) ? namesIn(path).sort() : files.list(path)),
    },
  };
}
