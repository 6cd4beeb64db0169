// Looks files and their folders up by the end of their path.
import { nameOf } from '../project/paths.ts';

export interface PathIndex {
  /** The files and folders that are `path` or end with it, in whole segments. */
  endingWith(path: string): string[];
  has(path: string): boolean;
  isFile(path: string): boolean;
}

export function indexPaths(files: Iterable<string>): PathIndex {
  const byName = new Map<string, string[]>();
  const folders = new Set<string>();
  const add = (path: string): void => {
    const name = nameOf(path);
    const namesakes = byName.get(name);
    if (namesakes) namesakes.push(path);
    else byName.set(name, [path]);
  };
  let lastFolder = '';
  for (const file of files) {
    add(file);
    // Listings are sorted, so most files lie in the folder of the one before.
    if (file.lastIndexOf('/') === lastFolder.length && file.startsWith(lastFolder)) continue;
    lastFolder = file.slice(0, Math.max(0, file.lastIndexOf('/')));
    for (let end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
      const folder = file.slice(0, end);
      if (folders.has(folder)) break;
      folders.add(folder);
      add(folder);
    }
  }
  const has = (path: string): boolean => byName.get(nameOf(path))?.includes(path) ?? false;
  return {
    has,
    endingWith: (path) =>
      (byName.get(nameOf(path)) ?? []).filter((found) => found === path || found.endsWith(`/${path}`)),
    isFile: (path) => !folders.has(path) && has(path),
  };
}
