// The addresses that the agent was given and did not compose. Reading one carries nothing out. Only digests are kept.
import type { Connect } from '../core/effect.ts';
import type { EventOf, Origin } from '../core/event.ts';
import { sealed } from '../core/grant.ts';
import { hostOf, isOnLocalNetwork, webUrl } from '../core/hosts.ts';
import { sessionFile } from '../core/layout.ts';
import { hasApprovals } from '../policy/tuning.ts';
import { isTyped, ownText } from './asked/prompt.ts';
import type { Project } from './project.ts';
import type { Change } from './state/change.ts';

const MOST_NOTED = 500;
const MAX_BYTES = 500_000;
const SEARCH_MS = 1500;

const ADDRESS = /https?:\/\/[^\s<>"'`\\|]{1,2000}/gi;
/** `main.py` and `user.id` could be hosts too, so a bare name needs an ending that no file or field has. */
const BARE_HOST =
  /(?<![\w@./-])(?:www\.[a-z\d.-]{1,200}[a-z]|\d{1,3}(?:\.\d{1,3}){3}|(?:[a-z\d][a-z\d-]{0,62}\.){1,6}(?:com|org|net|edu|gov|io|dev|app|ai|co|cloud|xyz|tech|eu|uk|de|fr|nl|ch|se|dk|fi|es|br|jp|kr|cn|au|nz|ca|us|local|lan|internal|example))(?![\w(@-]|\.\w)/gi;
const WARNS_OFF = /\b(don['’]?t|do not|never|avoid|stay (away|off)|block|malicious|phishing|suspicious)\b/i;
const SEARCHES_WEB = /web.?search|(brave|exa|tavily|perplexity|kagi|serp|duckduckgo|searx|firecrawl).*search/i;

const fileOf = ({ sessionId }: Origin): string => sessionFile(sessionId, 'addresses');
const digestOf = ({ sessionId }: Origin, key: string): string => sealed(sessionId, key).slice(0, 20);
const hostKey = (host: string): string => `host ${host.replace(/^www\./, '')}`;

/** Neither the scheme nor a last slash carries anything. */
const keyOf = (address: string): string => webUrl(address)?.href.replace(/\/(?=$|[?#])/, '') ?? '';

/** A sentence's or a link's punctuation may or may not be part of an address, and its fragment can be left off. */
const keysIn = (text: string): string[] =>
  (text.match(ADDRESS) ?? []).slice(0, MOST_NOTED).flatMap((written) => {
    const trimmed = [
      written,
      written.replace(/[.,;:!?*_]{1,9}$/, ''),
      written.replace(/[)\]}].*|[.,;:!?*_]{1,9}$/, ''),
    ];
    return [...trimmed, trimmed[2]?.replace(/#.*/, '') ?? ''].map(keyOf).filter(Boolean);
  });

function note(origin: Origin, project: Project, keys: readonly string[]): Change[] {
  const file = fileOf(origin);
  // The first line's time is when the session began.
  if (!hasApprovals(project.policy.tuning()) || (keys.length === 0 && project.exists(file))) return [];
  const digests = [...new Set(keys)].map((key) => digestOf(origin, key));
  return [
    { kind: 'append', file, line: [project.machine.now().toISOString(), ...digests].join(' '), maxBytes: MAX_BYTES },
  ];
}

/** Pasted text gives its addresses, but only the user's own words name a whole host. */
export function noteAddressesSaid(event: EventOf<'UserPromptSubmit'>, project: Project): Change[] {
  if (!isTyped(event)) return [];
  const wanted = (text: string): string =>
    text
      .slice(0, 400_000)
      .split(/(?<=[.!?])\s|\n/)
      .filter((sentence) => !WARNS_OFF.test(sentence))
      .join('\n');
  const own = wanted(ownText(event.prompt));
  const named = [...keysIn(own), ...(own.replace(ADDRESS, ' ').match(BARE_HOST) ?? []).slice(0, MOST_NOTED)];
  const hosts = named.flatMap((address) => hostOf(address) ?? []);
  return note(event, project, [...keysIn(wanted(event.prompt)), ...hosts.map(hostKey)]);
}

export function noteAddressesFound(event: EventOf<'PostToolUse'>, project: Project): Change[] {
  const { tool } = event;
  if (tool.kind !== 'search' && !(tool.kind === 'mcp' && SEARCHES_WEB.test(tool.name))) return [];
  const { parts } = event.output();
  const keys = keysIn(parts.map(({ address, text }) => (tool.kind === 'search' ? address : text)).join('\n'));
  // A result may repeat the query, which the agent wrote. And no search has a reason to point into the user's network.
  const asked = new Set(keysIn(JSON.stringify(tool)));
  const found = keys.filter((key) => !asked.has(key) && !isOnLocalNetwork(hostOf(key) ?? ''));
  return found.length > 0 ? note(event, project, found) : [];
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
