// GitHub Copilot CLI: its places, quirks and switches. It runs Claude Code's entries.
import type { User } from '../../core/client-places.ts';
import { SETTINGS } from '../../core/layout.ts';
import { at, textAt } from '../../core/text/data.ts';
import type { Client } from '../client.ts';
import { hasField, hasOwnTime, UNGUARDED } from '../fields.ts';
import { FETCH, guardProbe, INJECTED, pageProbe } from '../probes.ts';
import { answerFor, readEvent } from './adapter.ts';

const FILES = ['.github/copilot/settings.json', '.github/copilot/settings.local.json'];
/** VS Code's own are in lower case. */
const OWN_TOOL = /^[A-Z]|-|_(bash|powershell)$/;
const TIME = { timestamp: '2000-01-01T00:00:00.000Z' };

const folderOf = ({ env, home }: User): string => env.COPILOT_HOME || `${home}/.copilot`;

function hasSent(payload: unknown, env: User['env']): boolean {
  const has = (field: string): boolean => hasField(payload, field);
  if (!hasOwnTime(payload) || has('toolArgs') || !['hook_event_name', 'agentName', 'hookName'].some(has)) return false;
  const tool = textAt(payload, 'tool_name');
  if (tool && !OWN_TOOL.test(tool)) return Boolean(env.COPILOT_CLI) && !has('tool_use_id');
  return Boolean(env.COPILOT_CLI || tool) || !has('transcript_path') || has('stop_reason');
}

export const copilot: Client = {
  name: 'copilot',
  title: 'Copilot CLI',
  quirks: ['repeats hooks', 'hides failures'],
  readEvent,
  answerFor,
  hasSent,
  places: {
    hookFiles: ['.github/hooks'],
    mixedFiles: FILES,
    settings: (user) => [{ path: folderOf(user), names: /^((settings|config)\.json$|hooks(\/|$))/ }],
    notes: (user) => (user.env.COPILOT_CLI ? [{ path: `${folderOf(user)}/session-state` }] : []),
    program: 'copilot',
    unguarded: UNGUARDED,
  },
  setup: (user) => ({
    trust: `Copilot CLI uses the hooks in ${SETTINGS}. Trust this folder when it asks, or it runs none.`,
    switches: {
      files: [`${folderOf(user)}/settings.json`, ...FILES],
      offBy: (settings) => at(settings, 'disableAllHooks') === true && 'disableAllHooks',
    },
    probes: [
      guardProbe('PreToolUse', { ...TIME, tool_name: 'Write', tool_input: { path: SETTINGS } }, /"ask".*self\.config/),
      pageProbe(
        'PostToolUse',
        { ...TIME, tool_name: 'Bash', tool_input: FETCH, tool_result: { text_result_for_llm: INJECTED } },
        /"modifiedResult"/,
      ),
    ],
  }),
};
