// The page's program: reads the report that the page holds, and shows what passes the filters.
import { type PageData, type ReportItem, SECTIONS, type SessionReport } from '../../model.ts';
import { clockTime, describeSessions, shortId, some, totalsOf } from '../../phrases.ts';
import { type Child, code, commandLine, faint, itemRow, make, nodesOf, paged } from './parts.ts';
import { sessionView } from './session.ts';
import { timeline, titleOf } from './timeline.ts';

const [data, ...sessions] = [...document.querySelectorAll('script[type="application/json"]')].map(({ textContent }) =>
  JSON.parse(textContent ?? ''),
) as [PageData, ...SessionReport[]];
const byId = new Map(sessions.map((session) => [session.id, session]));

const choice = (all: string, options: readonly (readonly [value: string, label: string])[]): HTMLSelectElement =>
  make(
    'select',
    {},
    make('option', { value: '' }, all),
    ...options.map(([value, label]) => make('option', { value }, label)),
  );
const rules = new Set(sessions.flatMap(({ stops, notices }) => [...stops, ...notices].map(({ rule }) => rule)));
const filters = {
  Session: choice(
    'All sessions',
    sessions.toReversed().map((one) => [one.id, `${titleOf(one)} · ${shortId(one.id)}`]),
  ),
  Rule: choice(
    'All rules',
    [...rules].sort().map((rule) => [rule, rule]),
  ),
  Path: make('input', { type: 'search', placeholder: 'Path or command', spellcheck: false }),
};
const [results, panel, status] = [make('div'), make('dialog'), make('p', { className: 'faint', role: 'status' })];
panel.setAttribute('aria-labelledby', 'session-title');

const isWanted = (text: string): boolean => text.toLowerCase().includes(filters.Path.value.trim().toLowerCase());

/** What is left of a session, or nothing. */
function narrowed(session: SessionReport): SessionReport[] {
  const [id, rule, path] = [filters.Session.value, filters.Rule.value, filters.Path.value.trim().toLowerCase()];
  if (id && session.id !== id) return [];
  if (!rule && !path) return [session];
  const has = (text = ''): boolean => text.toLowerCase().includes(path);
  const passes = (one: { rule: string; subject: string; about?: { name: string } }): boolean =>
    (!rule || one.rule === rule) && (has(one.subject) || has(one.about?.name));
  const left = {
    stops: session.stops.filter(passes),
    notices: session.notices.filter(passes),
    changed: session.changed.filter(has),
    removed: session.removed.filter(has),
    copies: session.copies.filter(({ files, subject }) => has(subject) || files.some(has)),
  };
  const deciding = rule ? [left.stops, left.notices] : Object.values(left);
  return deciding.some(({ length }) => length > 0) ? [{ ...session, ...left }] : [];
}

function open(session: SessionReport): void {
  panel.replaceChildren(make('div', 'sheet', ...sessionView(session, data.diffs, isWanted)));
  panel.showModal();
}

function section(key: ReportItem['section'], items: readonly ReportItem[]): Child {
  const own = items.filter((item) => item.section === key);
  const row = (item: ReportItem): Child[] => {
    const session = byId.get(filters.Session.value || (item.sessions[0] ?? ''));
    const others = item.sessions.length > 1 && !filters.Session.value && `and ${item.sessions.length - 1} more `;
    return itemRow(
      item,
      session &&
        make(
          'span',
          {},
          make('button', { className: 'link', onclick: () => open(narrowed(session)[0] ?? session) }, titleOf(session)),
          ' ',
          others,
          '· ',
        ),
    );
  };
  const heading = make('h2', {}, SECTIONS[key], faint(` ${own.length}`));
  return own.length > 0 && make('section', { id: key }, heading, make('div', 'card', paged(own, row, 4)));
}

function show(): void {
  const shown = sessions.flatMap(narrowed);
  const [id, rule] = [filters.Session.value, filters.Rule.value];
  const items = data.items.filter(
    (item) =>
      (!id || item.sessions.includes(id)) &&
      (!rule || item.rule === rule) &&
      [item.subject, ...(item.paths ?? [])].some(isWanted),
  );
  const { changed, removed, commits, pushes, stopped, copies } = totalsOf(shown);
  const figures = [
    some(changed, 'file changed', 'files changed'),
    some(removed, 'path removed', 'paths removed'),
    some(commits, 'commit'),
    some(pushes, 'push', 'pushes'),
    some(stopped, 'call stopped', 'calls stopped'),
    some(copies, 'copy kept', 'copies kept'),
  ];
  const isFiltered = Object.values(filters).some(({ value }) => value);
  status.textContent = isFiltered ? `${shown.length} of ${some(sessions.length, 'session')}` : '';
  const tiles = figures.map((text) =>
    make('li', {}, make('strong', {}, text.split(' ')[0]), faint(text.replace(/^\S+ /, ''))),
  );
  const parts = [
    make('ul', 'figures', ...tiles),
    section('needs', items) || (!isFiltered && make('p', 'card calm', 'Nothing needs you.')),
    make(
      'section',
      { id: 'sessions' },
      make('h2', {}, 'Sessions', faint(` ${shown.length}`)),
      shown.length > 0 && timeline(shown, open),
    ),
    make('div', 'pair', section('undo', items), section('refused', items)),
  ];
  const none = make(
    'p',
    'card calm',
    'Nothing matches these filters. ',
    make('button', { onclick: clear }, 'Clear them'),
  );
  results.replaceChildren(...nodesOf(shown.length + items.length > 0 ? parts : [none]));
}

function clear(): void {
  for (const filter of Object.values(filters)) filter.value = '';
  show();
  filters.Path.focus();
}

const nothingYet = (): HTMLElement =>
  make(
    'div',
    'card calm',
    make('h2', {}, data.since ? `Nothing is recorded since ${clockTime(data.since)}` : 'Nothing is recorded yet'),
    make(
      'p',
      {},
      'Once an agent has worked in this repository, this page shows what it changed, what was refused and how to undo it.',
    ),
    data.since && commandLine('cuite report --html report.html', 'To see all that is kept'),
    commandLine('cuite doctor', 'If one has, check the hooks'),
  );

const policy = make(
  'table',
  {},
  make('thead', {}, make('tr', {}, ...['Setting', 'Value', 'From'].map((name) => make('th', { scope: 'col' }, name)))),
  make(
    'tbody',
    {},
    ...data.policy.map(({ key, value, source }) =>
      make('tr', {}, make('td', {}, code(key)), make('td', {}, value), make('td', 'faint', source)),
    ),
  ),
);
const span = sessions.length > 0 && describeSessions(sessions);
const bar = make(
  'search',
  { oninput: show },
  ...Object.entries(filters).map(([name, filter]) => make('label', {}, faint(name), filter)),
);

document.title = `${data.repository} · cuite report`;
document.body.append(
  make(
    'main',
    {},
    make(
      'header',
      'top',
      make('div', {}, faint('cuite report'), make('h1', {}, data.repository), span && faint(span)),
      span && bar,
    ),
    status,
    span ? results : nothingYet(),
    make(
      'details',
      { id: 'policy', className: 'card' },
      make('summary', {}, make('strong', {}, 'Policy in force')),
      policy,
    ),
    make(
      'footer',
      'faint',
      `Made ${clockTime(data.made)}, in your time zone. Run the commands in the folder where the report was made. Keys: / to filter, ↑ ↓ between sessions, Esc to close one.`,
    ),
  ),
  panel,
);
panel.onclick = ({ target }) => target === panel && panel.close();
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === filters.Path || panel.open) return;
  event.preventDefault();
  filters.Path.focus();
});
show();
