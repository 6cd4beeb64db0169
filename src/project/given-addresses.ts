// The addresses that the agent was given and did not compose. Reading one carries nothing out. Only digests are kept.
import type { Connect } from '../core/effect.ts';
import type { Origin } from '../core/event.ts';
import { sealed } from '../core/grant.ts';
import { hostOf, webUrl } from '../core/hosts.ts';
import { sessionFile } from '../core/layout.ts';
import { hasApprovals } from '../policy/tuning.ts';
import type { Project } from './project.ts';
import type { Change } from './state/change.ts';

export const MOST_NOTED = 500;
const MAX_BYTES = 500_000;
const SEARCH_MS = 1500;

export const WEB_ADDRESS = /https?:\/\/[^\s<>"'`\\|]{1,2000}/gi;

const fileOf = ({ sessionId }: Origin): string => sessionFile(sessionId, 'addresses');
const digestOf = ({ sessionId }: Origin, key: string): string => sealed(sessionId, key).slice(0, 20);
export const hostKey = (host: string): string => `host ${host.replace(/^www\./, '')}`;

/** Neither the scheme nor a last slash carries anything. */
const keyOf = (address: string): string => webUrl(address)?.href.replace(/\/(?=$|[?#])/, '') ?? '';

/** A sentence's or a link's punctuation may or may not be part of an address, and its fragment can be left off. */
export const keysIn = (text: string): string[] =>
  (text.match(WEB_ADDRESS) ?? []).slice(0, MOST_NOTED).flatMap((written) => {
    const trimmed = [
      written,
      written.replace(/[.,;:!?*_]{1,9}$/, ''),
      written.replace(/[)\]}].*|[.,;:!?*_]{1,9}$/, ''),
    ];
    return [...trimmed, trimmed[2]?.replace(/#.*/, '') ?? ''].map(keyOf).filter(Boolean);
  });

export function noteGiven(origin: Origin, project: Project, keys: readonly string[]): Change[] {
  const file = fileOf(origin);
  // The first line's time is when the session began.
  if (!hasApprovals(project.policy.tuning()) || (keys.length === 0 && project.exists(file))) return [];
  const digests = [...new Set(keys)].map((key) => digestOf(origin, key));
  return [
    { kind: 'append', file, line: [project.machine.now().toISOString(), ...digests].join(' '), maxBytes: MAX_BYTES },
  ];
}

/** What the agent itself committed in this session is of its own composing. */
function committedKeys(project: Project, host: string, began: string | undefined): string[] {
  const before = began ? [`--before=${began}`] : [];
  const commit = project.git(['rev-list', '-1', '--first-parent', ...before, 'HEAD'])?.trim();
  const pattern = `https?://${host.replace(/\W/g, '[$&]')}[^[:space:]]*`;
  const flags = ['-hoIiE', '--no-line-number', '--no-column'];
  return keysIn((commit && project.git(['grep', ...flags, '-e', pattern, commit, '--'], SEARCH_MS)) || '');
}

/** A probe has no more of an address than its host. */
export function isGiven(project: Project, origin: Origin, { address, host, only }: Connect): boolean {
  // A client that sends dot segments as they are would send more than the address that they come to.
  if (!host || !only || /\/(\.|%2e){1,2}(\/|$)|^(?!https?:)[a-z]+:\/\//i.test(address)) return false;
  const noted = project.readText(fileOf(origin)) ?? '';
  if ([keyOf(address), hostKey(host)].some((key) => noted.includes(digestOf(origin, key)))) return true;
  const committed = committedKeys(project, host, /^\S+/.exec(noted)?.[0]);
  return committed.some((key) => (only === 'probes' ? hostOf(key) === host : key === keyOf(address)));
}
