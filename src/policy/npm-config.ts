// Reads the user's npm configuration.

import { hostOf } from '../core/hosts.ts';
import { ini, registryUrl } from '../core/libraries.ts';
import type { Environment, Machine } from '../machine/machine.ts';
import { parentOf, pathsFor } from '../machine/paths.ts';

/** Values by npm's own keys, such as `registry`, `@scope:registry` and `//host/:_authToken`. */
export type NpmConfig = Readonly<Record<string, string>>;

export const publicNpmRegistry = (): string => registryUrl().defaultUrl;

/** The client's own secrets are not for a file in a repository to name. */
const WITHHELD = /^(ANTHROPIC|CLAUDE)_/i;

/** Fills in `${NAME}`, `${NAME?}` and `${NAME:-default}`. One that is not set stays as it is written. */
export const withVariables = (text: string, env: Environment): string =>
  text.replace(/\$\{(\w+)(\?|:?-([^}]*))?\}/g, (whole, name: string, optional?: string, fallback = '') => {
    const value = WITHHELD.test(name) || !Object.hasOwn(env, name) ? undefined : env[name];
    return value ?? (optional ? fallback : whole);
  });

const tidyKey = (key: string): string => (key.startsWith('//') ? key : key.toLowerCase());

export const parseNpmrc = (text: string, env: Environment): NpmConfig =>
  Object.fromEntries(
    Object.entries(ini().parse(text)).flatMap(([key, value]) =>
      typeof value === 'object' && !Array.isArray(value)
        ? []
        : [[tidyKey(withVariables(key, env)), withVariables([value].flat().join('\n'), env)]],
    ),
  );

/** The settings in variables with the prefix, where lower case wins as it does in npm. */
export function configInVariables(env: Environment, prefix = 'npm_config_'): NpmConfig {
  const names = Object.keys(env).filter((name) => name.toLowerCase().startsWith(prefix) && env[name]);
  return Object.fromEntries(
    names.sort().map((name) => {
      const key = name.slice(prefix.length);
      return [/^(\/\/|@)/.test(key) ? tidyKey(key) : key.toLowerCase().replace(/(?!^)_/g, '-'), env[name] ?? ''];
    }),
  );
}

function globalPrefix(machine: Machine): string | undefined {
  const { env, files, platform } = machine;
  if (platform === 'win32') return env.APPDATA && `${env.APPDATA}/npm`;
  const folder = env.PATH?.split(':').find((entry) => files.info(`${entry}/node`));
  return env.PREFIX ?? (folder && parentOf(parentOf(pathsFor(machine).real(folder, 'node'))));
}

/** The machine's and the user's npmrc, weakest first. `chosen` holds the settings that can move them. */
export function userNpmrcFiles(machine: Machine, chosen: NpmConfig): string[] {
  const prefix = chosen.prefix ?? globalPrefix(machine);
  const files = [chosen.globalconfig ?? (prefix && `${prefix}/etc/npmrc`), chosen.userconfig ?? '~/.npmrc'];
  return files.flatMap((file) => (file ? file.replace(/^~(?=[/\\])/, () => machine.home) : []));
}

/** The hosts of the default registry and of each scope's. A file that cannot be read names none. */
export function npmRegistryHosts(machine: Machine, root: string): string[] {
  const read = (file: string): NpmConfig => {
    try {
      return parseNpmrc(machine.files.readText(file) ?? '', machine.env);
    } catch {
      return {};
    }
  };
  const variables = configInVariables(machine.env);
  const config: NpmConfig = Object.assign(
    {},
    ...[...userNpmrcFiles(machine, variables), `${root}/.npmrc`].map(read),
    variables,
  );
  const scoped = Object.entries(config).flatMap(([key, value]) => (/^@.+:registry$/.test(key) ? [value] : []));
  return [config.registry || publicNpmRegistry(), ...scoped].flatMap((url) => hostOf(url) ?? []);
}
