// Sums up findings by rule, for `replay` and `audit --summary`.

import { oneLine } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import type { Project } from '../../project/project.ts';
import { allowCommand, canAllow } from '../../report/commands.ts';
import type { AuditEntry } from '../../runtime/audit.ts';
import { tabulate } from '../table.ts';
import { paintVerdict } from '../verb.ts';

const MOST_EXAMPLES = 3;
const MOST_HOSTS = 10;
/** Strictest first. */
const COUNTED = ['deny', 'ask', 'withhold', 'warn'];

interface Row {
  readonly rule: string;
  readonly verdict: string;
  count: number;
  readonly examples: string[];
}

export interface Summary {
  readonly denied: number;
  readonly asked: number;
  readonly withheld: number;
  readonly rules: readonly Row[];
  readonly hosts: readonly { readonly host: string; readonly count: number }[];
}

export interface Tally {
  /** Takes the findings of one event. */
  add(entries: readonly AuditEntry[]): void;
  summary(): Summary;
}

export function tally(project: Project): Tally {
  const rows = new Map<string, Row>();
  const hosts = new Map<string, number>();
  const events: Record<string, number> = {};

  function add(entries: readonly AuditEntry[]): void {
    const strictest = COUNTED.find((verdict) => entries.some((entry) => entry.verdict === verdict));
    if (!strictest) return;
    events[strictest] = (events[strictest] ?? 0) + 1;
    const counted = entries.filter(({ verdict }) => COUNTED.includes(verdict));
    for (const [key, { rule, verdict, subject, tool, reason }] of new Map(
      counted.map((one) => [`${one.verdict} ${one.rule}`, one]),
    )) {
      const row = rows.get(key) ?? { rule: oneLine(rule, 60), verdict, count: 0, examples: [] };
      rows.set(key, row);
      row.count += 1;
      if (row.examples.length === MOST_EXAMPLES) continue;
      // An older release may have logged what we now know to be a secret.
      const example = oneLine(maskSecrets(String(subject ?? tool ?? reason ?? '')), 100);
      if (!row.examples.includes(example)) row.examples.push(example);
    }
    // The host of a call that was also stopped for something else is not one to recommend.
    const stops = counted.filter(({ verdict }) => verdict !== 'warn');
    if (stops.some(({ rule }) => rule !== 'egress.host')) return;
    for (const host of stops.flatMap(({ about }) => about?.name ?? [])) hosts.set(host, (hosts.get(host) ?? 0) + 1);
  }

  return {
    add,
    summary: () => ({
      denied: events.deny ?? 0,
      asked: events.ask ?? 0,
      withheld: events.withhold ?? 0,
      rules: [...rows.values()].sort(
        (a, b) => COUNTED.indexOf(a.verdict) - COUNTED.indexOf(b.verdict) || b.count - a.count,
      ),
      hosts: [...hosts]
        .filter(([host]) => canAllow(project, host))
        .sort(([, a], [, b]) => b - a)
        .slice(0, MOST_HOSTS)
        .map(([host, count]) => ({ host, count })),
    }),
  };
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** With the number of `calls`, the totals also come as rates. */
export function describeSummary({ denied, asked, withheld, rules, hosts }: Summary, calls?: number): string {
  const rate = (count: number): string => (calls ? ` (${((100 * count) / calls).toFixed(2)} in 100 calls)` : '');
  const totals = `${counted(denied, 'denial')}${rate(denied)}, ${counted(asked, 'question')}${rate(asked)}, ${counted(withheld, 'output')} withheld or masked.`;
  const rows = rules.flatMap(({ rule, verdict, count, examples: [first = '', ...more] }) => [
    [rule, paintVerdict(verdict), String(count), first],
    ...more.map((example) => ['', '', '', example]),
  ]);
  const advice = hosts.map(({ host, count }) => [allowCommand(host), `# ${counted(count, 'time')}`]);
  return [
    totals,
    rows.length > 0 && tabulate([['RULE', 'VERDICT', 'COUNT', 'EXAMPLES'], ...rows]),
    advice.length > 0 &&
      `These hosts were stopped most often. Allow the ones that you trust:\n${tabulate(advice, '  ')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
