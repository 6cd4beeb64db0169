// What Python's tools share: indexes and pages of links, on the network or on disk, and options in requirements files.

import { type Flag, type Flags, flagsOf } from '../../../../core/flags.ts';
import { parentOf } from '../../../../machine/paths.ts';
import { packageKey } from '../../../../policy/block-list.ts';
import { withVariables } from '../../../../policy/npm-config.ts';
import { LIST_FLAGS, parseRequirements, rebased } from '../../../../shell/installs/python-spec.ts';
import { isWellKnown } from '../../names/well-known.ts';
import { basic, HIDDEN_LOGIN, netrcLogin, type Registry, type Route, registryAt } from '../route.ts';
import type { Surroundings } from '../surroundings.ts';

export interface Index extends Pick<Registry, 'lacksWith' | 'policy'> {
  readonly address: string;
  /** One page or folder of files for all packages, as `--find-links` takes. */
  readonly isFlat?: boolean;
  readonly user?: string;
  readonly password?: string;
  /** The tool may get a login from a keyring. */
  readonly mayUseKeyring?: boolean;
}

/** Its storage answers 403 for a file that is not there. */
const PYTORCH = 'download.pytorch.org';
const MAX_LISTS = 50;

export const isSameName = (one: string, other: string): boolean => packageKey('pip', one) === packageKey('pip', other);

export const linksAt = (addresses: readonly string[]): Index[] =>
  addresses.map((address) => ({ address, isFlat: true }));

/** The options in the requirements files that the flags name, and in those that these include. */
export function listedFlags({ values, read, resolve }: Surroundings): Flags {
  const seen = new Set<string>();
  function flagsIn(written: string): Flag[] {
    const file = resolve(written);
    if (seen.has(file)) return [];
    if (seen.add(file).size > MAX_LISTS) throw new Error('its requirements include too many files');
    const flags = rebased(parseRequirements(read(file) ?? '').flags, (path) => resolve(path, parentOf(file)));
    return flags.flatMap((flag) => (flagsOf([flag]).has(LIST_FLAGS) ? flagsIn(flag.value ?? '') : flag));
  }
  return flagsOf(values(LIST_FLAGS).flatMap(flagsIn));
}

const isOnDisk = ({ address }: Index): boolean => /^file:/i.test(address) || !/^\w+:\/\/|^\$|^$/.test(address);

function holds({ list, read }: Surroundings, { address, isFlat }: Index, name: string): boolean {
  const path = address.replace(/^file:(\/\/)?/i, '');
  if (!isFlat) return list(`${path}/${packageKey('pip', name)}`).length > 0;
  const start = `${packageKey('pip', name)}-`;
  const files = /\.html?$/i.test(path) ? (read(path)?.split(/["'/>]/) ?? []) : list(path);
  return files
    .map((file) => packageKey('pip', file))
    .some((key) => key.startsWith(start) && /\d/.test(key[start.length] ?? ''));
}

function registryFor(around: Surroundings, index: Index): Registry {
  const { address, isFlat, user, password, mayUseKeyring, lacksWith, policy } = index;
  const login = (url: URL): string | undefined =>
    password ? basic(user ?? '', withVariables(password, around.env)) : netrcLogin(around, url);
  const registry = registryAt(address, 'pip', login);
  const mayHide = !registry.authorization && !registry.isPublic && (user || mayUseKeyring);
  const { origin, pathname, search } = new URL(address);
  return {
    ...registry,
    ...(isFlat && { url: origin + pathname + search, format: 'flat' }),
    lacksWith: registry.host === PYTORCH ? [403] : lacksWith,
    doubt: registry.doubt ?? (mayHide ? HIDDEN_LOGIN : undefined),
    policy,
  };
}

/** Takes the indexes in the tool's order, and the rest of its route. */
export function routeOver(
  name: string,
  around: Surroundings,
  written: readonly Index[],
  habits: Omit<Route, 'registries'> = {},
): Route {
  const indexes = written.map((index) => ({ ...index, address: withVariables(index.address, around.env) }));
  const remote = indexes.filter((index) => !isOnDisk(index)).map((index) => registryFor(around, index));
  const registries = [...new Map(remote.map((registry) => [registry.url, registry])).values()];
  if (registries.length === 0) return { registries, isPrivate: true };
  if (!indexes.some((index) => isOnDisk(index) && holds(around, index, name))) return { ...habits, registries };
  // A newer release of a public package would win over the copy on disk.
  if (habits.takesHighest && isWellKnown('pip', name))
    return { ...habits, registries, doubt: 'it is in a folder on disk' };
  const rival = habits.takesHighest ? registries.find(({ isPublic }) => isPublic)?.host : undefined;
  return { registries: [], isPrivate: true, rival };
}
