// One session in full: its files, its stops, and what each copy would restore.
import type { FileDiff, PageData, SessionCopy, SessionReport, Told } from '../../model.ts';
import { clockTime, describeCheck, describeGit, describeSpan, lastName, some, topmost } from '../../phrases.ts';
import { type Child, code, commandLine, faint, make, nodesOf, paged, tag } from './parts.ts';
import { titleOf } from './timeline.ts';

const LINE_KINDS: Readonly<Record<string, string>> = { '+': 'added', '-': 'dropped', '@': 'faint', '\\': 'faint' };

function part<Entry>(title: string, entries: readonly Entry[], row: (entry: Entry) => Child[], first = 12): Child {
  return (
    entries.length > 0 &&
    make(
      'section',
      {},
      make('h3', {}, title, faint(` ${entries.length.toLocaleString('en-US')}`)),
      paged(entries, row, first, 'rows tight'),
    )
  );
}

const diffRow = ({ path, lines, note }: FileDiff): Child[] => [
  make('div', 'line', code(path), note && faint(note)),
  lines.length > 0 &&
    make('pre', { tabIndex: 0 }, ...lines.map((line) => make('span', LINE_KINDS[line.charAt(0)] ?? '', line))),
];

function copyRow(copy: SessionCopy, diffs: readonly FileDiff[] | undefined, isOpen: boolean): Child[] {
  const { id, time, kind, subject, files, count, available } = copy;
  const what = kind === 'command' && subject ? make('span', {}, 'Before ', code(subject)) : 'Checkpoint';
  const details = make(
    'details',
    { open: isOpen },
    make('summary', {}, what, faint(` ${some(count, 'file')}, ${clockTime(time)}`)),
  );
  const fill = (): void => {
    if (!details.open || details.children.length > 1) return;
    const body = [
      available ? /^\w+$/.test(id) && commandLine(`cuite undo ${id}`) : make('p', 'faint', 'This copy has expired.'),
      diffs &&
        make(
          'p',
          'faint',
          diffs.length > 0
            ? 'An undo would add the + lines and take away the - lines.'
            : 'No file differs from this copy.',
        ),
      available && !diffs && make('p', 'faint', 'The page has no room for this diff. Add --diff to the command.'),
      diffs ? paged(diffs, diffRow, 5, 'diffs') : paged(files, (file) => [code(file)], 10, 'diffs'),
    ];
    details.append(...nodesOf(body));
  };
  details.ontoggle = fill;
  fill();
  return [details];
}

const toldRow = ({ rule, subject, reason, time }: Told, mark: HTMLElement): Child[] => [
  make('div', 'line', mark, tag(rule), make('span', 'end faint', clockTime(time))),
  make('p', {}, code(subject)),
  reason && make('p', 'faint', reason),
];

export function sessionView(
  session: SessionReport,
  diffs: PageData['diffs'],
  isWanted: (path: string) => boolean,
): Child[] {
  const { id, client, worktree, worktreeRemoved, started, ended, changed, removed, git, checks, stops, notices } =
    session;
  const facts = {
    Session: [id],
    Client: client ? [client] : [],
    Worktree: [`${lastName(worktree)}${worktreeRemoved ? ' (removed)' : ''}`],
    Agents: session.agents,
    Expertise: session.expertise,
    'Hosts reached': session.hosts,
    Installed: session.packages,
  };
  const files = [
    ...topmost(removed).map((path) => [path, 'removed'] as const),
    ...changed.map((path) => [path, 'changed'] as const),
  ];
  const worth = (copy: SessionCopy): number => (copy.removed ? 2 : 0) + (diffs[copy.id]?.length ? 1 : 0);
  const copies = session.copies.toReversed().sort((a, b) => worth(b) - worth(a));
  return [
    make(
      'header',
      'line',
      make('h2', { id: 'session-title' }, titleOf(session)),
      faint(describeSpan(started, ended)),
      make('form', { method: 'dialog', className: 'end' }, make('button', {}, 'Close')),
    ),
    make(
      'dl',
      {},
      ...Object.entries(facts).flatMap(([name, values]) =>
        values.length > 0 ? [make('dt', 'faint', name), make('dd', {}, values.join(', '))] : [],
      ),
    ),
    part('Files', files, ([path, how]) => [make('div', 'line', tag(how, how === 'removed' ? 'bad' : ''), code(path))]),
    part(
      'Copies',
      copies,
      (copy) =>
        copyRow(
          copy,
          diffs[copy.id]?.filter(({ path }) => isWanted(path)),
          copy === copies[0],
        ),
      6,
    ),
    part(
      'Stops',
      stops.toReversed(),
      (stop) =>
        toldRow(stop, stop.outcome === 'ran' ? tag('approved', 'good') : tag(stop.unsure ? 'asked' : 'stopped', 'bad')),
      6,
    ),
    part('Git', git, (act) => [
      make('div', 'line', code(describeGit(act)), make('span', 'end faint', clockTime(act.time))),
    ]),
    part('Checks', checks, (check) => [
      make(
        'div',
        'line',
        code(check.command),
        tag(describeCheck(check), !check.passed ? 'bad' : check.afterLastEdit ? 'good' : ''),
      ),
    ]),
    part('Warnings', notices, (notice) => toldRow(notice, tag(notice.verdict)), 6),
  ];
}
