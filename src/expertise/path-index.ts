// Looks files and their folders up by the end of their path.

export interface PathIndex {
  /** The files and folders that are `path` or end with it, in whole segments. */
  endingWith(path: string): string[];
  has(path: string): boolean;
  isFile(path: string): boolean;
}

/** Few enough that filling them is quick, and enough that a name shares its bucket with few others. */
const BUCKETS = 4096;

/** Works on the path in place: cutting out 50,000 names to key a Map costs several times as much. */
function bucketOf(path: string): number {
  let hash = 0;
  for (let at = path.length - 1; at >= 0 && path.charCodeAt(at) !== 47; at -= 1)
    hash = (hash * 31 + path.charCodeAt(at)) % BUCKETS;
  return hash;
}

export function indexPaths(files: readonly string[]): PathIndex {
  const buckets = new Array<string[] | undefined>(BUCKETS);
  const folders = new Set<string>();
  function add(path: string): void {
    const bucket = bucketOf(path);
    buckets[bucket] ??= [];
    buckets[bucket].push(path);
  }
  let lastFolder = '';
  for (const file of files) {
    add(file);
    // Listings are sorted, so most files lie in the folder of the one before.
    if (file.lastIndexOf('/') === lastFolder.length && file.startsWith(lastFolder)) continue;
    lastFolder = file.slice(0, Math.max(0, file.lastIndexOf('/')));
    for (let end = lastFolder.length; end > 0; end = file.lastIndexOf('/', end - 1)) {
      const folder = file.slice(0, end);
      if (folders.has(folder)) break;
      folders.add(folder);
      add(folder);
    }
  }
  const near = (path: string): string[] => buckets[bucketOf(path)] ?? [];
  return {
    endingWith: (path) => near(path).filter((found) => found === path || found.endsWith(`/${path}`)),
    has: (path) => near(path).includes(path),
    isFile: (path) => !folders.has(path) && near(path).includes(path),
  };
}
