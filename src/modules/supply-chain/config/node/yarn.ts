// The configuration of Yarn 1, which reads npm's too, and of later Yarns ("Berry"), which read only their own.

import { ini } from '../../../../core/libraries.ts';
import { at, entriesAt, textAt, textsAt } from '../../../../core/text/data.ts';
import { parentOf } from '../../../../machine/paths.ts';
import { configInVariables, withVariables } from '../../../../policy/npm-config.ts';
import { cutoffIn, exemptIn } from '../policy.ts';
import { publicYarnRegistry } from '../public.ts';
import { type Route, type Router, registryAt } from '../route.ts';
import { nearest, type Surroundings } from '../surroundings.ts';
import {
  authorizationFrom,
  commandLayer,
  configOf,
  JSR_REGISTRY,
  merged,
  type NpmrcEntry,
  projectLayers,
  registryKey,
  routeBy,
  scopeOf,
  userLayers,
  withBareLogin,
  withDoubt,
} from './npmrc.ts';
import { isBefore, isFrom, toolVersion } from './version.ts';

const classic: Router = (wanted, around) => {
  const { env, folders, machine, read } = around;
  const entriesIn = (text = ''): NpmrcEntry[] =>
    [...text.matchAll(/^"?((?:@[^\s":]+:)?registry|(?:https-)?proxy|cafile)"?[ \t]+"?([^\s"]+)/gm)].map(
      ([, key = '', value]) => [key, value],
    );
  const config = merged([
    ...[machine.home, ...folders.toReversed()].map((folder) => configOf(entriesIn(read(`${folder}/.yarnrc`)), around)),
    ...[...userLayers(around), ...projectLayers(around)].map(withBareLogin),
    configInVariables(env),
    configInVariables(env, 'yarn_'),
    commandLayer(around),
  ]);
  return routeBy(config, wanted, around, { takesBareLogin: true, defaultAddress: publicYarnRegistry() });
};

/** The tables of settings, strongest first. */
function berryTables({ env, folders, machine, yaml }: Surroundings): unknown[] {
  const inVariables = Object.entries(configInVariables(env, 'yarn_')).map(([key, value]) => [
    key.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
    value,
  ]);
  const files = [...folders, machine.home].map((folder) => yaml(`${folder}/${env.YARN_RC_FILENAME || '.yarnrc.yml'}`));
  return [Object.fromEntries(inVariables), ...files];
}

function berry(name: string, around: Surroundings, version: string | undefined): Route {
  const tables = berryTables(around);
  const first = (within: readonly unknown[], key: string): unknown =>
    within.map((table) => at(table, key)).find((value) => value !== undefined && value !== null);
  const root = parentOf(nearest(around, 'yarn.lock', 'package.json') ?? '');
  const injected = textsAt(first(tables, 'injectEnvironmentFiles') ?? '.env.yarn?').map((file) =>
    ini().parse(around.read(around.resolve(file.replace(/\?$/, ''), root))?.replace(/^export /gm, '') ?? ''),
  );
  const env = Object.assign({}, around.env, ...injected);
  const setting = (within: readonly unknown[], key: string): string | undefined =>
    withVariables(String(first(within, key) ?? ''), env) || undefined;

  const scope = scopeOf(name);
  const ofScope = tables.flatMap((table) => (scope && at(table, 'npmScopes', scope.slice(1))) || []);
  const command = commandLayer(around);
  // A scope that has settings but no server uses Yarn's default, not the project's.
  const own = command[registryKey(scope)] ?? setting(ofScope, 'npmRegistryServer');
  const usual = ofScope.length > 0 ? undefined : (command.registry ?? setting(tables, 'npmRegistryServer'));
  const address = own ?? usual ?? publicYarnRegistry();
  const place = (url: string): string => withVariables(url, env).replace(/^https?:|\/$/g, '');
  const ofRegistry = tables
    .flatMap((table) => entriesAt(table, 'npmRegistries'))
    .flatMap(([key, table]) => (place(key) === place(address) ? [table] : []));
  const hasOwnLogin = setting(ofScope, 'npmAuthToken') ?? setting(ofScope, 'npmAuthIdent');
  const login = hasOwnLogin ? ofScope : ofRegistry.length > 0 ? ofRegistry : tables;
  const fields = new Map([
    ['_authToken', setting(login, 'npmAuthToken')],
    ['ident', setting(login, 'npmAuthIdent')],
  ]);
  const registry = registryAt(address, 'npm', () => authorizationFrom((field) => fields.get(field)));
  // A plug-in may supply the login, and a variable with an empty default may be set only in the agent's shell.
  const isLoginHidden =
    first(login, 'npmAuthToken') !== undefined ||
    first(tables, 'httpsCertFilePath') !== undefined ||
    (!registry.isPublic && first(tables, 'plugins') !== undefined);

  // From 4.17 on, a scope that has any setting has a gate of its own too.
  const gated = ofScope.length > 0 && !isBefore(version, '4.17.0') ? ofScope : tables;
  const age = setting(gated, 'npmMinimalAgeGate') ?? (isFrom(version, '4.15.0') ? '1d' : '0');
  // Before 4.11 the setting was a count of minutes, and a unit was dropped.
  const gate = isBefore(version, '4.11.0') ? Number.parseInt(age, 10) : age;
  return {
    registries: [scope === '@jsr' && ofScope.length === 0 ? JSR_REGISTRY : withDoubt(registry, name, isLoginHidden)],
    policy: {
      differences: 'berry',
      cutoff: around.has('--no-time-gate') ? undefined : cutoffIn(gate, 'm'),
      exempt: exemptIn(
        tables.flatMap((table) => textsAt(table, 'npmPreapprovedPackages')),
        name,
      ),
    },
    network: {
      proxy: setting(tables, 'httpsProxy') ?? setting(tables, 'httpProxy'),
      certificates: around.read(setting(tables, 'httpsCaFilePath') ?? setting(tables, 'caFilePath')),
    },
  };
}

export const yarnRouter: Router = (wanted, around) => {
  const path = berryTables(around)
    .map((table) => textAt(table, 'yarnPath'))
    .find(Boolean);
  const version = /(\d+\.\d+\.\d+)[^/]*$/.exec(path ?? '')?.[1] ?? (path ? undefined : toolVersion(around, 'yarn'));
  if (isBefore(version, '2.0.0')) return classic(wanted, around);
  const route = berry(wanted.name, around, version);
  if (version || path || nearest(around, '.yarnrc.yml')) return route;
  const lock = around.read(nearest(around, 'yarn.lock'))?.slice(0, 500);
  // With nothing to tell by, the one that knows of a private registry or a login.
  const knowsMore = route.registries.some(({ isPublic, authorization }) => !isPublic || authorization);
  return (lock ? lock.includes('__metadata') : knowsMore) ? route : classic(wanted, around);
};
