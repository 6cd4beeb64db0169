// uv's configuration.

import { flagsOf } from '../../../../core/flags.ts';
import { at, entriesAt, listAt, textAt, textsAt } from '../../../../core/text/data.ts';
import { parentOf } from '../../../../machine/paths.ts';
import { cutoffIn } from '../policy.ts';
import { PYPI } from '../public.ts';
import type { Router } from '../route.ts';
import { isOn, type Surroundings, variableName, wordsOf } from '../surroundings.ts';
import { type Index, isSameName, linksAt, listedFlags, routeOver } from './indexes.ts';

interface TomlTable {
  readonly data: unknown;
  /** Its relative paths start here. */
  readonly folder: string;
}

/** Strongest first. */
function uvTables(around: Surroundings): TomlTable[] {
  const { env, toml } = around;
  const inFile = (file: string): TomlTable => ({ data: toml(file), folder: parentOf(around.resolve(file)) });
  const named = around.last('--config-file') ?? env.UV_CONFIG_FILE;
  if (named) return [inFile(named)];
  if (around.has('--no-config') || isOn(env.UV_NO_CONFIG)) return [];
  const inProject = around.folders.flatMap((folder) => {
    const [own, inManifest] = [toml(`${folder}/uv.toml`), at(toml(`${folder}/pyproject.toml`), 'tool', 'uv')];
    // uv.toml replaces the manifest's settings, but not what ties a package to an index.
    const ties = { sources: at(inManifest, 'sources'), index: at(inManifest, 'index') };
    return (own ? [own, ties] : [inManifest]).map((data) => ({ data, folder }));
  });
  const userFolder = (around.machine.platform === 'win32' && env.APPDATA) || around.configHome;
  return [...inProject, inFile(`${userFolder}/uv/uv.toml`), inFile('/etc/uv/uv.toml')];
}

function hasStoredLogins({ env, machine }: Surroundings): boolean {
  const data = env.XDG_DATA_HOME || (machine.platform === 'win32' && env.APPDATA) || `${machine.home}/.local/share`;
  return machine.files.exists(`${env.UV_CREDENTIALS_DIR || `${data}/uv/credentials`}/credentials.toml`);
}

export const uvRouter: Router = ({ name, registryName }, around) => {
  const { env } = around;
  const { values, last, has } = flagsOf([...listedFlags(around).flags, ...around.flags]);
  // `[tool.uv.pip]` is for `uv pip` alone, which is how an edited requirements file may be installed.
  const readsPipTable = has('--uv-pip') || around.typedAs === undefined;
  const tables = uvTables(around).flatMap((table) =>
    readsPipTable ? [{ ...table, data: at(table.data, 'pip') }, table] : [table],
  );
  const stored = (key: string): unknown => tables.map(({ data }) => at(data, key)).find((value) => value !== undefined);
  const setting = (key: string): unknown => last(`--${key}`) ?? (env[`UV_${variableName(key)}`] || stored(key));
  const forPackage = (key: string): unknown =>
    [...values(`--${key}`).map((pair) => pair.split('=')), ...tables.flatMap(({ data }) => entriesAt(data, key))].find(
      ([other = '']) => isSameName(other, name),
    )?.[1];
  const placed = (address: string, folder: string): string =>
    /^\w+:|^\$/.test(address) ? address : around.resolve(address, folder);
  const listed = (key: string): string[] =>
    tables.flatMap(({ data, folder }) => textsAt(data, key).map((address) => placed(address, folder)));

  const ownGate = forPackage('exclude-newer-package');
  const mayUseKeyring = setting('keyring-provider') === 'subprocess' || hasStoredLogins(around);
  const indexAt = (address: string, label = '', entry?: unknown): Index => ({
    address,
    isFlat: at(entry, 'format') === 'flat',
    user: env[`UV_INDEX_${variableName(label)}_USERNAME`],
    password: env[`UV_INDEX_${variableName(label)}_PASSWORD`],
    mayUseKeyring: mayUseKeyring || at(entry, 'authenticate') === 'always',
    lacksWith: listAt(entry, 'ignore-error-codes').map(Number),
    policy: { cutoff: cutoffIn(ownGate ?? at(entry, 'exclude-newer') ?? setting('exclude-newer')) },
  });
  const defined = tables.flatMap(({ data, folder }) =>
    listAt(data, 'index').map((entry) => ({
      entry,
      index: indexAt(placed(textAt(entry, 'url') ?? '', folder), textAt(entry, 'name'), entry),
    })),
  );
  const byName = (label: string): Index | undefined => defined.find(({ entry }) => at(entry, 'name') === label)?.index;
  const indexFor = (written: string): Index => {
    const [, label, address = ''] = /^(?:([\w.-]*)=)?(.*)$/s.exec(written) ?? [];
    return byName(written) ?? indexAt(address, label);
  };
  const prerelease = forPackage('prerelease-package') ?? setting('prerelease');
  const policy = { takesPrereleases: has('--pre') || prerelease === 'allow' };

  const source = tables.flatMap(({ data }) => entriesAt(data, 'sources')).find(([key]) => isSameName(key, name));
  const pinned = registryName ?? textAt(listAt(source?.[1])[0], 'index');
  if (pinned) {
    const index = byName(pinned);
    if (!index) throw new Error('its index is not in pyproject.toml');
    return routeOver(name, around, [index], { policy });
  }

  const isDefault = ({ entry }: { entry: unknown }): boolean => at(entry, 'default') === true;
  const open = defined.filter(({ entry }) => at(entry, 'explicit') !== true);
  const extras = [
    ...[...values('--index --extra-index-url'), ...wordsOf(env.UV_INDEX), ...wordsOf(env.UV_EXTRA_INDEX_URL)].map(
      indexFor,
    ),
    ...open.filter((one) => !isDefault(one)).map(({ index }) => index),
    ...listed('extra-index-url').map(indexFor),
  ];
  const chosen = last('--default-index -i --index-url') || env.UV_DEFAULT_INDEX || env.UV_INDEX_URL;
  const own = chosen ? undefined : defined.find(isDefault);
  const fallback = own ? (open.includes(own) ? [own.index] : []) : [indexFor(chosen || listed('index-url')[0] || PYPI)];
  const indexes = has('--no-index') || stored('no-index') === true ? [] : [...extras, ...fallback];
  const links = linksAt([
    ...values('-f --find-links'),
    ...(env.UV_FIND_LINKS?.split(',') ?? []),
    ...listed('find-links'),
  ]);
  const strategy = setting('index-strategy') ?? 'first-index';
  return routeOver(name, around, [...links, ...indexes], {
    // Linked files compete with those of the first index that has the package.
    takesHighest: strategy === 'unsafe-best-match' || (links.length > 0 && indexes.length === 1),
    skipsRefusals: strategy !== 'first-index',
    policy,
  });
};
