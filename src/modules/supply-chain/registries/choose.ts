// Picks from a listing the release that the package manager would.
import type { Install } from '../../../core/install.ts';
import type { ReleasePolicy } from '../config/policy.ts';
import type { FoundPackage } from '../facts.ts';
import { pinnedVersion, SCHEMES, type Scheme } from '../versions.ts';
import { NPM_DIFFERENCES, preferring, type ReleaseTest } from './npm-differences.ts';
import { earliest, type Release, type ReleaseList } from './registry.ts';

/** Without `release`, nothing matches the version. */
export type ReleaseChoice = Pick<FoundPackage, 'latest' | 'createdAt' | 'alternative'> & { readonly release?: Release };

export interface Choosing {
  readonly install: Install;
  readonly policy: ReleasePolicy;
  readonly now: number;
  /** A release passes cuite's own check of age if it is from this time or before. */
  readonly oldEnough: number;
}

const isUnyanked: ReleaseTest = ({ yanked }) => yanked === undefined;

function gateOf({ cutoff, exempt = [] }: ReleasePolicy, scheme: Scheme, now: number): ReleaseTest {
  if (!cutoff || exempt.includes('*')) return () => true;
  const last = 'date' in cutoff ? cutoff.date : now - cutoff.age;
  return ({ version, publishedAt = 0 }) =>
    publishedAt <= last || exempt.some((range) => scheme.matcher(range)?.(version));
}

/** Takes the releases newest first. */
function pick(
  all: readonly Release[],
  listing: ReleaseList,
  choosing: Choosing,
  passes: ReleaseTest,
): Release | undefined {
  const { ecosystem, version: asked } = choosing.install;
  const { differences, tag = 'latest', takesPrereleases } = choosing.policy;
  const scheme = SCHEMES[ecosystem];
  const open = all.filter(passes);
  const {
    preferences = [],
    takesLatest = 'always',
    bareName,
    standIn,
    ...habits
  } = differences ? NPM_DIFFERENCES[differences] : {};
  const isStable: ReleaseTest = ({ version }) => !scheme.isPrerelease(version);
  // A range that names a prerelease lets them in.
  const namesPrerelease = (asked ?? '')
    .split(/,|\s|\|\|/)
    .map((clause) => clause.replace(/^[<>=~^]+/, ''))
    .some((bound) => scheme.isVersion(bound) && scheme.isPrerelease(bound));
  const best = (releases: readonly Release[]): Release | undefined =>
    preferring(releases, isUnyanked, ...(takesPrereleases || namesPrerelease ? [] : [isStable]), ...preferences);
  const tagged = (name: string): Release | undefined => all.find(({ version }) => version === listing.tags?.get(name));

  function atTag(name: string): Release | undefined {
    const release = tagged(name);
    return !release || passes(release) ? release : standIn?.(open, release, name);
  }

  const usual = habits.movesTagsFirst ? atTag(tag) : tagged(tag);
  function inRange(matches: (version: string) => boolean): Release | undefined {
    const suits =
      takesLatest === 'always' || (takesLatest !== 'never' && preferences.every((test) => usual && test(usual)));
    if (usual && suits && passes(usual) && matches(usual.version)) return usual;
    const matching = open.filter(({ version }) => matches(version));
    return best(matching) ?? (habits.settlesForLowest ? all.findLast(({ version }) => matches(version)) : undefined);
  }

  const name = asked ?? tag;
  if (differences && usual && (asked === '*' || (!asked && bareName === 'any'))) {
    return inRange((one) => (one === usual.version && takesLatest !== 'never') || !scheme.isPrerelease(one));
  }
  const caret = !asked && bareName === 'caret' && usual && isStable(usual) && scheme.matcher(`^${usual.version}`);
  if (caret) return inRange(caret);
  if (tagged(name)) return atTag(name);
  const matches = name === 'latest' ? undefined : scheme.matcher(name);
  if (matches) return inRange(matches);
  // Where there are no tags, a range that we cannot read is left to the tool to reject.
  return name === 'latest' || !listing.tags ? best(open) : undefined;
}

/** `undefined` if the listing has no release at all. */
export function choose(listing: ReleaseList, choosing: Choosing): ReleaseChoice | undefined {
  const { install, policy, now, oldEnough } = choosing;
  const scheme = SCHEMES[install.ecosystem];
  const all =
    scheme.newestFirst?.(listing.releases) ??
    listing.releases
      .filter((release) => scheme.isVersion(release.version))
      .sort((a, b) => scheme.compare(b.version, a.version));
  const isSound: ReleaseTest = (release) => isUnyanked(release) && !scheme.isPrerelease(release.version);
  const latest =
    all.find(({ version }) => version === listing.tags?.get('latest')) ?? preferring(all, isUnyanked, isSound);
  if (!latest) return undefined;

  // Where its gate lets nothing through, the tool fails or takes a young release after all. Neither means missing.
  const release = pick(all, listing, choosing, gateOf(policy, scheme, now)) ?? pick(all, listing, choosing, () => true);
  const isAlternative: ReleaseTest = (other) =>
    (other.publishedAt ?? Infinity) <= oldEnough &&
    isSound(other) &&
    scheme.compare(other.version, release?.version ?? other.version) < 0;
  const matches = pinnedVersion(install.ecosystem, install.version) ? undefined : scheme.matcher(install.version ?? '');
  const inRange = matches && all.find((other) => isAlternative(other) && matches(other.version));
  // The first release may be one that the registry has no date for.
  const isDated = all.at(-1)?.publishedAt !== undefined;
  return {
    release,
    latest: latest.version,
    createdAt:
      isDated || listing.createdAt
        ? earliest([listing.createdAt, ...all.map(({ publishedAt }) => publishedAt)])
        : undefined,
    alternative: (inRange ?? all.find(isAlternative))?.version,
  };
}
