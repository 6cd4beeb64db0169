// The pieces that the page is built of. Text only ever becomes a text node, so no name can be markup.
import type { ReportItem } from '../../model.ts';
import { clockTime, howToAllow, some } from '../../phrases.ts';

export type Child = Node | string | false | null | undefined;

/** Shows what would hide text or turn it around. */
const visible = (text: string): string =>
  text.replace(
    /(?![\n\t])[\p{Cc}\p{Bidi_Control}\u200b\ufeff]/gu,
    (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`,
  );

export const nodesOf = (children: readonly Child[]): (Node | string)[] =>
  children.flatMap((child) => (typeof child === 'string' ? visible(child) : child || []));

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: string | Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(
    document.createElement(tag),
    typeof properties === 'string' ? { className: properties } : properties,
  );
  element.append(...nodesOf(children));
  return element;
}

export const code = (text: string): HTMLElement => make('code', {}, text);
export const faint = (...children: Child[]): HTMLElement => make('span', 'faint', ...children);
export const tag = (text: string, tone = ''): HTMLElement => make('span', `tag ${tone}`, text);

/** Builds only what is on show, which keeps a list of any length quick. */
export function paged<Entry>(
  entries: readonly Entry[],
  row: (entry: Entry) => Child[],
  first: number,
  name = 'rows',
): HTMLElement {
  const [list, more] = [make('ul', name), make('button', 'more')];
  const add = (count: number): HTMLElement | undefined => {
    const rows = entries
      .slice(list.children.length, list.children.length + count)
      .map((entry) => make('li', { tabIndex: -1 }, ...row(entry)));
    list.append(...rows);
    more.hidden = list.children.length === entries.length;
    more.textContent = `Show more (${(entries.length - list.children.length).toLocaleString('en-US')} left)`;
    return rows[0];
  };
  more.onclick = () => add(Math.max(first, 50))?.focus();
  add(first);
  return make('div', {}, list, more);
}

export function commandLine(command: string, does = ''): HTMLElement {
  const [text, button] = [code(command), make('button', { ariaLive: 'polite' }, 'Copy')];
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(command);
      button.textContent = 'Copied';
    } catch {
      // A page that is served without TLS has no clipboard.
      getSelection()?.selectAllChildren(text);
      button.textContent = 'Selected';
    }
    setTimeout(() => button.replaceChildren('Copy'), 2000);
  };
  return make('div', 'action', does && faint(does), make('div', 'command', text, button));
}

export const itemRow = (
  { title, subject, rule, reason, command, does, allow, count, time }: ReportItem,
  link: Child,
): Child[] => [
  make(
    'div',
    'line',
    make('strong', {}, title),
    rule && tag(rule),
    count > 1 && tag(some(count, 'time')),
    make('span', 'end faint', link, clockTime(time)),
  ),
  make('div', {}, make('p', {}, code(subject)), reason && make('p', 'faint', reason)),
  make(
    'div',
    {},
    // The page shows a session itself.
    command && !command.startsWith('cuite report') && commandLine(command, does),
    allow && make('p', 'faint', `${howToAllow(allow)} `, code(allow)),
  ),
];
