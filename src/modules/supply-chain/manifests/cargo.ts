// Cargo.toml.

import type { WantedPackage } from '../../../core/install.ts';
import { parseToml } from '../../../core/libraries.ts';
import { at, entriesAt, parsedOrNothing, textAt, textsAt } from '../../../core/text/data.ts';
import type { Manifest } from './manifest.ts';

const SECTIONS = /^((dev|build)[-_])?dependencies$/;

function crateIn(key: string, value: unknown): WantedPackage | undefined {
  const [name, source] = [textAt(value, 'package') ?? key, textAt(value, 'git')];
  if (at(value, 'path') || at(value, 'workspace') || source?.startsWith('file:')) return undefined;
  if (source) return { name, source };
  const registryName = textAt(value, 'registry');
  return { name, version: textAt(value) ?? textAt(value, 'version'), ...(registryName && { registryName }) };
}

export function parseCargoToml(text: string): Manifest {
  const toml = parsedOrNothing(parseToml, text);
  const holders = [toml, at(toml, 'workspace'), ...entriesAt(toml, 'target').map(([, target]) => target)];
  const sections = holders.flatMap((holder) => entriesAt(holder)).filter(([section]) => SECTIONS.test(section));
  const entries = [...sections, ...entriesAt(toml, 'patch')]
    .flatMap(([, table]) => entriesAt(table))
    .map(([key, value]) => ({ key, wanted: crateIn(key, value), isInherited: Boolean(at(value, 'workspace')) }));
  return {
    name: textAt(toml, 'package', 'name'),
    dependencies: entries.flatMap(({ wanted }) => wanted ?? []),
    localNames: entries
      .filter(({ key, wanted, isInherited }) => wanted?.name !== key && !isInherited)
      .map(({ key }) => key),
    members: textsAt(toml, 'workspace', 'members'),
  };
}
