// Notes the addresses that prompts and web searches give to the agent.

import type { EventOf } from '../../core/event.ts';
import { hostOf, isOnLocalNetwork } from '../../core/hosts.ts';
import type { Part } from '../../core/output.ts';
import { isTyped, ownText } from '../../project/asked/prompt.ts';
import { hostKey, keysIn, MOST_NOTED, noteGiven, WEB_ADDRESS } from '../../project/given-addresses.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';

/** `main.py` and `user.id` could be hosts too, so a bare name needs an ending that no file or field has. */
const BARE_HOST =
  /(?<![\w@./-])(?:www\.[a-z\d.-]{1,200}[a-z]|\d{1,3}(?:\.\d{1,3}){3}|(?:[a-z\d][a-z\d-]{0,62}\.){1,6}(?:com|org|net|edu|gov|io|dev|app|ai|co|cloud|xyz|tech|eu|uk|de|fr|nl|ch|se|dk|fi|es|br|jp|kr|cn|au|nz|ca|us|local|lan|internal|example))(?![\w(@-]|\.\w)/gi;
const WARNS_OFF = /\b(don['’]?t|do not|never|avoid|stay (away|off)|block|malicious|phishing|suspicious)\b/i;
const SEARCHES_WEB = /web.?search|(brave|exa|tavily|perplexity|kagi|serp|duckduckgo|searx|firecrawl).*search/i;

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
  const named = [...keysIn(own), ...(own.replace(WEB_ADDRESS, ' ').match(BARE_HOST) ?? []).slice(0, MOST_NOTED)];
  const hosts = named.flatMap((address) => hostOf(address) ?? []);
  return noteGiven(event, project, [...keysIn(wanted(event.prompt)), ...hosts.map(hostKey)]);
}

export function noteAddressesFound(event: EventOf<'PostToolUse'>, project: Project): Change[] {
  const { tool } = event;
  if (tool.kind !== 'search' && !(tool.kind === 'mcp' && SEARCHES_WEB.test(tool.name))) return [];
  const { parts } = event.output();
  // A transcript may hold the hits only as a line of text. What the search's own model says about them is no result.
  const hitsOf = ({ address, text }: Part): string => address || (text.match(/^Links: \[.*/gm) ?? []).join('\n');
  const keys = keysIn(parts.map((part) => (tool.kind === 'search' ? hitsOf(part) : part.text)).join('\n'));
  // A result may repeat the query, which the agent wrote. And no search has a reason to point into the user's network.
  const asked = new Set(keysIn(JSON.stringify(tool)));
  const found = keys.filter((key) => !asked.has(key) && !isOnLocalNetwork(hostOf(key) ?? ''));
  return found.length > 0 ? noteGiven(event, project, found) : [];
}
