// What npm and its kin share: settings in npm's terms, in layers, and the registry and login that they give a name.

import type { WantedPackage } from '../../../../core/install.ts';
import {
  configInVariables,
  type NpmConfig,
  parseNpmrc,
  publicNpmRegistry,
  userNpmrcFiles,
  withVariables,
} from '../../../../policy/npm-config.ts';
import { SET_IN_CONFIG } from '../../../../shell/installs/record.ts';
import { JSR } from '../public.ts';
import { basic, HIDDEN_LOGIN, type Registry, type Route, registryAt } from '../route.ts';
import type { Surroundings } from '../surroundings.ts';

export type NpmrcEntry = readonly [string, string | undefined];

export const configOf = (entries: readonly NpmrcEntry[], { env }: Pick<Surroundings, 'env'>): NpmConfig =>
  Object.fromEntries(
    entries.flatMap(([key, value]) => (value ? [[withVariables(key, env), withVariables(value, env)]] : [])),
  );

export const scopeOf = (name: string): string | undefined => /^@[^/]+/.exec(name)?.[0].toLowerCase();
export const registryKey = (scope?: string): string => (scope ? `@${scope.replace(/^@/, '')}:registry` : 'registry');
export const loginKey = (address: string, field: string): string =>
  `${address.replace(/^https?:/, '').replace(/\/?$/, '/')}:${field}`;

/** The layers go weakest first, here and everywhere in this folder. */
export const merged = (layers: readonly NpmConfig[]): NpmConfig => Object.assign({}, ...layers);

export const npmrcAt = (around: Surroundings, file: string | undefined, env = around.env): NpmConfig =>
  parseNpmrc(around.read(file) ?? '', env);

/** The command's flags, over what an earlier `config set` in it has stored. */
export function commandLayer(around: Surroundings): NpmConfig {
  const keyOf = (flag: string): string =>
    flag.replace(/^--(config\.)?/, '').replace(/(?<=^[a-zA-Z]+)[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const wholeValue = (name: string, value?: string): string | undefined =>
    name.endsWith('exclude') ? around.values(name).join('\n') : value;
  const flags = around.flags.map(({ name, value }): NpmrcEntry => [keyOf(name), wholeValue(name, value)]);
  return { ...configInVariables(around.env, SET_IN_CONFIG), ...configOf(flags, around) };
}

export const userLayers = (around: Surroundings): NpmConfig[] =>
  userNpmrcFiles(around.machine, { ...configInVariables(around.env), ...commandLayer(around) }).map((file) =>
    npmrcAt(around, file),
  );

/** npm reads the file of the nearest package, or of the workspace that holds it: either way, none above the repository. */
export function projectLayers(around: Surroundings, env = around.env): NpmConfig[] {
  const { folders, machine } = around;
  const top = folders.findIndex((folder) => machine.files.info(`${folder}/.git`));
  const within = top === -1 ? folders : folders.slice(0, top + 1);
  return within
    .filter((folder) => folder !== machine.home)
    .toReversed()
    .map((folder) => npmrcAt(around, `${folder}/.npmrc`, env));
}

export const listIn = (text: string | undefined): string[] => text?.split(/[\n,]/).filter(Boolean) ?? [];

/** pnpm and Yarn 1 take a login that names no registry for the one beside it. */
export function withBareLogin(layer: NpmConfig): NpmConfig {
  const address = layer.registry ?? publicNpmRegistry();
  const bare = ['_authToken', '_auth'].map(
    (field): NpmrcEntry => [loginKey(address, field), layer[field.toLowerCase()]],
  );
  return { ...configOf(bare, { env: {} }), ...layer };
}

/** The fields that are set for the longest start of the address. */
function loginFields(config: NpmConfig, address: string, scope?: string): (name: string) => string | undefined {
  const { host, pathname } = new URL(address);
  const parts = pathname.split('/').filter(Boolean);
  const places = [...parts, ''].map((_, cut) => `//${[host, ...parts.slice(0, parts.length - cut)].join('/')}`);
  const starts = [...(scope ? [`:${scope}:`] : []), ':'].flatMap((end) =>
    places.flatMap((place) => [`${place}/${end}`, place + end]),
  );
  const start = starts.find((one) => LOGINS.some((field) => config[one + field]));
  return (name) => start && config[start + name];
}

/** The last three are beyond a look-up: a program that prints the token, and a client certificate. */
const LOGINS = ['_authToken', '_auth', 'ident', 'username', 'tokenHelper', 'certfile', 'cert'];

export function authorizationFrom(field: (name: string) => string | undefined): string | undefined {
  const [token, auth, ident, user] = LOGINS.map(field);
  if (token) return `Bearer ${token}`;
  if (ident?.includes(':')) return `Basic ${Buffer.from(ident).toString('base64')}`;
  if (auth || ident) return `Basic ${auth ?? ident}`;
  const password = field('_password') ?? '';
  return user && basic(user, password.includes('${') ? password : Buffer.from(password, 'base64').toString());
}

export const JSR_REGISTRY: Registry = { url: JSR, host: new URL(JSR).host, isPublic: true, format: 'jsr' };

/** A registry hides a private package behind a 404, but on the public one only a scope can be private. */
export const withDoubt = (registry: Registry, name: string, isLoginHidden: boolean): Registry => ({
  ...registry,
  doubt:
    registry.isPublic && !scopeOf(name)
      ? undefined
      : (registry.doubt ?? (isLoginHidden && !registry.authorization ? HIDDEN_LOGIN : undefined)),
});

export interface Habits {
  /** It asks JSR for `@jsr` packages, whatever the default registry. */
  readonly knowsJsr?: boolean;
  /** It would send a login that names no registry. */
  readonly takesBareLogin?: boolean;
  readonly defaultAddress?: string;
}

export function routeBy(config: NpmConfig, wanted: WantedPackage, around: Surroundings, habits: Habits = {}): Route {
  const { name, registryName } = wanted;
  const scope = scopeOf(name);
  const own = registryName ? config[`${registryName}:prefix`] : scope && config[registryKey(scope)];
  if (registryName && !own) throw new Error('the registry that its prefix stands for is not configured');
  const address = own || config.registry || habits.defaultAddress || publicNpmRegistry();
  const bare = registryAt(address, 'npm');
  // The public registry takes the same login under each of its names.
  const [field = () => undefined] = [bare.url, ...(bare.isPublic ? [publicNpmRegistry()] : [])]
    .map((url) => loginFields(config, url, scope))
    .filter((fields) => LOGINS.some(fields));
  const unplaced = ['tokenhelper', 'cert', ...(habits.takesBareLogin ? ['_authtoken', '_auth'] : [])];
  const isLoginHidden = LOGINS.some(field) || unplaced.some((key) => config[key]);
  const registry = registryAt(address, 'npm', () => authorizationFrom(field));
  const isJsr = scope === '@jsr' && !own && (habits.knowsJsr || registry.isPublic);
  const setting = (key: string): string | undefined =>
    /^(false|null)$/.test(config[key] ?? '') ? undefined : config[key];
  return {
    registries: [isJsr ? JSR_REGISTRY : withDoubt(registry, name, isLoginHidden)],
    network: {
      proxy: setting('https-proxy') ?? setting('proxy'),
      noProxy: setting('noproxy') ?? setting('no-proxy'),
      certificates: around.read(setting('cafile')) ?? setting('ca')?.replaceAll('\\n', '\n'),
    },
  };
}
