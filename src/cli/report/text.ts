// Lays a report out for a terminal or as Markdown. Both have one outline, and differ in how they mark things.
import { oneLine } from '../../core/text/quote.ts';
import { paint } from '../../framework/terminal.ts';
import { type ReportItem, type RepositoryReport, SECTIONS, type SessionReport } from '../../report/model.ts';
import {
  describeCheck,
  describeGit,
  describeSessions,
  describeSpan,
  describeTotals,
  howToAllow,
  lastName,
  shortId,
  some,
  topmost,
  totalsOf,
} from '../../report/phrases.ts';

interface Marking {
  /** How many entries a section has, and how many names a list. */
  readonly most: readonly [entries: number, names: number];
  /** Whether there is room for reasons, and for all that a session did. */
  readonly isFull: boolean;
  heading(text: string): string;
  entry(text: string): string;
  detail(text: string): string;
  /** For all text that comes from outside. */
  name(text: string, limit?: number): string;
  command(text: string, does?: string): string;
}

export const terminal = (isFull: boolean): Marking => ({
  most: isFull ? [Infinity, Infinity] : [5, 3],
  isFull,
  heading: (text) => `\n${paint.bold(text)}`,
  entry: (text) => `  ${text}`,
  detail: (text) => `      ${text}`,
  name: (text, limit = isFull ? 500 : 70) => oneLine(text, limit),
  // A line with a tab is never wrapped, so it can be copied.
  command: (text) => `\t${paint.cyan(text)}`,
});

/** Nothing in a code span is a link, a mention or markup. */
function codeSpan(text: string, limit = 160): string {
  const line = oneLine(text, limit) || ' ';
  const fence = '`'.repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

export const markdown = (isAll: boolean): Marking => ({
  most: isAll ? [Infinity, Infinity] : [15, 10],
  isFull: true,
  heading: (text) => `\n### ${text}\n`,
  entry: (text) => `- ${text}`,
  detail: (text) => `  - ${text}`,
  name: codeSpan,
  command: (text, does = 'Run') => `  - ${does}: ${codeSpan(text, 5000)}`,
});

function itemLines({ title, subject, rule, reason, command, does, allow, count }: ReportItem, mark: Marking): string[] {
  const tags = [rule && mark.name(rule), count > 1 && some(count, 'time')].filter(Boolean).join(', ');
  return [
    mark.entry(`${title}: ${mark.name(subject)}${tags && ` (${tags})`}`),
    mark.isFull && reason && mark.detail(mark.name(reason, 300)),
    command && mark.command(command, does),
    allow && mark.detail(`${howToAllow(allow)} ${mark.name(allow, 300)}`),
  ].flatMap((line) => line || []);
}

function sessionLines(session: SessionReport, mark: Marking): string[] {
  const { id, client, worktree, worktreeRemoved, branch, started, ended, git, checks, copies, stops } = session;
  const list = (label: string, names: readonly string[], after: (at: number) => string = () => ''): string[] => {
    const shown = names.slice(0, mark.most[1]).map((name, at) => mark.name(name) + after(at));
    const more = names.length > shown.length ? ` and ${names.length - shown.length} more` : '';
    return names.length > 0 ? [`${label} ${shown.join(', ')}${more}`] : [];
  };
  const place = `${mark.name(lastName(worktree))}${worktreeRemoved ? ' (removed)' : ''}${branch ? ` on ${mark.name(branch)}` : ''}`;
  const checked = list(
    'Checks:',
    checks.map(({ command }) => command),
    (at) => ` ${checks[at] && describeCheck(checks[at])}`,
  );
  const unchecked = checks.length === 0 && session.changed.length > 0 ? ['No check ran'] : checked;
  const details = mark.isFull
    ? [
        ...list('Changed', session.changed),
        ...list('Removed', topmost(session.removed)),
        ...list('Git:', git.map(describeGit)),
        ...unchecked,
        ...list('Reached', session.hosts),
        ...list('Installed', session.packages),
        ...list(
          'Approved',
          stops.flatMap(({ outcome, subject }) => (outcome === 'ran' ? subject : [])),
        ),
        ...list(
          'Copies:',
          copies.map((copy) => copy.id),
        ),
        ...list('Agents:', session.agents),
        ...list('Expertise:', session.expertise),
      ]
    : [[...list('Git:', git.filter(({ verb }) => verb !== 'commit').map(describeGit)), ...unchecked].join('. ')];
  return [
    mark.entry(
      `${mark.name(shortId(id))} ${client ? `${mark.name(client)} ` : ''}in ${place}, ${describeSpan(started, ended)}`,
    ),
    ...[describeTotals(totalsOf([session])), ...details].filter(Boolean).map(mark.detail),
  ];
}

export function describeAccount(
  { repository, since, totals, items, sessions }: RepositoryReport,
  mark: Marking,
): string {
  if (sessions.length === 0)
    return since
      ? `Nothing is recorded for ${mark.name(repository)} in that time. Leave out --since to see all.`
      : `Nothing is recorded for ${mark.name(repository)} yet. If an agent has worked here, run cuite doctor.`;
  const section = <Entry>(
    title: string,
    entries: readonly Entry[],
    linesOf: (entry: Entry, mark: Marking) => string[],
  ): string[] => {
    const shown = entries.slice(0, mark.most[0]);
    const more =
      entries.length > shown.length ? [mark.entry('… and more: add --all, or narrow it with --since 12h')] : [];
    return entries.length > 0 ? [mark.heading(title), ...shown.flatMap((entry) => linesOf(entry, mark)), ...more] : [];
  };
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return [
    `${mark.name(repository)}: ${describeSessions(sessions)} (${zone})`,
    `${describeTotals(totals)}.${items.some((item) => item.section === 'needs') ? '' : ' Nothing needs you.'}`,
    ...Object.entries(SECTIONS).flatMap(([key, title]) =>
      section(
        title,
        items.filter((item) => item.section === key),
        itemLines,
      ),
    ),
    ...section('Sessions', sessions.toReversed(), sessionLines),
  ].join('\n');
}
