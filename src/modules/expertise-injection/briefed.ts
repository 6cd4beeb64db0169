// Remembers what each agent of a session has been told: a line for each domain, and one more for each part of a long one.
// A line `#<prompt>` says under which prompt the next ones were told, and `#<prompt> checked` that no rewind preceded it.

import type { Origin } from '../../core/event.ts';
import { digest, sessionFile } from '../../core/layout.ts';
import { once } from '../../core/once.ts';
import type { Briefing } from '../../expertise/brief/briefing.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { undoneBy } from './rewind.ts';

export interface Briefed {
  has(domain: string): boolean;
  /** Whether the domain was cut, and nobody has yet looked for more about this file. */
  mayLack(domain: string, file: string): boolean;
  /** Lines are known by their digests, which still hold when the file is edited. */
  knowsLine(domain: string): (line: string) => boolean;
}

/** Each change first takes out what a rewind has undone. */
export interface BriefedAgent extends Briefed {
  note(domain: string, briefing: Briefing, files?: readonly string[]): Change;
  /** Spares the prompt's later calls a look into the client's record. */
  noteChecked(): Change[];
}

export const recordOf = ({ sessionId, agentId }: Origin): string =>
  sessionFile(sessionId, agentId ? `briefed-${agentId}` : 'briefed');

const fileMark = (file: string): string => `@${digest(file)}`;

function briefedBy(text: string): Briefed {
  const lines = text.split('\n');
  const marksOf = (domain: string): string[] =>
    lines.flatMap((line) => (line.startsWith(`${domain}\t`) ? line.slice(domain.length + 1).split(' ') : []));
  return {
    has: (domain) => lines.includes(domain),
    mayLack(domain, file) {
      const marks = marksOf(domain);
      return marks.length > 0 && !marks.includes(fileMark(file));
    },
    knowsLine(domain) {
      const marks = new Set(marksOf(domain));
      return (line) => marks.has(digest(line));
    },
  };
}

const partLine = (domain: string, { text }: Briefing, files: readonly string[]): string =>
  `${domain}\t${[...files.map(fileMark), ...text.split('\n').map(digest)].join(' ')}\n`;

export function briefedOf(project: Project, origin: Origin, isAtPrompt = false): BriefedAgent {
  const file = recordOf(origin);
  const written = project.readText(file) ?? '';
  const [heading, checked] =
    origin.promptId && !origin.agentId ? [`#${origin.promptId}\n`, `#${origin.promptId} checked\n`] : ['', ''];
  const isUnchecked = (written.match(/^#.*\n/gm) ?? []).some((line) => line !== heading) && !written.includes(checked);
  let undone: ((prompt: string) => boolean) | undefined;
  const kept = (text: string): string =>
    text
      .split(/^(?=#)/m)
      .filter((part) => !(part.startsWith('#') && undone?.(part.slice(1).split(/\s/)[0] ?? '')))
      .join('');
  const unchecked = briefedBy(written);
  // The record is long, so it is read only once a domain that was told comes up again.
  const current = once(() => {
    undone = isUnchecked ? undoneBy(project, origin, isAtPrompt) : undefined;
    return briefedBy(kept(written));
  });
  const has = (domain: string): boolean => unchecked.has(domain) && current().has(domain);
  return {
    has,
    mayLack: (domain, touched) => current().mayLack(domain, touched),
    knowsLine: (domain) => current().knowsLine(domain),
    note(domain, briefing, files = []) {
      const isSequel = has(domain);
      const part = isSequel || briefing.isPartial ? partLine(domain, briefing, files) : '';
      function update(text: string): string {
        const known = briefedBy(kept(text));
        const isNews = isSequel ? files.some((touched) => known.mayLack(domain, touched)) : !known.has(domain);
        return isNews ? `${kept(text)}${heading}${isSequel ? '' : `${domain}\n`}${part}` : text;
      }
      return { kind: 'update', file, update };
    },
    noteChecked: () =>
      undone && !isAtPrompt
        ? [{ kind: 'update', file, update: (text) => kept(text).replace(/^#.* checked\n/gm, '') + checked }]
        : [],
  };
}

export const forgetBriefings = (origin: Origin): Change => ({ kind: 'remove', file: recordOf(origin) });
