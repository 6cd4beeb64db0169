// `cuite expertise metrics`: the health of all experts, as a dashboard, JSON or CSV.

import { Option } from 'commander';
import { oneLine } from '../../core/text/quote.ts';
import { type ExpertMetrics, type Metrics, metricsOf } from '../../expertise/check/metrics.ts';
import { validateExperts } from '../../expertise/check/validate.ts';
import { usesIn } from '../../expertise/learn/usage.ts';
import { findExperts } from '../../expertise/read/find.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';
import { NO_EXPERTS, printJson } from './experts.ts';

const COLUMNS: Readonly<Record<keyof ExpertMetrics, string>> = {
  domain: 'DOMAIN',
  lines: 'LINES',
  learnings: 'LEARNINGS',
  ageDays: 'AGE (DAYS)',
  staleReferences: 'STALE',
  drift: 'DRIFT',
  given: 'GIVEN',
  caught: 'CAUGHT',
};

const rowsOf = ({ domains }: Metrics): string[][] =>
  domains.map((expert) => Object.keys(COLUMNS).map((column) => oneLine(String(expert[column as keyof ExpertMetrics]))));

/** A spreadsheet would run a cell that starts like a formula. */
function csvCell(text: string): string {
  const inert = text.replace(/^(?=[=+@-])/, "'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const asCsv = (all: Metrics): string =>
  [Object.keys(COLUMNS), ...rowsOf(all)].map((row) => row.map(csvCell).join(',')).join('\n');

function asDashboard(all: Metrics): string {
  const bands = (counts: Readonly<Record<string, number>>): string =>
    Object.entries(counts)
      .map(([band, count]) => `${band}: ${count}`)
      .join(', ');
  const summary = tabulate([
    ['Experts', String(all.experts)],
    ['With learnings', `${all.withLearnings} (${Math.round(all.shareWithLearnings * 100)}%)`],
    ['Lines', bands(all.lines)],
    ['Age in days', bands(all.ageDays)],
    ['Drift', bands(all.drift)],
  ]);
  const rules = all.rules.map(({ domain, rule, caught }) => [oneLine(domain), String(caught), oneLine(rule)]);
  const tables = [
    [Object.values(COLUMNS), ...rowsOf(all)],
    [['DOMAIN', 'CAUGHT', 'RULE'], ...rules],
  ];
  return [summary, ...tables.filter(({ length }) => length > 1).map((rows) => tabulate(rows))].join('\n\n');
}

export const metrics: Verb = (parent, cli) => {
  parent
    .command('metrics')
    .description('Sum up all experts: learnings, sizes, ages, drift and use')
    .option('--json', 'print one JSON object')
    .addOption(new Option('--csv', 'print one row for each expert').conflicts('json'))
    .addHelpText('after', example('cuite expertise metrics', 'cuite expertise metrics --csv > experts.csv'))
    .action(({ json, csv }: { json?: boolean; csv?: boolean }) => {
      const validations = validateExperts(cli.project(), findExperts(cli.project()));
      const all = metricsOf(validations, usesIn(cli.project()));
      if (json) printJson(cli, all);
      else cli.print(csv ? asCsv(all) : all.experts > 0 ? asDashboard(all) : NO_EXPERTS);
      const fault = validations.find(({ drift }) => drift.fault)?.drift.fault;
      if (fault) cli.warn(`Drift was not checked: ${oneLine(fault)}.`);
    });
};
