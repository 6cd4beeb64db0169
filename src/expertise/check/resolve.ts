// Decides what has become of a path that expertise names. In doubt it is never called stale.
import { posix } from 'node:path';
import { nameOf } from '../../machine/paths.ts';
import type { Codebase } from './codebase.ts';
import { GENERIC_NAME, type Reference } from './references.ts';

export type Resolution =
  /** `path` is where it was found. */
  | { readonly state: 'present'; readonly path: string }
  /** `former` holds the paths that git once had for it. */
  | { readonly state: 'gone'; readonly former: readonly string[] }
  | { readonly state: 'unseen' }
  /** It lies where this repository cannot look, or is no path at all. */
  | { readonly state: 'unknowable' };

/** Whether the file names this folder, or something in it. Takes a closing slash. */
export type FolderTest = (folder: string) => boolean;

const SOURCE_FOLDER = /^(src|app|apps|lib|libs|packages|components|pages|internal|pkg|cmd|crates|services|scripts)$/;
/** A file that once lay in such a folder is not what a shorter path meant. */
const INCIDENTAL =
  /(^|\/)(node_modules|vendor|third[_-]party|\.?venv|_*fixtures?_*|testdata|examples?|samples?|templates?|dist|build|\.?archived?|\.?backups?)\//i;
/** A name that more files than this have had stands for a kind of file. */
const MOST_NAMESAKES = 5;
const MODULE_EXTENSIONS = ['ts', 'tsx', 'js', 'jsx', 'mjs', 'py', 'rs', 'go', 'rb', 'md'];

/** A submodule or a link is one entry to git, which knows nothing of what lies beneath. */
function isBeneathEntry({ tracked, project }: Codebase, path: string): boolean {
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  return folders.some(
    (folder) => tracked().isFile(folder) || project.machine.files.linkTarget(`${project.root}/${folder}`) !== undefined,
  );
}

const spellingsOf = ({ path, kind }: Reference): string[] =>
  // An import leaves the extension out.
  kind === 'either' ? [path, ...MODULE_EXTENSIONS.map((extension) => `${path}.${extension}`)] : [path];

/** What stands before the reference in a path that ends with it. */
export const baseOf = (former: string, { path }: Reference): string => former.slice(0, former.lastIndexOf(path));

/** Loose words such as `read/write` or `docs/` are a path from some folder only if more than git's history says so. */
function isMeantFrom(base: string, reference: Reference, { exists }: Codebase, isNamed: FolderTest): boolean {
  const { path, kind, isExplicit, block, text } = reference;
  if (isExplicit || kind === 'file' || (kind === 'folder' && path.includes('/'))) return true;
  if (kind === 'folder')
    return isNamed(base) && (block?.key === text || /[├└]|\/ ?[+,]|[+,] ?[\w.-]+\//.test(block?.value ?? ''));
  const [first = ''] = path.split('/');
  return SOURCE_FOLDER.test(first) || exists(base + first) || isNamed(`${base}${first}/`);
}

function formerPaths(codebase: Codebase, reference: Reference, isNamed: FolderTest): string[] {
  const { path, kind } = reference;
  const endingWith = (spelling: string): string[] =>
    [codebase.tracked(), codebase.removed()].flatMap((index) =>
      index
        .endingWith(spelling)
        .filter((found) => kind === 'either' || path.startsWith('.') || index.isFile(found) === (kind === 'file')),
    );
  const matches =
    spellingsOf(reference)
      .map(endingWith)
      .find((found) => found.length > 0) ?? [];
  const fromRoot = matches.find((found) => baseOf(found, reference) === '');
  if (fromRoot) return [fromRoot];
  if (GENERIC_NAME.test(path)) return [];
  const former = [...new Set(matches)].filter((found) => {
    const base = baseOf(found, reference);
    return !INCIDENTAL.test(base) && isMeantFrom(base, reference, codebase, isNamed);
  });
  return former.length <= MOST_NAMESAKES ? former : [];
}

export function resolve(codebase: Codebase, reference: Reference, isNamed: FolderTest): Resolution {
  const { path, kind, isExplicit } = reference;
  const { exists, tracked, untracked } = codebase;
  if (exists(path)) return { state: 'present', path };
  const bySuffix = spellingsOf(reference)
    .flatMap((spelling) => tracked().endingWith(spelling))
    .find(exists);
  if (bySuffix) return { state: 'present', path: bySuffix };

  const former = formerPaths(codebase, reference, isNamed);
  if (former.length === 0 && !isExplicit) return { state: 'unknowable' };
  if ([path, ...former].some((candidate) => isBeneathEntry(codebase, candidate))) return { state: 'unknowable' };
  // Listing untracked files walks the whole tree, so it is kept for paths that may be short for a longer one.
  const isFromRoot = path.includes('/') && (former.length === 0 || former[0] === path);
  const onDisk = former.find(exists) ?? (isFromRoot ? undefined : untracked().endingWith(path)[0]);
  if (onDisk) return { state: 'present', path: onDisk };
  // A namesake elsewhere does not make up for a path that git saw go.
  if (former.length > 0) return { state: 'gone', former };
  const byName = kind === 'file' ? tracked().endingWith(nameOf(path)).find(exists) : undefined;
  return byName ? { state: 'present', path: byName } : { state: 'unseen' };
}

/** For a file that speaks from the folders `bases`, in which a path is looked for first. */
export function resolveFrom(
  bases: readonly string[],
  codebase: Codebase,
  reference: Reference,
  isNamed: FolderTest,
): Resolution {
  const { exists, tracked, removed } = codebase;
  const ups = /^(\.\.?\/)*/.exec(reference.text)?.[0];
  const near = bases.map((base) => posix.normalize(`${base}${ups}${reference.path}`));
  const path = [...near, reference.path].find(exists);
  if (path) return { state: 'present', path };
  const own = near.find((one) => one !== reference.path && [tracked(), removed()].some((index) => index.has(one)));
  const anywhere = resolve(codebase, reference, isNamed);
  // A lone name in a nested file is one of its own folder.
  const isAtHome = (found: string): boolean =>
    (baseOf(found, reference) === '' && reference.path.includes('/')) || bases.some((base) => found.startsWith(base));
  if (anywhere.state === 'present' && (!own || isAtHome(anywhere.path))) return anywhere;
  if (own && reference.path.includes('/')) return { state: 'gone', former: [own] };
  const former = anywhere.state === 'gone' ? anywhere.former.filter(isAtHome) : [];
  return former.length > 0 ? { state: 'gone', former } : { state: 'unknowable' };
}
