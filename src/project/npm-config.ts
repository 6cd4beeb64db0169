// Reads the user's npm configuration.
import type { Host } from './host.ts';
import { hostOf } from './hosts.ts';
import { ini, registryUrl } from './libraries.ts';

export const publicNpmRegistry = (): string => registryUrl().defaultUrl;

/** The hosts of the default registry and of each scope's. */
export function npmRegistryHosts({ env, files, home }: Host, root: string): string[] {
  const userFile = env.npm_config_userconfig || env.NPM_CONFIG_USERCONFIG || `${home}/.npmrc`;
  const config: Record<string, unknown> = Object.assign(
    {},
    ...[userFile, `${root}/.npmrc`].map((file) => ini().parse(files.readText(file) ?? '')),
  );
  const main = env.npm_config_registry || env.NPM_CONFIG_REGISTRY || config.registry || publicNpmRegistry();
  const scoped = Object.entries(config).flatMap(([key, value]) => (/^@.+:registry$/.test(key) ? [value] : []));
  return [main, ...scoped].flatMap((url) => hostOf(String(url)) ?? []);
}
