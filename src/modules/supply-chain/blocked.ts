// Matches installs to the package entries of the block list.

import type { Ecosystem, Install, WantedPackage } from '../../core/install.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { type BlockEntry, packageKey } from '../../policy/block-list.ts';
import { imageSpec } from '../../shell/installs/images.ts';
import { pythonSpec } from '../../shell/installs/python-spec.ts';
import { splitVersion } from '../../shell/installs/record.ts';
import { SCHEMES } from './versions.ts';

/** A package as a person writes it after `npm:` or `pip:`. A bare version means that one release. */
export function wantedIn(ecosystem: Ecosystem, text: string): WantedPackage {
  if (ecosystem === 'docker') return imageSpec(text);
  if (ecosystem === 'pip') return pythonSpec(text) ?? { name: text };
  const { name, version } = splitVersion(ecosystem === 'gem' ? text.replace(':', '@') : text);
  if (!version || !/^\d/.test(version)) return { name, version };
  return { name, version: `${ecosystem === 'crate' ? '=' : ecosystem === 'go' ? 'v' : ''}${version}` };
}

export interface Listed {
  readonly entry: string;
  readonly file?: string;
  /** Set if the entry is for some versions only. */
  readonly range?: string;
}

export function listingsOf(
  entries: readonly (BlockEntry & { file?: string })[],
  { ecosystem, name }: Install,
): Listed[] {
  const key = packageKey(ecosystem, name);
  return entries.flatMap(({ subject, written, file }) => {
    if (subject.kind !== 'package' || subject.ecosystem !== ecosystem) return [];
    const entry = written.split(/\s#/)[0]?.trim() ?? '';
    const listed = wantedIn(ecosystem, entry.slice(entry.indexOf(':') + 1).trim());
    const pattern = packageKey(ecosystem, listed.name);
    const covers = matchesWildcard(pattern, key) || (ecosystem === 'go' && key.startsWith(`${pattern}/`));
    return covers ? { entry, file, range: listed.version } : [];
  });
}

export function coversVersion(ecosystem: Ecosystem, { range }: Listed, version: string | undefined): boolean {
  if (range === undefined || range === version) return true;
  const scheme = SCHEMES[ecosystem];
  return version !== undefined && scheme.isVersion(version) && Boolean(scheme.matcher(range)?.(version));
}
