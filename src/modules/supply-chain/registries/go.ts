// A Go module proxy.
import { textAt, timeAt } from '../../../core/text/data.ts';
import { quote } from '../../../core/text/quote.ts';
import { goDirectives } from '../manifests/go.ts';
import { SCHEMES } from '../versions.ts';
import {
  type Get,
  jsonOf,
  NoAnswer,
  optional,
  type Query,
  type Reader,
  type Release,
  type ReleaseList,
  unreadable,
} from './registry.ts';

const MAX_CANDIDATES = 6;
/** The proxy is slow to give up on a path that is no module, and must leave time for the one that is. */
const PROBE_MS = 1800;
/** Each release costs a request to date. */
const DATED_ALTERNATIVES = 5;
const FORGES = /^(github\.com|gitlab\.com|bitbucket\.org|codeberg\.org|golang\.org)\//;

const escaped = (text: string): string =>
  encodeURIComponent(text.replace(/[A-Z]/g, (capital) => `!${capital.toLowerCase()}`))
    .replaceAll('%2F', '/')
    .replaceAll('%2B', '+');

/** The modules that could hold a package, longest first. `x/v2` is not a package of the module `x`. */
function candidatesFor(path: string): string[] {
  const parts = path.split('/');
  if (parts.some((part) => /^\.{0,2}$/.test(part))) throw new NoAnswer('its path is not valid');
  const shortest = Math.min(parts.length, FORGES.test(path) ? 3 : 1);
  const prefixes = parts.slice(0, 20).flatMap((_, last) => {
    const isModule = last + 1 >= shortest && !/^v([2-9]|\d\d+)$/.test(parts[last + 1] ?? '');
    return isModule ? parts.slice(0, last + 1).join('/') : [];
  });
  return prefixes.slice(0, MAX_CANDIDATES).reverse();
}

async function infoAt(get: Get, address: string): Promise<Release | undefined> {
  const body = await get(address);
  if (body === undefined) return undefined;
  const json = jsonOf(body);
  const version = textAt(json, 'Version');
  if (!version || !SCHEMES.go.isVersion(version)) throw unreadable();
  return { version, publishedAt: timeAt(json, 'Time') };
}

/** Newest first. A module without tags lists nothing, and has only its latest commit. */
async function versionsOf(get: Get, module: string, timeoutMs?: number): Promise<string[] | undefined> {
  const list = await get(`${escaped(module)}/@v/list`, { accept: 'text/plain', timeoutMs });
  if (list === undefined) return undefined;
  const lines = list.split('\n').flatMap((line) => line.trim().split(/\s/)[0] || []);
  const versions = lines.filter(SCHEMES.go.isVersion).sort((a, b) => SCHEMES.go.compare(b, a));
  if (versions.length > 0) return versions;
  if (lines.length > 0) throw unreadable();
  const latest = await infoAt(get, `${escaped(module)}/@latest`);
  return latest && [latest.version];
}

/** The newest go.mod speaks for every version. */
function noticesIn(goMod = ''): (version: string) => Pick<Release, 'deprecated' | 'yanked'> {
  const heading = /^[\s\S]*?^module\b.*/m.exec(goMod.slice(0, 10_000))?.[0] ?? '';
  const deprecated = /\/\/\s*Deprecated:(.*)/.exec(heading)?.[1]?.trim();
  const retracted = goDirectives(goMod)
    .filter(([verb]) => verb === 'retract')
    .map((words) =>
      (
        words
          .slice(1)
          .join(' ')
          .match(/v[^\s,\]]+/g) ?? []
      ).filter(SCHEMES.go.isVersion),
    );
  const isIn = (version: string, [low, high = low]: readonly string[]): boolean =>
    Boolean(low && high && SCHEMES.go.compare(low, version) <= 0 && SCHEMES.go.compare(version, high) <= 0);
  return (version) => ({ deprecated, yanked: retracted.some((span) => isIn(version, span)) ? '' : undefined });
}

async function listingOf(name: string, versions: readonly string[], query: Query): Promise<ReleaseList> {
  const { version: asked = 'latest', get, youngSince } = query;
  const file = (version: string, kind: string): string =>
    `${escaped(name)}/@v/${escaped(version).replaceAll('/', '%2F')}.${kind}`;
  // Go prefers a release to a prerelease, and one with a go.mod to one without.
  const rank = (version: string): number =>
    Number(SCHEMES.go.isPrerelease(version)) * 2 + Number(version.endsWith('+incompatible'));
  const preferred = versions.toSorted((a, b) => rank(a) - rank(b));
  const notices = noticesIn(await optional(get(file(preferred[0] ?? '', 'mod'), { accept: 'text/plain' })));
  const latest = preferred.find((version) => notices(version).yanked === undefined) ?? preferred[0] ?? '';

  const matches = SCHEMES.go.matcher(asked);
  const target = /^(latest|upgrade|patch)$/.test(asked)
    ? latest
    : (preferred.find((version) => matches?.(version)) ?? asked);
  // The list leaves out commits, so only the proxy can say whether an unlisted version exists.
  const chosen =
    (await infoAt(get, file(target, 'info'))) ??
    (target === latest ? await infoAt(get, `${escaped(name)}/@latest`) : undefined);
  const older = chosen ? versions.filter((version) => SCHEMES.go.compare(version, chosen.version) < 0) : [];
  const toDate =
    (chosen?.publishedAt ?? 0) > youngSince ? new Set([...older.slice(0, DATED_ALTERNATIVES), ...older.slice(-1)]) : [];
  const dated = await Promise.all([...toDate].map((version) => optional(infoAt(get, file(version, 'info')))));

  const releases = new Map<string, Release>(versions.map((version) => [version, { version }]));
  for (const release of [chosen, ...dated]) if (release) releases.set(release.version, release);
  const tags = new Map([['latest', latest]]);
  if (chosen || versions.includes(target)) tags.set(asked, chosen?.version ?? target);
  return {
    name,
    releases: [...releases.values()].map((release) => ({ ...release, ...notices(release.version) })),
    tags,
  };
}

/** Go takes the longest module that has the version. One that gave no answer may be that one. */
export const goReader: Reader = async (query) => {
  const names = candidatesFor(query.name);
  const probes = await Promise.allSettled(
    names.map((name) => versionsOf(query.get, name, names.length > 1 ? PROBE_MS : undefined)),
  );
  let failure: NoAnswer | undefined;
  let lacking: ReleaseList | undefined;
  let gap: string | undefined;
  for (const [index, name] of names.entries()) {
    const probe = probes[index];
    if (probe?.status === 'rejected') {
      if (!(probe.reason instanceof NoAnswer)) throw probe.reason;
      failure ??= probe.reason;
      gap ??= `${quote(name)} may be a module of its own, and its proxy did not say: ${probe.reason.message}`;
    } else if (probe?.value) {
      const listing = await listingOf(name, probe.value, query);
      if (listing.tags?.has(query.version ?? 'latest')) return { ...listing, gap };
      lacking ??= listing;
    }
  }
  if (failure) throw failure;
  return lacking;
};
