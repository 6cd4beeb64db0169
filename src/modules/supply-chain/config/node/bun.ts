// Bun's configuration: npm's, and bunfig.toml over it.

import { at, entriesAt, textAt, textsAt } from '../../../../core/text/data.ts';
import { configInVariables } from '../../../../policy/npm-config.ts';
import { cutoffIn, exemptIn } from '../policy.ts';
import type { Router } from '../route.ts';
import {
  commandLayer,
  configOf,
  loginKey,
  merged,
  type NpmrcEntry,
  projectLayers,
  registryKey,
  routeBy,
  userLayers,
} from './npmrc.ts';
import { installedVersion, isBefore } from './version.ts';

function entriesFor(scope: string | undefined, value: unknown): NpmrcEntry[] {
  const field = (...keys: string[]): string | undefined => textAt(value, ...keys)?.replace(/^\$(\w+)$/, '${$1}');
  const address = field() ?? field('url');
  if (!address) return [];
  const ident = field('username') && `${field('username')}:${field('password') ?? ''}`;
  return [
    [registryKey(scope), address],
    [loginKey(address, '_authToken'), field('token')],
    [loginKey(address, 'ident'), ident],
  ];
}

const settingsIn = (install: unknown): NpmrcEntry[] => [
  ...entriesFor(undefined, at(install, 'registry')),
  ...entriesAt(install, 'scopes').flatMap(([scope, value]) => entriesFor(scope, value)),
];

export const bunRouter: Router = (wanted, around) => {
  const { env, machine, configHome, folders } = around;
  const files = [`${machine.home}/.bunfig.toml`, `${configHome}/.bunfig.toml`];
  const tables = [...files, ...folders.toReversed().map((folder) => `${folder}/bunfig.toml`)].map((file) =>
    at(around.toml(file), 'install'),
  );
  const config = merged([
    ...userLayers(around),
    ...projectLayers(around),
    ...tables.map((table) => configOf(settingsIn(table), around)),
    configInVariables(env),
    configInVariables(env, 'bun_config_'),
    commandLayer(around),
  ]);
  const last = (key: string): unknown => tables.map((table) => at(table, key)).findLast((value) => value !== undefined);
  const cutoff = cutoffIn(around.last('--minimum-release-age') ?? last('minimumReleaseAge'), 's');
  return {
    ...routeBy(config, wanted, around),
    policy: {
      differences: 'bun',
      cutoff: cutoff && !isBefore(installedVersion(around, 'bun'), '1.3.0') ? cutoff : undefined,
      exempt: exemptIn(textsAt(last('minimumReleaseAgeExcludes')), wanted.name),
    },
  };
};
