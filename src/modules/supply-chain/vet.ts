// Gathers what can be known about installs, offline first. The hook and `cuite vet` both come through here.

import type { Finding } from '../../core/finding.ts';
import type { Install } from '../../core/install.ts';
import { isKnown } from '../../core/marks.ts';
import { blockedAddress, packageKey } from '../../policy/block-list.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { listingsOf } from './blocked.ts';
import { PRUNE_CACHE, slotFor } from './cache.ts';
import { routingsIn } from './config/routing.ts';
import type { PackageFacts } from './facts.ts';
import { blockFindings, type Dossier, findingsFor } from './findings.ts';
import { lookalikeOf } from './names/lookalike.ts';
import { isWellKnown } from './names/well-known.ts';
import type { PendingPackage } from './pending.ts';
import { lookUp } from './registries/look-up.ts';
import { openSession } from './registries/session.ts';

export interface Candidate {
  readonly install: Install;
  /** The project declares it, at another version. */
  readonly isDeclared?: boolean;
}

export interface VetReport extends Dossier {
  readonly findings: readonly Finding[];
}

export interface VetOptions {
  readonly pending?: PendingPackage;
  readonly skipsCache?: boolean;
}

type Offline = Omit<Dossier, 'facts'>;

/** Well above any registry's limit. */
const MAX_NAME_LENGTH = 500;

function offlineChecks(project: Project, { install, isDeclared = false }: Candidate): Offline {
  const { ecosystem, name, source } = install;
  const isFamiliar = !source && (isDeclared || isWellKnown(ecosystem, name));
  // Trust in a name does not stretch to any address that claims it.
  const trusted = `${ecosystem}:${packageKey(ecosystem, source?.split('#')[0] ?? name)}`;
  const covers = (entry: string): boolean =>
    entry === trusted || (ecosystem === 'go' && trusted.startsWith(`${entry}/`));
  return {
    install,
    listed: listingsOf(project.policy.blockList(), install),
    isFamiliar,
    isTrusted: project.policy.tuning().trustedPackages.some(covers),
    resembles: isFamiliar || source || !isKnown(name) ? undefined : lookalikeOf(ecosystem, name),
  };
}

function whyNoRegistry(offline: Offline): string | undefined {
  const { ecosystem, name, source } = offline.install;
  if (blockFindings(offline).length > 0) return 'it is on the block list';
  if (source || !isKnown(name)) return 'it is not a name on a registry';
  return ecosystem === 'docker' ? 'images are checked by name only' : undefined;
}

export async function vet(
  project: Project,
  candidates: readonly Candidate[],
  { pending = new Map(), skipsCache }: VetOptions = {},
): Promise<{ reports: VetReport[]; changes: Change[] }> {
  // If time runs out, it should be on the names that pass without an answer.
  const strangersFirst = candidates
    .map((candidate) => offlineChecks(project, candidate))
    .sort((a, b) => Number(a.isFamiliar) - Number(b.isFamiliar));
  const { http, now } = project.machine;
  const session = http && openSession(http, now);
  const moment = { now: now().getTime(), minAgeHours: project.policy.tuning().minPackageAgeHours };
  const routingFor = routingsIn(project, pending);
  const mayAsk = (host: string): boolean => !blockedAddress(project.policy.blockList(), host);
  const changes: Change[] = [];

  async function factsFor(offline: Offline): Promise<PackageFacts> {
    const { install } = offline;
    const cause = whyNoRegistry(offline);
    if (cause) return { kind: 'skipped', cause };
    const route = routingFor(install);
    if (route.foreignHost) return { kind: 'foreign', host: route.foreignHost };
    if (project.policy.tuning().choice('security.registry-lookup') === 'no')
      return { kind: 'skipped', cause: 'security.registry-lookup is no' };
    if (route.isPrivate)
      return { kind: 'skipped', cause: 'the configuration keeps it off every registry', rival: route.rival };
    if (!session) return { kind: 'unknown', cause: 'a dry run asks no registry' };
    if (install.name.length > MAX_NAME_LENGTH || /^\.+$|\p{Surrogate}/u.test(install.name + (install.version ?? ''))) {
      return { kind: 'unknown', cause: 'it is not a valid name' };
    }
    const slot = skipsCache ? undefined : slotFor(project, install, route);
    if (slot?.kept) return slot.kept;
    const facts = await lookUp({ install, route, session, mayAsk, ...moment });
    changes.push(...(slot?.keep(facts) ?? []));
    return facts;
  }

  const reports = await Promise.all(
    strangersFirst.map(async (offline) => {
      const dossier = { ...offline, facts: await factsFor(offline) };
      return { ...dossier, findings: findingsFor(dossier, moment) };
    }),
  ).finally(() => session?.close());
  return { reports, changes: changes.length > 0 ? [...changes, PRUNE_CACHE] : [] };
}
