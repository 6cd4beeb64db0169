// `--since` and `--session`, which `report` and `audit` share.
import type { Command } from 'commander';
import { quote } from '../../core/text/quote.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import type { Selection } from '../../report/read.ts';

export interface SelectionFlags {
  readonly since?: string;
  readonly session?: string;
}

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const SPAN = /^(\d{1,6}(?:\.\d+)?) ?(s|sec(?:ond)?s?|m|min(?:ute)?s?|h|h(?:ou)?rs?|d|days?|w|weeks?)(?: ago)?$/;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[t ](\d\d:\d\d[\d:.]*(?:z|[+-]\d\d:?\d\d)?))?$/;

export const withSelection = (command: Command): Command =>
  command
    .option('--since <when>', 'only from then on: 30m, 12h, 2d, or a time such as 2026-01-31T22:00')
    .option('--session <id>', 'only this session; the start of its id is enough');

function momentOf(written: string, now: Date): string {
  const text = written.trim().toLowerCase();
  const [, amount, unit = ''] = SPAN.exec(text) ?? [];
  const [, day, clock = '00:00'] = MOMENT.exec(text) ?? [];
  // JavaScript takes 30 February for a day in March.
  const isDay = day && new Date(day).getUTCDate() === Number(day.slice(8));
  const ago = Number(amount) * (SECONDS[unit.charAt(0)] ?? 0) * 1000;
  const at = isDay ? Date.parse(`${day}T${clock.toUpperCase()}`) : Math.max(0, now.getTime() - ago);
  if (Number.isNaN(at))
    throw new CliError(
      `--since takes a span such as 12h or a time such as 2026-01-31T22:00, not ${quote(written, 40)}.`,
      EXIT.usage,
    );
  return new Date(at).toISOString();
}

export function selectionOf(cli: Cli, { since, session }: SelectionFlags): Selection {
  if (session?.trim() === '') throw new CliError('--session takes the id of a session.', EXIT.usage);
  return {
    since: since === undefined ? undefined : momentOf(since, cli.machine.now()),
    session: session?.trim(),
    warn: cli.warn,
  };
}
