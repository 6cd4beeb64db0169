// Finds the expertise that no hook would ever deliver.
import { expertFor } from '../../expertise/brief/agents.ts';
import { domainFinder } from '../../expertise/read/coverage.ts';
import { profilesOf } from '../../expertise/read/profiles.ts';
import { recordsOf } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';

export interface ExpertiseReach {
  /** The domains that some file brings at its first touch. */
  readonly byFile: ReadonlySet<string>;
  /** The filled domains that neither a file nor an agent gets. */
  readonly unreached: readonly string[];
}

/** Enough to meet a folder's own domain, and few enough for a folder of 10,000 fixtures. */
const PER_FOLDER = 50;

export function reachOf(project: Project, agents: ReadonlySet<string>): ExpertiseReach {
  const { profiles } = profilesOf(project);
  const wanted = profiles.filter(({ isFilled }) => isFilled).map(({ domain }) => domain);
  const listing =
    wanted.length > 0 && project.git(['ls-files', '-z', '--cached', '--others', '--exclude-standard'], 30_000);
  if (typeof listing !== 'string') return { byFile: new Set(wanted), unreached: [] };

  const domainsOf = domainFinder(project, profiles);
  const byFile = new Set<string>();
  const seen = new Map<string, number>();
  const listed = profiles.flatMap((profile) => profile.listed.map(({ path }) => path)).filter(project.exists);
  for (const file of [...listed, ...recordsOf(listing)]) {
    const kind = file.replace(/[^/.]*(?=[^/]*$)/, '');
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    if ((seen.get(kind) ?? 0) <= PER_FOLDER) for (const domain of domainsOf(file)) byFile.add(domain);
    if (wanted.every((domain) => byFile.has(domain))) return { byFile, unreached: [] };
  }
  const byAgent = [...agents]
    .filter((agent) => agent !== 'tips')
    .map((agent) => expertFor(project, [agent])?.expert.domain);
  return { byFile, unreached: wanted.filter((domain) => !byFile.has(domain) && !byAgent.includes(domain)) };
}
