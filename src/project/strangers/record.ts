// Which names a session has heard from outside, and which the user has said. Only digests are kept.
import type { Origin } from '../../core/event.ts';
import { digest, sessionFile } from '../../core/layout.ts';
import { oneLine } from '../../core/text/quote.ts';
import type { Project } from '../project.ts';
import type { Change } from '../state/change.ts';

const MAX_BYTES = 500_000;

const saidFile = ({ sessionId }: Origin): string => sessionFile(sessionId, 'names-said');
const heardFile = ({ sessionId }: Origin): string => sessionFile(sessionId, 'names-heard');

/** An outsider does not know the session's id, and so cannot choose a name that collides with a common word. */
const digestOf = ({ sessionId }: Origin, name: string): string =>
  ` ${digest(`${sessionId}\n${name.toLowerCase().replaceAll('_', '-')}`)}`;

/** Sorted, so that the order of a prompt's words is lost. */
const digestsOf = (origin: Origin, names: readonly string[]): string =>
  [...new Set(names.map((name) => digestOf(origin, name)))].sort().join('');

export const noteSaid = (origin: Origin, names: readonly string[]): Change => ({
  kind: 'append',
  file: saidFile(origin),
  line: `-${digestsOf(origin, names)}`,
  maxBytes: MAX_BYTES,
});

/** `source` completes "It came from". */
export const noteHeard = (origin: Origin, source: string, names: readonly string[]): Change => ({
  kind: 'append',
  file: heardFile(origin),
  line: `${oneLine(source)}\t${digestsOf(origin, names)}`,
  maxBytes: MAX_BYTES,
});

/** Hooks that an earlier release registered bring no prompts, and then nothing shows that a name is not the user's. */
export const hearsPrompts = (project: Project, origin: Origin): boolean => project.exists(saidFile(origin));

/** Where one of a name's spellings was first heard, unless the user has said one of them. */
export function sourceOf(project: Project, origin: Origin, spellings: readonly string[]): string | undefined {
  const digests = spellings.map((name) => digestOf(origin, name));
  const holdsName = (line: string): boolean => digests.some((one) => line.includes(one));
  const heard = project.readText(heardFile(origin))?.split('\n').find(holdsName);
  return heard === undefined || holdsName(project.readText(saidFile(origin)) ?? '') ? undefined : heard.split('\t')[0];
}

/** Whether a prompt of the session holds one of these words. */
export function hasSaid(project: Project, origin: Origin, names: readonly string[]): boolean {
  const said = project.readText(saidFile(origin)) ?? '';
  return names.some((name) => said.includes(digestOf(origin, name)));
}
