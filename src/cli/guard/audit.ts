// `cuite audit`: reads the log of findings.
import { AUDIT_LOG } from '../../project/layout.ts';
import { oneLine, quote } from '../../protocol/quote.ts';
import type { AuditEntry } from '../../runtime/audit.ts';
import { tabulate } from '../table.ts';
import { type Cli, CliError, EXIT, example, paintVerdict, type Verb } from '../verb.ts';

interface Flags {
  readonly limit: string;
  readonly rule?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

function readLog(cli: Cli): AuditEntry[] {
  const { host, root } = cli.project();
  return (host.files.readText(`${root}/${AUDIT_LOG}`) ?? '').split('\n').flatMap((line, index) => {
    try {
      const entry: AuditEntry | undefined = line ? JSON.parse(line) : undefined;
      return entry ? [{ ...entry, rule: entry.rule.trim(), time: entry.time.trim() }] : [];
    } catch {
      cli.warn(`${AUDIT_LOG}:${index + 1}: skipped a damaged line.`);
      return [];
    }
  });
}

export const audit: Verb = (parent, cli) => {
  parent
    .command('audit')
    .description('Show what the guard has stopped or warned about, newest last')
    .option('-n, --limit <count>', 'how many findings', '30')
    .option('--rule <prefix>', 'only rules whose id starts with this')
    .option('--all', 'also findings that only informed the model')
    .option('--json', 'print JSON Lines')
    .addHelpText('after', example('cuite audit --rule egress -n 10'))
    .action((flags: Flags) => {
      if (!/^[1-9]\d*$/.test(flags.limit))
        throw new CliError(`--limit takes a count, not ${quote(flags.limit)}.`, EXIT.usage);
      const entries = readLog(cli)
        .filter(({ rule, verdict }) => rule.startsWith(flags.rule ?? '') && (flags.all || verdict !== 'context'))
        .slice(-Number(flags.limit));
      if (flags.json) {
        for (const entry of entries) cli.print(JSON.stringify(entry));
        return;
      }
      const rows = entries.map(({ time, verdict, rule, subject, reason }) => [
        time.slice(0, 19).replace('T', ' '),
        paintVerdict(verdict),
        rule,
        oneLine(subject ?? reason ?? '', 100),
      ]);
      cli.print(
        rows.length > 0 ? tabulate([['TIME (UTC)', 'VERDICT', 'RULE', 'SUBJECT'], ...rows]) : 'No findings are logged.',
      );
    });
};
