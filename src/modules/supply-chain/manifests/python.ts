// pyproject.toml, Pipfile and requirements files.

import type { WantedPackage } from '../../../core/install.ts';
import { parseToml } from '../../../core/libraries.ts';
import { at, entriesAt, listAt, parsedOrNothing, textAt, textsAt } from '../../../core/text/data.ts';
import { packageKey } from '../../../policy/block-list.ts';
import { parseRequirements, pythonSpec, standardSpecifier } from '../../../shell/installs/python-spec.ts';
import type { Manifest } from './manifest.ts';

export function parseRequirementsFile(text: string): Manifest {
  const { packages, flags } = parseRequirements(text);
  return { dependencies: packages, flags };
}

/** Applies a table of uv, Poetry or Pipenv that says where a package comes from. Nothing is left of a local one. */
function fromTable(wanted: WantedPackage, table: unknown): WantedPackage[] {
  const source = textAt(table, 'git') ?? textAt(table, 'url') ?? textAt(table, 'file');
  if (at(table, 'path') || at(table, 'workspace') || /^(file:|[./])/.test(source ?? '')) return [];
  if (source) return [{ name: wanted.name, source }];
  const registryName = textAt(table, 'index') ?? textAt(table, 'source');
  return [registryName ? { ...wanted, registryName } : wanted];
}

/** Takes tables that give each name a constraint, or a table with one. */
function dependenciesIn(tables: readonly unknown[]): { name: string; found: WantedPackage[] }[] {
  return tables
    .flatMap((table) => entriesAt(table))
    .filter(([name]) => name.toLowerCase() !== 'python')
    .map(([name, value]) => ({
      name,
      found: listAt(value).flatMap((one) =>
        fromTable({ name, version: standardSpecifier(textAt(one) ?? textAt(one, 'version') ?? '') }, one),
      ),
    }));
}

function poetryDependencies(poetry: unknown): { name: string; found: WantedPackage[] }[] {
  const groups = entriesAt(poetry, 'group').map(([, group]) => at(group, 'dependencies'));
  return dependenciesIn([at(poetry, 'dependencies'), at(poetry, 'dev-dependencies'), ...groups]);
}

/** Every other table of a Pipfile is a category of packages. */
const PIPFILE_SETTINGS = /^(source|requires|scripts|pipenv|pipfile|build-system)$/;

export function parsePipfile(text: string): Manifest {
  const tables = entriesAt(parsedOrNothing(parseToml, text)).filter(([key]) => !PIPFILE_SETTINGS.test(key));
  const all = dependenciesIn(tables.map(([, table]) => table));
  return {
    dependencies: all.flatMap(({ found }) => found),
    localNames: all.filter(({ found }) => found.length === 0).map(({ name }) => name),
  };
}

export function parsePyproject(text: string): Manifest {
  const toml = parsedOrNothing(parseToml, text);
  const [uv, poetry] = [at(toml, 'tool', 'uv'), at(toml, 'tool', 'poetry')];
  const groups = [
    ...entriesAt(toml, 'project', 'optional-dependencies'),
    ...entriesAt(toml, 'dependency-groups'),
    ...entriesAt(toml, 'tool', 'pdm', 'dev-dependencies'),
  ];
  const written = [
    ...textsAt(toml, 'project', 'dependencies'),
    ...textsAt(toml, 'build-system', 'requires'),
    ...textsAt(uv, 'dev-dependencies'),
    ...textsAt(uv, 'override-dependencies'),
    ...groups.flatMap(([, group]) => textsAt(group)),
  ];
  const tables = new Map(
    [...entriesAt(poetry, 'dependencies'), ...entriesAt(uv, 'sources')].map(([name, table]) => [
      packageKey('pip', name),
      table,
    ]),
  );
  const standard = written
    .flatMap((line) => pythonSpec(line) ?? [])
    .map((wanted) => ({
      name: wanted.name,
      found: listAt(tables.get(packageKey('pip', wanted.name)) ?? {}).flatMap((table) => fromTable(wanted, table)),
    }));
  const all = [...standard, ...poetryDependencies(poetry)];
  const name = textAt(toml, 'project', 'name') ?? textAt(poetry, 'name');
  // An extra may pull in the project's other extras.
  const isItself = (wanted: WantedPackage): boolean =>
    !wanted.source && packageKey('pip', wanted.name) === packageKey('pip', name ?? '');
  return {
    name,
    dependencies: all.flatMap(({ found }) => found).filter((wanted) => !isItself(wanted)),
    localNames: all.filter(({ found }) => found.length === 0).map((entry) => entry.name),
    members: textsAt(uv, 'workspace', 'members'),
  };
}
