// What the project already declares or holds, and so is not news.

import type { Ecosystem, Install, WantedPackage } from '../../core/install.ts';
import { entriesAt, parsedOrNothing } from '../../core/text/data.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { parentOf } from '../../machine/paths.ts';
import { packageKey } from '../../policy/block-list.ts';
import type { Project } from '../../project/project.ts';
import { formatOf } from './manifests/formats.ts';
import type { Manifest } from './manifests/manifest.ts';
import { remembered } from './remembered.ts';

/** `name` is a declared package at another version: only the release is news. */
export type DeclaredStanding = 'settled' | 'name' | 'new';

const MAX_MEMBER_FOLDERS = 2000;

/** Commands that go by another name than their package, for a clone that has installed nothing yet. */
const COMMANDS = new Map(
  Object.entries({
    tsc: ['typescript'],
    ng: ['@angular/cli'],
    nest: ['@nestjs/cli'],
    playwright: ['@playwright/test'],
    biome: ['@biomejs/biome'],
    changeset: ['@changesets/cli'],
    commitlint: ['@commitlint/cli'],
    babel: ['@babel/cli'],
    cdk: ['aws-cdk'],
    'svelte-kit': ['@sveltejs/kit'],
  }),
);

/** The folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = parentOf(folder);
  return parent === folder || !folder.includes('/') ? [folder] : [folder, ...foldersUpFrom(parent)];
}

function manifestsIn(project: Project, ecosystem: Ecosystem, folder: string): Manifest[] {
  const { files } = project.machine;
  const nested = ecosystem === 'pip' ? files.list(`${folder}/requirements`).map((name) => `requirements/${name}`) : [];
  return [...files.list(folder), ...nested].flatMap((name) => {
    const [path, format] = [`${folder}/${name}`, formatOf(name)];
    const isManifest = format?.ecosystem === ecosystem && files.info(path)?.kind === 'file';
    return isManifest ? format.parse(project.readText(path) ?? '') : [];
  });
}

function memberFolders({ machine, paths }: Project, base: string, pattern: string): string[] {
  const children = (folder: string): string[] =>
    machine.files.list(folder).filter((name) => name !== 'node_modules' && !name.startsWith('.'));
  const step = (folders: readonly string[], segment: string): string[] =>
    folders
      .flatMap((folder) =>
        (/[*?[]/.test(segment) ? children(folder).filter((name) => matchesWildcard(segment, name)) : [segment]).map(
          (name) => paths.resolve(folder, name),
        ),
      )
      .slice(0, MAX_MEMBER_FOLDERS);
  let folders = [base];
  for (const segment of pattern.split('/')) {
    const below = step(folders, segment);
    folders = segment === '**' ? folders.concat(below, step(below, '*')) : below;
  }
  return folders;
}

interface Declarations {
  readonly dependencies: ReadonlyMap<string, readonly WantedPackage[]>;
  /** Workspace members, and names that lead to a path. */
  readonly local: ReadonlySet<string>;
  /** The packages that the manifests themselves describe. */
  readonly own: ReadonlySet<string>;
}

function declarationsAt(project: Project, ecosystem: Ecosystem, start: string): Declarations {
  const folders = foldersUpFrom(start).filter((folder) => folder === start || project.relative(folder) !== undefined);
  const near = folders.flatMap((folder) =>
    manifestsIn(project, ecosystem, folder).map((manifest) => ({ folder, manifest })),
  );
  const members = near
    .flatMap(({ folder, manifest }) =>
      (manifest.members ?? []).flatMap((pattern) => memberFolders(project, folder, pattern)),
    )
    .flatMap((folder) => manifestsIn(project, ecosystem, folder));
  const all = [...near.map(({ manifest }) => manifest), ...members];
  const keys = (names: readonly string[]): Set<string> => new Set(names.map((name) => packageKey(ecosystem, name)));
  const dependencies = new Map<string, WantedPackage[]>();
  for (const wanted of all.flatMap((manifest) => manifest.dependencies)) {
    const key = packageKey(ecosystem, wanted.name);
    dependencies.set(key, [...(dependencies.get(key) ?? []), wanted]);
  }
  return {
    dependencies,
    local: keys([...members.flatMap(({ name }) => name ?? []), ...all.flatMap(({ localNames }) => localNames ?? [])]),
    own: keys(all.flatMap(({ name }) => name ?? [])),
  };
}

function isLocalBinary(project: Project, { name, setup }: Install): boolean {
  const folders = foldersUpFrom(setup.folder);
  const installed = [`.bin/${name}`, `.bin/${name}.cmd`, `${name}/package.json`];
  const lockfiles = folders
    .filter((folder) => project.relative(folder) !== undefined)
    .map((folder) => `${folder}/package-lock.json`);
  const isLocked = (file: string): boolean =>
    entriesAt(parsedOrNothing(JSON.parse, project.readText(file) ?? ''), 'packages').some(([, entry]) =>
      entriesAt(entry, 'bin').some(([command]) => command === name),
    );
  return (
    folders.some((folder) => installed.some((path) => project.machine.files.info(`${folder}/node_modules/${path}`))) ||
    lockfiles.some(isLocked)
  );
}

/** A Go package lies in a module whose path is the start of its own. */
const namesFor = ({ ecosystem, name }: Install): string[] =>
  (ecosystem === 'go' ? name.split('/', 20).map((_, last, parts) => parts.slice(0, last + 1).join('/')) : [name]).map(
    (one) => packageKey(ecosystem, one),
  );

/** Gives a function that tells where one of `installs` stands. Each folder's manifests are read once. */
export function standingsIn(project: Project, installs: readonly Install[]): (install: Install) => DeclaredStanding {
  const declarationsOf = remembered(([ecosystem, folder]: [Ecosystem, string]) =>
    declarationsAt(project, ecosystem, folder),
  );
  return (install) => {
    const { ecosystem, setup, name, version, source, prefersLocal } = install;
    if (prefersLocal && !version && !source && isLocalBinary(project, install)) return 'settled';
    const { dependencies, local, own } = declarationsOf([ecosystem, setup.folder]);
    if (source) return [...dependencies.values()].flat().some((wanted) => wanted.source === source) ? 'settled' : 'new';

    const names = namesFor(install);
    const isOwn = (ecosystem === 'go' || prefersLocal) && !version && names.some((key) => own.has(key));
    if (isOwn || names.some((key) => local.has(key))) return 'settled';
    const providers = prefersLocal && !version ? (COMMANDS.get(name) ?? []) : [];
    const isProvided = (provider: string): boolean =>
      dependencies.has(provider) || installs.some((other) => other.name === provider && !other.prefersLocal);
    if (providers.some(isProvided)) return 'settled';
    const declared = names.flatMap((key) => dependencies.get(key) ?? []);
    if (declared.length === 0) return 'new';
    return !version || ecosystem === 'docker' || declared.some((wanted) => wanted.version === version)
      ? 'settled'
      : 'name';
  };
}
