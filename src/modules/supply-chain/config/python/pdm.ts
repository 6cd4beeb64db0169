// PDM's configuration.

import { at, entriesAt, listAt, textAt, textsAt } from '../../../../core/text/data.ts';
import { matchesWildcard } from '../../../../core/text/wildcard.ts';
import { parentOf } from '../../../../machine/paths.ts';
import { packageKey } from '../../../../policy/block-list.ts';
import { cutoffIn } from '../policy.ts';
import { PYPI } from '../public.ts';
import type { Router } from '../route.ts';
import { isOn, nearest, systemConfigHome } from '../surroundings.ts';
import { type Index, routeOver } from './indexes.ts';

export const pdmRouter: Router = ({ name }, around) => {
  const { env, toml, machine } = around;
  const manifest = nearest(around, 'pyproject.toml') ?? '';
  const own = at(toml(manifest), 'tool', 'pdm');
  const folder = machine.platform === 'win32' ? `${env.LOCALAPPDATA}/pdm/pdm` : `${systemConfigHome(around)}/pdm`;
  const files = [
    nearest(around, 'pdm.toml') ?? '',
    env.PDM_CONFIG_FILE || `${folder}/config.toml`,
    '/etc/xdg/pdm/config.toml',
  ];
  const tables = files.map(toml);
  const stored = (...keys: string[]): string | undefined =>
    tables.map((table) => at(table, ...keys)?.toString()).find((value) => value !== undefined);

  const declared = listAt(own, 'source');
  const labels = declared.map((source) => textAt(source, 'name'));
  const others = tables
    .flatMap((table) => entriesAt(table, 'pypi'))
    .flatMap(([label, source]) => (textAt(source, 'url') && !labels.includes(label) ? { name: label } : []));
  const skipsStored = isOn(env.PDM_IGNORE_STORED_INDEX ?? stored('pypi', 'ignore_stored_index'));
  const sources = skipsStored
    ? declared
    : [...(labels.includes('pypi') ? [] : [{ name: 'pypi' }]), ...declared, ...others];
  const indexOf = (source: unknown): Index => {
    const label = textAt(source, 'name') ?? '';
    const field = (key: string): string | undefined =>
      textAt(source, key) ??
      (label === 'pypi' ? (env[`PDM_PYPI_${key.toUpperCase()}`] ?? stored('pypi', key)) : stored('pypi', label, key));
    const address = (field('url') ?? PYPI).replace(/\/?\$\{PROJECT_ROOT\}/, () => parentOf(manifest));
    return { address, isFlat: field('type') === 'find_links', user: field('username'), password: field('password') };
  };
  const names = (source: unknown, key: string): boolean =>
    textsAt(source, key).some((pattern) => matchesWildcard(packageKey('pip', pattern), packageKey('pip', name)));
  const tied = sources.filter((source) => names(source, 'include_packages'));
  const used = tied.length > 0 ? tied : sources.filter((source) => !names(source, 'exclude_packages'));
  return routeOver(name, around, used.map(indexOf), {
    takesHighest: at(own, 'resolution', 'respect-source-order') !== true,
    skipsRefusals: true,
    policy: {
      takesPrereleases: around.has('--pre --prerelease') || at(own, 'resolution', 'allow-prereleases') === true,
      cutoff: cutoffIn(at(own, 'resolution', 'exclude-newer') ?? stored('strategy', 'exclude-newer')),
    },
  });
};
