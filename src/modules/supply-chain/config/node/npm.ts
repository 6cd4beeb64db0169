// npm's configuration.
import { configInVariables } from '../../../../policy/npm-config.ts';
import { cutoffIn, exemptIn } from '../policy.ts';
import type { Router } from '../route.ts';
import { commandLayer, listIn, merged, projectLayers, routeBy, userLayers } from './npmrc.ts';
import { installedVersion, isBefore } from './version.ts';

export const npmRouter: Router = (wanted, around) => {
  const layers = [...userLayers(around), ...projectLayers(around), configInVariables(around.env), commandLayer(around)];
  const config = merged(layers);
  const hasGate = config['min-release-age'] && !isBefore(installedVersion(around, 'npm'), '11.10.0');
  const gates = layers.map((layer) => layer.before ?? (hasGate ? layer['min-release-age'] : undefined));
  return {
    ...routeBy(config, wanted, around),
    policy: {
      differences: 'npm',
      tag: config.tag,
      cutoff: cutoffIn(gates.findLast(Boolean), 'd'),
      exempt: exemptIn(listIn(config['min-release-age-exclude']), wanted.name),
    },
  };
};
