// Lays sessions side by side on one axis of time.
import type { SessionReport } from '../../model.ts';
import { clockTime, describeSpan, describeTotals, lastName, shortId, totalsOf } from '../../phrases.ts';
import { faint, make, paged, tag } from './parts.ts';

const MARKS = { copy: 'Copy', push: 'Push', approved: 'Approved', stopped: 'Stopped' } as const;
/** Marks of one kind that would cover each other are drawn once. */
const PLACES = 150;
const STEPS_IN_MINUTES = [1 / 12, 1 / 4, 1, 2, 5, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10_080];

export const titleOf = ({ branch, worktree }: SessionReport): string => branch ?? lastName(worktree);

function placed(element: HTMLElement, share: number): HTMLElement {
  element.style.left = `${share * 100}%`;
  return element;
}

function ticksOf(start: number, end: number): HTMLElement[] {
  const step =
    60_000 * (STEPS_IN_MINUTES.find((minutes) => (end - start) / (minutes * 60_000) < 7) ?? (end - start) / 360_000);
  const zone = new Date(start).getTimezoneOffset() * 60_000;
  const label = (at: number): string =>
    step < 60_000
      ? new Date(at).toLocaleTimeString('en-GB')
      : step < 86_400_000
        ? clockTime(at, false)
        : clockTime(at).replace(/,.*/, '');
  const ticks: HTMLElement[] = [];
  for (let at = Math.ceil((start - zone) / step) * step + zone; at <= end; at += step)
    ticks.push(placed(make('span', 'tick', label(at)), (at - start) / (end - start)));
  return ticks;
}

export function timeline(sessions: readonly SessionReport[], open: (session: SessionReport) => void): HTMLElement {
  const start = sessions.reduce((least, { started }) => Math.min(least, Date.parse(started)), Infinity);
  const end = sessions.reduce((most, { ended }) => Math.max(most, Date.parse(ended)), start + 1000);
  const shareAt = (time: string): number => (Date.parse(time) - start) / (end - start);

  function lane(session: SessionReport): HTMLElement {
    const { started, ended, stops, copies, git, checks } = session;
    const events: (readonly [kind: keyof typeof MARKS, time: string, text: string])[] = [
      ...copies.map(({ time, id }) => ['copy', time, id] as const),
      ...git.flatMap(({ verb, failed, time, args }) =>
        verb === 'push' && !failed ? [['push', time, args.join(' ')] as const] : [],
      ),
      ...stops.map(({ outcome, time, rule }) => [outcome === 'ran' ? 'approved' : 'stopped', time, rule] as const),
    ];
    const apart = new Map(events.map((event) => [`${event[0]} ${Math.round(shareAt(event[1]) * PLACES)}`, event]));
    const marks = [...apart.values()].map(([kind, time, text]) =>
      placed(
        make('i', { className: `mark ${kind}`, title: `${MARKS[kind]}: ${text}, ${clockTime(time)}` }),
        shareAt(time),
      ),
    );
    const bar = placed(make('span', { className: 'bar', title: describeSpan(started, ended) }), shareAt(started));
    bar.style.width = `${(shareAt(ended) - shareAt(started)) * 100}%`;
    const fails = checks.some(({ passed }) => !passed);
    const passes = !fails && checks.length > 0 && checks.every(({ afterLastEdit }) => afterLastEdit);
    return make(
      'button',
      { className: 'lane', onclick: () => open(session) },
      make(
        'span',
        'who',
        make(
          'span',
          'line',
          make('strong', {}, titleOf(session)),
          faint(shortId(session.id)),
          fails && tag('check fails', 'bad'),
          passes && tag('checks pass', 'good'),
          session.worktreeRemoved && tag('worktree removed'),
        ),
        faint(describeTotals({ ...totalsOf([session]), copies: 0 }).replace(/(?<=\d) /g, '\u00a0')),
      ),
      make('span', { className: 'track', ariaHidden: 'true' }, bar, ...marks),
    );
  }

  const lanes = paged(sessions.toReversed(), (session) => [lane(session)], 8);
  lanes.onkeydown = (event) => {
    const [all, step] = [[...lanes.querySelectorAll<HTMLElement>('.lane')], { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    if (!step) return;
    event.preventDefault();
    all[all.indexOf(event.target as HTMLElement) + step]?.focus();
  };
  const legend = Object.entries(MARKS).map(([kind, label]) => make('span', {}, make('i', `mark ${kind}`), label));
  const axis = make(
    'div',
    { className: 'axis faint', ariaHidden: 'true' },
    make('span', 'legend', ...legend.reverse()),
    make('span', 'track', ...ticksOf(start, end)),
  );
  return make('div', 'card timeline', axis, lanes);
}
