// Deno's configuration: npm's for the registry, and deno.json for the age gate.

import { at, textsAt } from '../../../../core/text/data.ts';
import { configInVariables } from '../../../../policy/npm-config.ts';
import { npmSpec } from '../../../../shell/installs/npm-spec.ts';
import { cutoffIn, exemptIn } from '../policy.ts';
import { type Router, registryAt } from '../route.ts';
import { JSR_REGISTRY, merged, projectLayers, routeBy, scopeOf, userLayers } from './npmrc.ts';
import { installedVersion, isFrom } from './version.ts';

export const denoRouter: Router = (wanted, around) => {
  const { env, folders, json } = around;
  const config = merged([...userLayers(around), ...projectLayers(around), configInVariables(env)]);
  // It is a setting of the workspace's root.
  const gate = folders
    .map((folder) => at(json(`${folder}/deno.json`) ?? json(`${folder}/deno.jsonc`), 'minimumDependencyAge'))
    .findLast((value) => value !== undefined);
  const days = config['min-release-age'] ?? (isFrom(installedVersion(around, 'deno'), '2.9.0') ? 1 : 0);
  const age = around.last('--minimum-dependency-age --min-dep-age') ?? at(gate, 'age') ?? gate ?? `${days}d`;
  const route = routeBy(config, wanted, around);
  const jsr = env.JSR_URL ? { ...registryAt(env.JSR_URL, 'npm'), format: 'jsr' as const } : JSR_REGISTRY;
  return {
    ...route,
    registries: scopeOf(wanted.name) === '@jsr' ? [jsr] : route.registries,
    policy: {
      differences: 'deno',
      cutoff: cutoffIn(age, 'm'),
      exempt: exemptIn(
        textsAt(gate, 'exclude').flatMap((entry) => npmSpec(entry)?.name ?? []),
        wanted.name,
      ),
    },
  };
};
