// pnpm's configuration, which moved from npmrc files to YAML in version 11.

import { at, entriesAt, isRecord, listAt, parsedOrNothing, textAt, textsAt } from '../../../../core/text/data.ts';
import { configInVariables, type NpmConfig, publicNpmRegistry } from '../../../../policy/npm-config.ts';
import { cutoffIn, exemptIn } from '../policy.ts';
import type { Router } from '../route.ts';
import { nearest, type Surroundings } from '../surroundings.ts';
import {
  commandLayer,
  configOf,
  listIn,
  loginKey,
  merged,
  type NpmrcEntry,
  npmrcAt,
  projectLayers,
  registryKey,
  routeBy,
  userLayers,
  withBareLogin,
} from './npmrc.ts';
import { isBefore, isFrom, toolVersion } from './version.ts';

const SETTINGS = [
  'registry',
  'httpsProxy',
  'noProxy',
  'npmrcAuthFile',
  'minimumReleaseAge',
  'minimumReleaseAgeExclude',
];
const DEFAULT_AGE_MINUTES = 1440;

function configFolder({ env, machine }: Surroundings): string {
  if (env.PNPM_CONFIG_HOME || env.XDG_CONFIG_HOME) return env.PNPM_CONFIG_HOME || `${env.XDG_CONFIG_HOME}/pnpm`;
  if (machine.platform === 'darwin') return `${machine.home}/Library/Preferences/pnpm`;
  const isWindows = machine.platform === 'win32' && env.LOCALAPPDATA;
  return isWindows ? `${env.LOCALAPPDATA}/pnpm/config` : `${machine.home}/.config/pnpm`;
}

const keyFor = (scope: string): string => registryKey(scope === 'default' || scope === '@' ? '' : scope);

/** `registries` maps either scopes to addresses, or addresses to their scopes and prefix. */
const settingsIn = (data: unknown): NpmrcEntry[] => [
  ...SETTINGS.map(
    (key): NpmrcEntry => [
      key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
      listAt(data, key).join('\n'),
    ],
  ),
  ...entriesAt(data, 'namedRegistries').map(([prefix, address]): NpmrcEntry => [`${prefix}:prefix`, textAt(address)]),
  ...entriesAt(data, 'registries').flatMap(([key, value]): NpmrcEntry[] =>
    isRecord(value)
      ? [...textsAt(value, 'scopes').map(keyFor), `${textAt(value, 'prefix')}:prefix`].map((name) => [name, key])
      : [[keyFor(key), textAt(value)]],
  ),
];

/** An entry of `_auth` gives a scope both its registry and its token. */
const authIn = (table: unknown): NpmrcEntry[] =>
  entriesAt(table).flatMap(([address, scopes]) =>
    entriesAt(scopes).flatMap(([scope, login]): NpmrcEntry[] => [
      [keyFor(scope), address],
      [loginKey(address, scope === '@' ? '_authToken' : `${scope}:_authToken`), textAt(login, 'authToken')],
    ]),
  );

/** Failing all else, the version that made node_modules. */
const versionOf = (around: Surroundings): string | undefined =>
  toolVersion(around, 'pnpm') ??
  /packageManager"?: "?pnpm@([\d.]+)/.exec(around.read(nearest(around, 'node_modules/.modules.yaml')) ?? '')?.[1];

export const pnpmRouter: Router = (wanted, around) => {
  const version = versionOf(around);
  // A version that is not known gets the files of both.
  const [isOld, isNew] = [isBefore(version, '11.0.0'), isFrom(version, '11.0.0')];
  const folder = configFolder(around);
  const global = isOld ? undefined : around.yaml(`${folder}/config.yaml`);
  const variables = isOld ? {} : configInVariables(around.env, 'pnpm_config_');
  const globalLayer = configOf(settingsIn(global), around);
  // So that a repository cannot send the user's secrets elsewhere, pnpm has stopped filling in its variables.
  const env = isFrom(version, '11.5.3') || (isOld && isFrom(version, '10.34.2')) ? {} : around.env;
  const workspace = configOf(settingsIn(around.yaml(nearest(around, 'pnpm-workspace.yaml') ?? '')), { env });
  const user = userLayers(around);
  const npmrcs: NpmConfig[] = [
    ...(isNew ? [] : [...user.slice(0, -1), npmrcAt(around, `${folder}/rc`)]),
    ...user.slice(-1),
    npmrcAt(around, { ...globalLayer, ...variables }['npmrc-auth-file']),
    isOld ? {} : npmrcAt(around, `${folder}/auth.ini`),
    ...projectLayers(around, env),
  ].map(withBareLogin);
  const auth = [at(global, '_auth'), parsedOrNothing(JSON.parse, variables._auth ?? '')].flatMap(authIn);
  const stronger = [
    isNew ? {} : configInVariables(around.env),
    variables,
    configOf(auth, around),
    commandLayer(around),
  ];
  const builtIn = { 'npmjs:prefix': publicNpmRegistry() };
  const config = merged([
    builtIn,
    ...(isOld ? [workspace, ...npmrcs] : [...npmrcs, globalLayer, workspace]),
    ...stronger,
  ]);

  const gate = merged([...(isNew ? [] : npmrcs), globalLayer, workspace, ...stronger]);
  const minutes = gate['minimum-release-age'] ?? (isNew ? DEFAULT_AGE_MINUTES : 0);
  const excluded = gate['minimum-release-age-exclude'];
  return {
    ...routeBy(config, wanted, around, { knowsJsr: true, takesBareLogin: true }),
    policy: {
      differences: isOld ? 'pnpm 10' : 'pnpm',
      cutoff: isBefore(version, '10.16.0') ? undefined : cutoffIn(minutes, 'm'),
      exempt: exemptIn(listIn(excluded?.replace(/[[\]"]/g, '')), wanted.name),
    },
  };
};
