// `cuite vet`: the hook's report on a package, for a person.

import { messageOf, strictest } from '../../core/finding.ts';
import type { Install } from '../../core/install.ts';
import { describeProblem } from '../../core/problem.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import { wantedIn } from '../../modules/supply-chain/blocked.ts';
import type { PackageFacts } from '../../modules/supply-chain/facts.ts';
import type { VetReport } from '../../modules/supply-chain/vet.ts';
import { ecosystemNamed } from '../../policy/block-list.ts';
import { merged } from '../../runtime/merge.ts';
import { npmSpec } from '../../shell/installs/npm-spec.ts';
import { example, paintVerdict, type Verb } from '../verb.ts';

const ECOSYSTEMS = ['npm', 'pip', 'crate', 'go', 'gem', 'docker'];
const FORM = `Write <ecosystem>:<name>[@version], where the ecosystem is one of: ${ECOSYSTEMS.join(', ')}.`;

function installFrom(entry: string, folder: string): Install {
  const [, prefix = '', text = ''] = /^([^:]*):(.*)$/s.exec(entry) ?? [];
  const ecosystem = ecosystemNamed(prefix);
  const wanted = ecosystem && (ecosystem === 'npm' ? npmSpec(text.trim()) : wantedIn(ecosystem, text.trim()));
  if (!ecosystem || !wanted?.name || /\s|^[./]/.test(wanted.name)) {
    const advice = prefix && !ecosystem ? didYouMean(prefix, ECOSYSTEMS) : '';
    throw new CliError(`${quote(entry)} is not a package.${advice} ${FORM}`, EXIT.usage);
  }
  return { kind: 'install', ecosystem, ...wanted, setup: { folder, flags: [], variables: {} } };
}

const dateOf = (time?: number): string =>
  time === undefined
    ? 'the registry does not say'
    : `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

function rowsFor(facts: PackageFacts): Record<string, string> {
  if (facts.kind === 'skipped') return { registry: `not asked: ${facts.cause}` };
  if (facts.kind !== 'found') return {};
  const { host, release, latest, createdAt, osv } = facts;
  const malware = { clear: 'no advisory at OSV', 'not asked': 'OSV was not asked, as the name may be private' };
  return {
    registry: host,
    version: release.version,
    published: dateOf(release.publishedAt),
    latest,
    'first release': dateOf(createdAt),
    malware: typeof osv === 'string' ? malware[osv] : 'unknown',
  };
}

function print(cli: Cli, label: string, report: VetReport): void {
  const findings = merged(report.findings, 'PreToolUse', cli.project().policy.tuning());
  const verdict = strictest(findings);
  cli.print(`${label}: ${verdict === 'none' || verdict === 'context' ? 'passes' : paintVerdict(verdict)}`);
  const rows = {
    'well known': report.isFamiliar ? 'yes' : 'no',
    ...(report.isTrusted && { trusted: 'yes' }),
    ...rowsFor(report.facts),
  };
  for (const [name, value] of Object.entries(rows)) cli.print(`  ${name.padEnd(15)}${oneLine(value)}`);
  for (const finding of findings) cli.print(`  ${messageOf(finding)}`);
  if (verdict === 'deny' || verdict === 'ask') cli.exitCode = EXIT.failed;
}

export const vet: Verb = (parent, cli) => {
  parent
    .command('vet')
    .description('Check a package as the hook would before an install; exits 1 if it would be stopped')
    .argument('<package...>', `<ecosystem>:<name>[@version]; ecosystems: ${ECOSYSTEMS.join(', ')}`)
    .addHelpText('after', example('cuite vet npm:express', 'cuite vet pip:requests@2.32.3 crate:serde'))
    .action(async (entries: string[]) => {
      const project = cli.project();
      const candidates = entries.map((entry) => ({ install: installFrom(entry, project.paths.real(cli.cwd)) }));
      const { labelOf } = await import('../../modules/supply-chain/findings.ts');
      const { reports } = await (await import('../../modules/supply-chain/vet.ts')).vet(project, candidates, {
        skipsCache: true,
      });
      for (const { install } of candidates) {
        const report = reports.find((one) => one.install === install);
        if (report) print(cli, labelOf(install, install.version).slice(1, -1), report);
      }
      for (const problem of project.problems) cli.warn(describeProblem(problem));
    });
};
