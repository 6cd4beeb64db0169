// Asks the registries of a route about one install, and then OSV if the name proved public.
import type { Ecosystem, Install } from '../../../core/install.ts';
import { quote } from '../../../core/text/quote.ts';
import { publicAddressAt } from '../config/public.ts';
import { type Registry, type Route, registryAt } from '../config/route.ts';
import { type FoundPackage, HOUR_MS, type PackageFacts, youngPackageHours } from '../facts.ts';
import { isWellKnown } from '../names/well-known.ts';
import { pinnedVersion, SCHEMES } from '../versions.ts';
import { choose } from './choose.ts';
import { cratesReader } from './crates.ts';
import { gemsReader } from './gems.ts';
import { goReader } from './go.ts';
import { jsrReader } from './jsr.ts';
import { npmReader } from './npm.ts';
import { malwareAdvisory, OSV } from './osv.ts';
import { pypiReader } from './pypi.ts';
import { NoAnswer, type Reader } from './registry.ts';
import type { LookUpSession } from './session.ts';

const READERS: Partial<Record<Ecosystem, Reader>> = {
  npm: npmReader,
  pip: pypiReader,
  crate: cratesReader,
  go: goReader,
  gem: gemsReader,
};

export interface Inquiry {
  readonly install: Install;
  readonly route: Route;
  readonly session: LookUpSession;
  readonly now: number;
  readonly minAgeHours: number;
  /** Whether a host that a registry forwards to may be asked. */
  readonly mayAsk: (host: string) => boolean;
}

/** What one registry says. `registry` is the one that answered, after any forwarding. */
interface LookUpResult {
  readonly registry: Registry;
  readonly facts: Extract<PackageFacts, { kind: 'found' | 'malware' | 'missing' | 'unknown' }>;
  /** Anyone can see the name, so OSV may hear of it. */
  readonly isOpen?: boolean;
  /** Why a missing package may be there all the same. */
  readonly doubt?: string;
}

function silenceOf({ host }: Registry, error: unknown): string {
  if (error instanceof NoAnswer) return `${quote(host)} gave no usable answer: ${error.message}`;
  throw error;
}

async function askOsv(
  { install, route, session }: Inquiry,
  name: string,
  version: string,
): Promise<FoundPackage['osv'] | Extract<PackageFacts, { kind: 'malware' }>> {
  try {
    const advisory = await malwareAdvisory(session.get(OSV, route.network), install.ecosystem, name, version);
    return advisory ? { kind: 'malware', version, evidence: `OSV advisory ${quote(advisory, 40)}` } : 'clear';
  } catch (error) {
    return { failure: silenceOf(OSV, error) };
  }
}

async function read(inquiry: Inquiry, registry: Registry): Promise<LookUpResult> {
  const { install, route, session, now, minAgeHours } = inquiry;
  const { host } = registry;
  const listing = await (registry.format === 'jsr' ? jsrReader : READERS[install.ecosystem])?.({
    name: install.name,
    version: install.version,
    registry,
    get: session.get(registry, route.network),
    youngSince: now - youngPackageHours(minAgeHours) * HOUR_MS,
  });
  if (listing?.isQuarantined) {
    return { registry, facts: { kind: 'malware', evidence: `${quote(host)} has quarantined it` } };
  }
  const policy = { ...route.policy, ...registry.policy };
  const choice = listing && choose(listing, { install, policy, now, oldEnough: now - minAgeHours * HOUR_MS });
  if (!listing || !choice?.release) {
    const doubt = choice ? listing?.gap : registry.doubt;
    return { registry, facts: { kind: 'missing', host, latest: choice?.latest }, doubt };
  }
  const { name, gap, isRestricted } = listing;
  return {
    registry,
    facts: { kind: 'found', host, name, ...choice, release: choice.release, osv: 'not asked', gap },
    // OSV keeps no list for JSR.
    isOpen: registry.isPublic && !isRestricted && registry.format !== 'jsr',
  };
}

async function ask(inquiry: Inquiry, registry: Registry): Promise<LookUpResult> {
  const { ecosystem } = inquiry.install;
  try {
    return await read(inquiry, registry);
  } catch (error) {
    const cause = silenceOf(registry, error);
    const { status = 0, movedTo = '' } = (error as NoAnswer).details;
    // GitLab forwards what it lacks to the public registry, and the tool follows.
    const upstream = registry.isPublic ? undefined : publicAddressAt(ecosystem, movedTo);
    if (upstream && inquiry.mayAsk(movedTo)) {
      return ask(inquiry, { ...registryAt(upstream, ecosystem), doubt: registry.doubt });
    }
    const lacksIt = registry.lacksWith?.includes(status);
    if (lacksIt || (status === 403 && inquiry.route.skipsRefusals)) {
      return { registry, facts: { kind: 'missing', host: registry.host }, doubt: lacksIt ? registry.doubt : cause };
    }
    return { registry, facts: { kind: 'unknown', cause } };
  }
}

/** The registries to ask at once, in turn. A name that may be private reaches the public ones last. */
function roundsOf({ registries, takesHighest }: Route, isSecret: boolean): Registry[][] {
  const groups = isSecret
    ? [registries.filter(({ isPublic }) => !isPublic), registries.filter(({ isPublic }) => isPublic)]
    : [[...registries]];
  return takesHighest ? groups : groups.flat().map((registry) => [registry]);
}

async function gather(inquiry: Inquiry, isSecret: boolean): Promise<LookUpResult[]> {
  const answers: LookUpResult[] = [];
  for (const round of roundsOf(inquiry.route, isSecret)) {
    const holder = answers.find(({ facts }) => facts.kind === 'missing' && facts.latest)?.registry;
    if (holder && !holder.isPublic && isSecret && round.some(({ isPublic }) => isPublic)) {
      const cause = `${quote(holder.host)} has the name but not this version`;
      return [{ registry: holder, facts: { kind: 'unknown', cause } }];
    }
    answers.push(...(await Promise.all(round.map((registry) => ask(inquiry, registry)))));
    if (answers.some(({ facts }) => facts.kind !== 'missing')) break;
  }
  return answers;
}

/** The public registry that was not asked, although the tool could prefer what it has. */
function rivalOf({ registries, takesHighest }: Route, chosen: Registry): string | undefined {
  if (chosen.isPublic) return undefined;
  return registries.slice(0, takesHighest ? undefined : registries.indexOf(chosen)).find(({ isPublic }) => isPublic)
    ?.host;
}

/** A public registry that is down does not hide an advisory for a pinned version. */
async function despiteSilence(inquiry: Inquiry, { registry, facts }: LookUpResult): Promise<PackageFacts> {
  const { ecosystem, name, version } = inquiry.install;
  const isOpen = registry.isPublic && !registry.authorization && registry.format !== 'jsr';
  const pinned = isOpen ? pinnedVersion(ecosystem, version) : undefined;
  const osv = pinned && (await askOsv(inquiry, name, pinned));
  return typeof osv === 'object' && 'kind' in osv ? osv : facts;
}

export async function lookUp(inquiry: Inquiry): Promise<PackageFacts> {
  const { install, route } = inquiry;
  const isSecret = !isWellKnown(install.ecosystem, install.name);
  const answers = await gather(inquiry, isSecret);
  const malware = answers.find(({ facts }) => facts.kind === 'malware');
  if (malware) return malware.facts;

  const silent = answers.find(({ facts }) => facts.kind === 'unknown');
  const [best] = answers
    .flatMap(({ facts, ...rest }) => (facts.kind === 'found' ? { ...rest, facts } : []))
    .sort(
      (a, b) =>
        SCHEMES[install.ecosystem].compare(b.facts.release.version, a.facts.release.version) ||
        Number(b.isOpen) - Number(a.isOpen),
    );
  if (best) {
    const { facts, registry, isOpen } = best;
    const osv = isOpen ? await askOsv(inquiry, facts.name, facts.release.version) : facts.osv;
    if (typeof osv === 'object' && 'kind' in osv) return osv;
    const gap = silent?.facts.kind === 'unknown' ? silent.facts.cause : facts.gap;
    return { ...facts, osv, gap, rival: isSecret ? rivalOf(route, registry) : undefined };
  }
  if (silent) return despiteSilence(inquiry, silent);

  const doubt = route.doubt ?? answers.find((answer) => answer.doubt)?.doubt;
  const missing = answers.find(({ facts }) => facts.kind === 'missing' && facts.latest) ?? answers.at(-1);
  return missing && !doubt ? missing.facts : { kind: 'unknown', cause: doubt ?? 'no registry is configured' };
}
