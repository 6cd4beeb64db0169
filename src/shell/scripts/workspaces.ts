// Finds a project's package.json, and the packages of its workspaces.

import { jsonc } from '../../core/libraries.ts';
import { startsUnknown } from '../../core/marks.ts';
import { parsedOrNothing, textAt, textsAt } from '../../core/text/data.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { spend } from '../analysis.ts';
import { cwdOf, type Scope } from '../scope.ts';
import { textAtPath } from './disk.ts';

export interface PackageJson {
  readonly path: string;
  readonly data: unknown;
}

const MOST_PACKAGES = 300;

/** Bun and Deno also take comments and trailing commas. */
const parseJson = (text: string): unknown => parsedOrNothing(JSON.parse, text) ?? jsonc().parse(text);

/** The working folder and those above it, up to the top of the project. */
export function foldersUpwards(scope: Scope): string[] {
  const { project } = scope.analysis;
  const folders = startsUnknown(cwdOf(scope)) ? [] : [project.paths.real(cwdOf(scope))];
  for (const folder of folders) if (project.relative(folder)) folders.push(parentOf(folder));
  return folders;
}

export function manifestAt(
  scope: Scope,
  path: string,
  parse: (text: string) => unknown = parseJson,
): PackageJson | undefined {
  const text = textAtPath(scope, path);
  return text === undefined ? undefined : { path, data: parsedOrNothing(parse, text) };
}

export function nearest<T>(scope: Scope, open: (folder: string) => T | undefined): T | undefined {
  for (const folder of foldersUpwards(scope)) {
    const found = open(folder);
    if (found !== undefined) return found;
  }
  return undefined;
}

function workspaceFolders(scope: Scope, top: string): string[] | undefined {
  const { files } = scope.analysis.project.machine;
  const data = manifestAt(scope, `${top}/package.json`)?.data;
  const listed = /^packages:(.*(?:\n(?:[\s#-].*|$))*)/m.exec(
    textAtPath(scope, `${top}/pnpm-workspace.yaml`) ?? '',
  )?.[1];
  const globs = [
    ...textsAt(data, 'workspaces'),
    ...textsAt(data, 'workspaces', 'packages'),
    ...(listed?.replace(/#.*/g, '').match(/(?<![^\s'"[,])[\w.*@][^\s'",\]]*/g) ?? []),
  ];
  if (globs.length === 0) return undefined;
  const inside = (folder: string, segment: string): string[] =>
    segment.includes('*')
      ? files
          .list(folder)
          .flatMap((name) => (name !== 'node_modules' && matchesWildcard(segment, name) ? `${folder}/${name}` : []))
      : [`${folder}/${segment}`];
  return globs
    .flatMap((glob) => (glob.includes('**') ? ['*', '*/*'].map((depth) => glob.replace(/\*\*(\/\*)?/, depth)) : glob))
    .flatMap((glob) =>
      glob
        .split('/')
        .filter((segment) => segment !== '' && segment !== '.')
        .reduce(
          (folders, segment) => folders.slice(0, MOST_PACKAGES).flatMap((folder) => inside(folder, segment)),
          [top],
        ),
    );
}

/** A selector is a package's name, with or without its scope, or its folder. It may hold `*`. */
export function workspacesNamed(scope: Scope, selector: string): PackageJson[] {
  const wanted = selector.replace(/^\.{3}\^?|\^?\.{3}$|^\{?\.\/|\/?\}?$/g, '');
  const folders = nearest(scope, (top) => workspaceFolders(scope, top)) ?? [];
  // Most packages are named after their folder, so that one is opened first.
  const likelyFirst = new Set([...folders.filter((folder) => nameOf(folder) === nameOf(wanted)), ...folders]);
  const found: PackageJson[] = [];
  for (const folder of [...likelyFirst].slice(0, MOST_PACKAGES)) {
    spend(scope.analysis);
    const manifest = manifestAt(scope, `${folder}/package.json`);
    const name = textAt(manifest?.data, 'name') ?? '';
    const isNamed =
      [name, nameOf(name)].some((one) => matchesWildcard(wanted, one)) || matchesWildcard(`*/${wanted}`, folder);
    if (manifest && isNamed) found.push(manifest);
    if (found.length > 0 && !wanted.includes('*')) break;
  }
  return found;
}
