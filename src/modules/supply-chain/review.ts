// Judges a call that installs packages or adds them to a manifest.

import type { FileEffect } from '../../core/effect.ts';
import type { Origin, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import type { Install } from '../../core/install.ts';
import type { Project } from '../../project/project.ts';
import { strangerFinding } from '../../project/strangers/ask.ts';
import type { Outcome } from '../module.ts';
import { listingsOf } from './blocked.ts';
import { standingsIn } from './declared.ts';
import { blockFindings } from './findings.ts';
import { addedPackages, pendingFiles } from './pending.ts';

export interface ReviewedCall {
  readonly origin: Origin;
  readonly tool: Tool;
  readonly installs: readonly Install[];
  readonly writes: readonly FileEffect[];
}

const MAX_PACKAGES = 500;
const MAX_NOTES = 3;

const TOO_MANY: Finding = {
  rule: 'supply.unverified',
  verdict: 'ask',
  reason: `SUPPLY_CHAIN_CHECK: This adds more than ${MAX_PACKAGES} packages, and the rest were not verified.`,
  instead: 'Add fewer at once.',
};

/** A registry that is down would otherwise fill the context with one line for each package. */
function withFewNotes(findings: readonly Finding[]): Finding[] {
  const [first, ...rest] = findings.filter(({ rule }) => rule === 'supply.unchecked');
  if (!first || rest.length < MAX_NOTES) return [...findings];
  const summary = { ...first, reason: `${first.reason} Nor were ${rest.length} more packages.` };
  return [...findings.filter(({ rule }) => rule !== first.rule), summary];
}

export async function review(
  project: Project,
  { origin, tool, installs: named, writes }: ReviewedCall,
): Promise<Outcome> {
  const pending = pendingFiles(project, tool, writes);
  const all = [...named, ...writes.flatMap(({ target }) => addedPackages(project, pending, target))];
  const installs = [...new Map(all.map((install) => [JSON.stringify(install), install])).values()];
  // The block list is the user's own word, so it holds for declared packages and with the checks switched off.
  const verifies = project.policy.tuning().choice('security.supply-chain-verify') === 'yes';
  const standingOf = standingsIn(project, installs);
  const standings = installs.map((install) => ({ install, standing: verifies ? standingOf(install) : 'settled' }));
  const news = standings.filter(({ standing }) => standing !== 'settled');
  const unvetted = [...standings.filter(({ standing }) => standing === 'settled'), ...news.slice(MAX_PACKAGES)];
  const findings = unvetted.flatMap(({ install }) =>
    blockFindings({ install, listed: listingsOf(project.policy.blockList(), install) }),
  );
  if (news.length === 0) return { findings };

  const candidates = news
    .slice(0, MAX_PACKAGES)
    .map(({ install, standing }) => ({ install, isDeclared: standing === 'name' }));
  const { reports, changes } = await (await import('./vet.ts')).vet(project, candidates, { pending });
  for (const { install, isFamiliar, isTrusted } of reports) {
    const stranger = isFamiliar || isTrusted ? undefined : strangerFinding(project, origin, install.name);
    if (stranger) findings.push(stranger);
  }
  if (news.length > MAX_PACKAGES) findings.push(TOO_MANY);
  return { findings: withFewNotes([...findings, ...reports.flatMap((report) => report.findings)]), changes };
}
