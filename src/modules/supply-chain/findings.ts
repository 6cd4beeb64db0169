// Turns what is known about an install into findings.

import type { Finding } from '../../core/finding.ts';
import type { Install } from '../../core/install.ts';
import { BLOCK_LIST } from '../../core/layout.ts';
import { isKnown, shown } from '../../core/marks.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import { coversVersion, type Listed } from './blocked.ts';
import { type FoundPackage, HOUR_MS, type PackageFacts, youngPackageHours } from './facts.ts';
import { SUPPLY_RULES, type SupplyRule } from './rules.ts';
import { pinnedVersion, SCHEMES } from './versions.ts';

export interface Dossier {
  readonly install: Install;
  readonly listed: readonly Listed[];
  /** Well known, or declared by the project at another version. */
  readonly isFamiliar: boolean;
  readonly isTrusted: boolean;
  /** The well-known name that it may be mistaken for. */
  readonly resembles?: string;
  readonly facts: PackageFacts;
}

export interface Moment {
  readonly now: number;
  readonly minAgeHours: number;
}

const MARKER = 'SUPPLY_CHAIN_CHECK';

function finding(rule: SupplyRule, reason: string, instead?: string): Finding {
  const verdict = SUPPLY_RULES.find(({ id }) => id === rule)?.verdict ?? 'ask';
  return { rule, verdict, reason: verdict === 'ask' ? `${MARKER}: ${reason}` : reason, instead };
}

const withoutLogin = (address: string): string =>
  maskSecrets(
    shown(address)
      .replace(/(?<=:\/\/)[^/]*@/, '')
      .split('?')[0] ?? '',
  );

export const labelOf = ({ ecosystem, name }: Install, version?: string): string =>
  quote(`${ecosystem}:${withoutLogin(name)}${version ? `@${version.replace(/^=+/, '')}` : ''}`);

export function ageOf(ms: number): string {
  const hours = Math.max(0, ms) / HOUR_MS;
  if (hours < 1) return 'less than an hour';
  const [count, unit] = hours < 48 ? [Math.floor(hours), 'hour'] : [Math.floor(hours / 24), 'day'];
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

const because = (reason: string): string => (reason ? ` Its publisher says: ${quote(reason)}.` : '');

export function blockFindings({
  install,
  listed,
  facts,
}: Pick<Dossier, 'install' | 'listed'> & { facts?: PackageFacts }): Finding[] {
  const { ecosystem, version } = install;
  const resolved = facts?.kind === 'found' ? facts.release.version : pinnedVersion(ecosystem, version);
  const asked = version ?? (ecosystem === 'docker' ? 'latest' : undefined);
  const hit = listed.find((one) => coversVersion(ecosystem, one, asked) || coversVersion(ecosystem, one, resolved));
  if (hit) {
    const instead = `Use another ${hit.range ? 'version' : 'package'}, or ask the user to run cuite unblock.`;
    return [finding('supply.blocked', `${quote(hit.entry)} is listed in ${hit.file ?? BLOCK_LIST}.`, instead)];
  }
  if (resolved || ecosystem === 'docker' || (facts?.kind !== 'unknown' && facts?.kind !== 'skipped')) return [];
  const allows = version === undefined ? undefined : SCHEMES[ecosystem].matcher(version);
  const possible = listed.find(
    ({ range }) => allows?.(pinnedVersion(ecosystem, range) ?? '') || !allows || !pinnedVersion(ecosystem, range),
  );
  if (!possible) return [];
  const reason = `${labelOf(install, version)} could resolve to ${quote(possible.entry)}, which is on the block list.`;
  return [finding('supply.unverified', reason, 'Name an exact version.')];
}

function nameFindings({ install, resembles, isFamiliar }: Dossier): Finding[] {
  const { ecosystem, name, source } = install;
  if (source) {
    const reason = `${quote(withoutLogin(source))} is a git or URL source, so no registry vouches for what it holds.`;
    return [finding('supply.source', reason, 'Use a release from the registry, or check the owner and pin a commit.')];
  }
  if (!isKnown(name)) {
    return [
      finding(
        'supply.unverified',
        `Which ${ecosystem} package this fetches cannot be told before it runs.`,
        'Write the name out.',
      ),
    ];
  }
  const findings: Finding[] = [];
  if (resembles) {
    const reason = `${labelOf(install)} looks like the well-known ${quote(resembles)}, but is not it.`;
    findings.push(finding('supply.lookalike', reason, `Use ${quote(resembles)} if that is the one you mean.`));
  }
  // Only Docker can publish a name without a slash, so any other such name is an image built here.
  if (ecosystem === 'docker' && name.includes('/') && !isFamiliar) {
    findings.push(
      finding(
        'supply.source',
        `${labelOf(install)} is not an official image.`,
        'Use an official one, or check who publishes it.',
      ),
    );
  }
  return findings;
}

const unchecked = (label: string, cause: string, extent = ''): Finding =>
  finding('supply.unchecked', `cuite [supply.unchecked] ${label} was not ${extent}verified (${oneLine(cause)}).`);

function unverified({ install, isFamiliar, isTrusted }: Dossier, cause: string): Finding {
  const label = labelOf(install, install.version);
  if (isFamiliar || isTrusted) return unchecked(label, cause);
  const instead =
    'Verify its exact name, publisher, repository and age on its registry, then ask the user to approve it.';
  return finding('supply.unverified', `${label} could not be verified (${oneLine(cause)}).`, instead);
}

function ageFindings({ install, isFamiliar }: Dossier, facts: FoundPackage, { now, minAgeHours }: Moment): Finding[] {
  const { release, createdAt, alternative } = facts;
  const within = (time: number | undefined, hours: number): time is number =>
    hours > 0 && time !== undefined && now - time < hours * HOUR_MS;
  const script = release.installScript ? ' It runs code when installed.' : '';
  const isYoungRelease = within(release.publishedAt, minAgeHours);
  const older =
    isYoungRelease && alternative ? `Use ${quote(alternative, 60)}, the newest version that is old enough` : undefined;
  // A mirror may date a package from the day it first fetched it.
  if (!isFamiliar && within(createdAt, youngPackageHours(minAgeHours))) {
    const reason = `${labelOf(install)} was first published ${ageOf(now - createdAt)} ago.${script}`;
    return [
      finding(
        'supply.new',
        reason,
        `Check its publisher and repository, or use an established package.${older ? ` ${older}.` : ''}`,
      ),
    ];
  }
  if (!isYoungRelease) return [];
  const age = ageOf(now - (release.publishedAt ?? now));
  const reason = `${labelOf(install, release.version)} was published ${age} ago, and security.min-package-age is ${minAgeHours} hours.${script}`;
  return [
    finding(
      'supply.new',
      reason,
      older ? `${older}, or wait.` : 'No earlier version is known to be old enough, so wait.',
    ),
  ];
}

function notices({ install }: Dossier, { release, latest }: FoundPackage): Finding[] {
  const { version, installScript, deprecated, yanked } = release;
  const label = labelOf(install, version);
  const { flags, variables } = install.setup;
  const skipsScripts = [...flags, ...Object.entries(variables).map(([name, value]) => ({ name, value }))].some(
    ({ name, value }) => /ignore[-_]scripts$/i.test(name) && value !== 'false',
  );
  const instead = latest === version ? 'Consider another package.' : `The latest version is ${quote(latest, 60)}.`;
  const avoid =
    install.ecosystem === 'npm' ? 'Add --ignore-scripts if it works without.' : 'Prefer a version that has a wheel.';
  return [
    installScript && !skipsScripts
      ? finding('supply.install-script', `${label} runs an install script (${installScript}).`, avoid)
      : [],
    deprecated === undefined
      ? []
      : finding('supply.deprecated', `${label} is deprecated.${because(deprecated)}`, instead),
    yanked === undefined ? [] : finding('supply.yanked', `${label} has been yanked.${because(yanked)}`, instead),
  ].flat();
}

/** The checks that a package which was found went without. */
function gapFindings({ install }: Dossier, { host, release, gap }: FoundPackage, { minAgeHours }: Moment): Finding[] {
  const lacksDate = minAgeHours > 0 && release.publishedAt === undefined;
  const causes = [gap ?? [], lacksDate ? `${quote(host)} gives no date, so its age is unknown` : []].flat();
  return causes.length > 0 ? [unchecked(labelOf(install, release.version), causes.join('; '), 'fully ')] : [];
}

function confusionFindings({ install }: Dossier, rival: string | undefined): Finding[] {
  if (!rival) return [];
  const reason =
    `${labelOf(install)} is on a private index, but the tool also looks on ${quote(rival)}, where anyone can publish ` +
    'a package of that name to take its place. That was not checked, as it would give the name away.';
  const instead = 'Tie the package to its index, use one index that also serves the public packages, or pin hashes.';
  return [finding('supply.confusion', reason, instead)];
}

function registryFindings(dossier: Dossier, moment: Moment): Finding[] {
  const { install, facts } = dossier;
  switch (facts.kind) {
    case 'skipped':
      return confusionFindings(dossier, facts.rival);
    case 'unknown':
      return [unverified(dossier, facts.cause)];
    case 'foreign': {
      const reason = `${labelOf(install)} would come from ${quote(facts.host)}, which is not on the allowlist and was not asked.`;
      return [
        finding(
          'supply.source',
          reason,
          'Use the configured registry, or ask the user to run cuite allow with this host.',
        ),
      ];
    }
    case 'malware': {
      const reason = `${labelOf(install, facts.version)} is reported as malware: ${facts.evidence}.`;
      return [finding('supply.malicious', reason, 'Do not install it, and tell the user where the name came from.')];
    }
    case 'missing': {
      // The user's word that it exists outweighs a registry that may not have shown it to us.
      if (dossier.isTrusted) return [unverified(dossier, `${quote(facts.host)} does not show it`)];
      const reason = `${labelOf(install, facts.latest && install.version)} does not exist on ${quote(facts.host)}.`;
      const advice =
        "Take the exact name from the project's own documentation; do not guess another. If it is private, ask the user to run cuite allow with it.";
      return [
        finding('supply.missing', reason, facts.latest ? `The latest version is ${quote(facts.latest, 60)}.` : advice),
      ];
    }
    case 'found': {
      if (facts.release.isPlaceholder) {
        const reason = `${labelOf(install, facts.release.version)} is an empty placeholder: npm has taken the name over, as it does after malware and for Node's own modules.`;
        return [finding('supply.placeholder', reason, 'Leave it out, and check where the name came from.')];
      }
      return [
        ...ageFindings(dossier, facts, moment),
        ...(typeof facts.osv === 'object' ? [unverified(dossier, facts.osv.failure)] : []),
        ...confusionFindings(dossier, facts.rival),
        ...gapFindings(dossier, facts, moment),
        ...notices(dossier, facts),
      ];
    }
  }
}

export function findingsFor(dossier: Dossier, moment: Moment): Finding[] {
  const blocked = blockFindings(dossier);
  if (blocked.some(({ verdict }) => verdict === 'deny')) return blocked;
  const others = [...nameFindings(dossier), ...registryFindings(dossier, moment)];
  // Trust is in a name on its usual registry.
  const isTrusted = dossier.isTrusted && dossier.facts.kind !== 'foreign';
  return [...blocked, ...others.filter(({ verdict }) => !(isTrusted && verdict === 'ask'))];
}
