// `cuite audit`: reads the findings of all the worktrees, and the quarantine.

import { QUARANTINE } from '../../core/layout.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import { type Quarantined, quarantinedIds, readQuarantined } from '../../modules/injection-detection/quarantine.ts';
import type { AuditEntry } from '../../runtime/audit.ts';
import { type SelectionFlags, selectionOf, withSelection } from '../report/selection.ts';
import { tabulate } from '../table.ts';
import { example, paintVerdict, type Verb } from '../verb.ts';
import { describeSummary, tally } from './summary.ts';

interface AuditFlags extends SelectionFlags {
  readonly limit?: string;
  readonly rule?: string;
  readonly all?: boolean;
  readonly json?: boolean;
  readonly summary?: boolean;
  readonly quarantine?: boolean;
  readonly show?: string;
}

const readLog = async (cli: Cli, flags: AuditFlags): Promise<AuditEntry[]> =>
  (await import('../../report/read.ts')).findingsOf(cli.project(), selectionOf(cli, flags));

const limitOf = ({ limit, since, session }: AuditFlags): number => Number(limit ?? (since || session ? Infinity : 30));

const shortTime = (time: string): string => oneLine(time).slice(0, 19).replace('T', ' ');

/** Withheld text must not steer the terminal, and what was invisible in it should show. */
const visible = (text: string): string =>
  text
    .replaceAll('\r\n', '\n')
    .replace(
      /(?![\n\t])[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu,
      (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`,
    );

function listQuarantine(cli: Cli, flags: AuditFlags): void {
  if (flags.session) throw new CliError('The quarantine does not know sessions. Leave out --session.', EXIT.usage);
  const { since = '' } = selectionOf(cli, flags);
  const entries = quarantinedIds(cli.project())
    .flatMap((id) => {
      const entry = readQuarantined(cli.project(), id);
      if (!entry) cli.warn(`${QUARANTINE}: skipped the damaged entry ${id}.`);
      return entry ? [{ id, time: entry.time, source: entry.source, rules: entry.rules }] : [];
    })
    .filter(({ time, rules }) => time >= since && rules.some((rule) => rule.startsWith(flags.rule ?? '')))
    .sort((a, b) => a.time.localeCompare(b.time))
    .slice(-limitOf(flags));
  const rows = entries.map(({ id, time, source, rules }) => [
    id,
    shortTime(time),
    oneLine(rules.join(', ')),
    oneLine(source, 100),
  ]);
  if (flags.json) for (const entry of entries) cli.print(JSON.stringify(entry));
  else
    cli.print(
      rows.length > 0 ? tabulate([['ID', 'TIME (UTC)', 'RULES', 'SOURCE'], ...rows]) : 'Nothing is in quarantine.',
    );
}

function quarantined(cli: Cli, id: string): Quarantined {
  if (!quarantinedIds(cli.project()).includes(id)) {
    throw new CliError(`${quote(id)} is not in quarantine. "cuite audit --quarantine" lists what is.`);
  }
  const entry = readQuarantined(cli.project(), id);
  if (!entry) throw new CliError(`The entry ${id} in ${QUARANTINE} is damaged.`);
  return entry;
}

async function sumUp(cli: Cli, flags: AuditFlags): Promise<void> {
  const entries = (await readLog(cli, flags)).filter(({ rule }) => rule.startsWith(flags.rule ?? ''));
  const events = new Map<string, AuditEntry[]>();
  for (const entry of entries) {
    const key = JSON.stringify([entry.time, entry.session, entry.event, entry.subject]);
    events.set(key, [...(events.get(key) ?? []), entry]);
  }
  const counts = tally(cli.project());
  for (const findings of events.values()) counts.add(findings);
  const since = entries[0]?.time;
  if (flags.json) cli.print(JSON.stringify({ since, ...counts.summary() }));
  else
    cli.print(
      since ? `Since ${shortTime(since)} UTC: ${describeSummary(counts.summary())}` : 'No findings are logged.',
    );
}

export const audit: Verb = (parent, cli) => {
  withSelection(parent.command('audit'))
    .description('Show what the guard has stopped or warned about, newest last')
    .option('-n, --limit <count>', 'how many findings; 30, or with --since or --session all')
    .option('--rule <prefix>', 'only rules whose id starts with this')
    .option('--all', 'also findings that only informed the model')
    .option('--summary', 'sum up the whole log by rule, and suggest hosts to allow')
    .option('--quarantine', 'list the content that was withheld from the model')
    .option('--show <id>', 'print one piece of withheld content')
    .option('--json', 'print JSON Lines')
    .addHelpText(
      'after',
      example('cuite audit --summary', 'cuite audit --rule egress -n 10', 'cuite audit --show 1a2b3c4d'),
    )
    .action(async (flags: AuditFlags) => {
      if (flags.limit !== undefined && !/^[1-9]\d*$/.test(flags.limit))
        throw new CliError(`--limit takes a count, not ${quote(flags.limit)}.`, EXIT.usage);
      if (flags.show !== undefined) {
        const id = flags.show.trim().toLowerCase();
        const entry = quarantined(cli, id);
        return cli.print(flags.json ? JSON.stringify({ id, ...entry }) : visible(entry.text));
      }
      if (flags.quarantine) return listQuarantine(cli, flags);
      if (flags.summary) return sumUp(cli, flags);
      const entries = (await readLog(cli, flags))
        .filter(({ rule, verdict }) => rule.startsWith(flags.rule ?? '') && (flags.all || verdict !== 'context'))
        .slice(-limitOf(flags));
      if (flags.json) {
        for (const entry of entries) cli.print(JSON.stringify(entry));
        return;
      }
      const rows = entries.map(({ time, verdict, rule, subject, reason }) => [
        shortTime(time),
        paintVerdict(oneLine(verdict)),
        oneLine(rule),
        oneLine(subject ?? reason ?? '', 100),
      ]);
      cli.print(
        rows.length > 0 ? tabulate([['TIME (UTC)', 'VERDICT', 'RULE', 'SUBJECT'], ...rows]) : 'No findings are logged.',
      );
    });
};
