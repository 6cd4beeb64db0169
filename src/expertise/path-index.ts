// Looks files and their folders up by the end of their path.
import { nameOf } from '../project/paths.ts';

export interface PathIndex {
  /** The files and folders that are `path` or end with it, in whole segments. */
  endingWith(path: string): string[];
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
  for (const file of files) {
    add(file);
    for (let end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
      const folder = file.slice(0, end);
      if (folders.has(folder)) break;
      folders.add(folder);
      add(folder);
    }
  }
  return {
    endingWith: (path) =>
      (byName.get(nameOf(path)) ?? []).filter((found) => found === path || found.endsWith(`/${path}`)),
    isFile: (path) => !folders.has(path) && (byName.get(nameOf(path))?.includes(path) ?? false),
  };
}
