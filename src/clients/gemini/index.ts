// Gemini CLI: its places, quirks, entries and switches.
import type { User } from '../../core/client-places.ts';
import { FRAMEWORK, SETTINGS } from '../../core/layout.ts';
import { at, textAt, textsAt } from '../../core/text/data.ts';
import type { Client } from '../client.ts';
import { hasField, hasOwnTime, UNGUARDED } from '../fields.ts';
import type { HookGroup } from '../hook-settings.ts';
import { FETCH, guardProbe, INJECTED, pageProbe } from '../probes.ts';
import { clientPowerShell, clientSh, forBothShells } from '../shells.ts';
import { answerFor, GEMINI_EVENTS, readEvent } from './adapter.ts';

const FILE = '.gemini/settings.json';
const OWN_EVENT = /^((Before|After)(Tool|Agent|Model|ToolSelection)|PreCompress)$/;

const folderOf = ({ env, home }: User): string => `${env.GEMINI_CLI_HOME || home}/.gemini`;

function hasSent(payload: unknown, env: User['env']): boolean {
  if (OWN_EVENT.test(textAt(payload, 'hook_event_name') ?? '')) return hasField(payload, 'timestamp');
  const transcript = textAt(payload, 'transcript_path');
  const isOthers =
    env.COPILOT_CLI || ['tool_name', 'stop_reason', 'hookEventName'].some((field) => hasField(payload, field));
  return (
    hasOwnTime(payload) &&
    !isOthers &&
    hasField(payload, 'transcript_path') &&
    Boolean(env.GEMINI_SESSION_ID || transcript?.includes('/chats/session-'))
  );
}

function groupFor([event, own]: [string, string]): [string, HookGroup] {
  const command = forBothShells(`${clientSh('gemini', event)}; exit`, clientPowerShell('gemini', event));
  return [own, { hooks: [{ type: 'command', command, timeout: 30_000 }] }];
}

const offBy = (settings: unknown): string | false =>
  (at(settings, 'hooksConfig', 'enabled') === false && 'hooksConfig.enabled') ||
  (textsAt(settings, 'hooksConfig', 'disabled').some((hook) => hook.includes(FRAMEWORK)) && 'hooksConfig.disabled');

export const gemini: Client = {
  name: 'gemini',
  title: 'Gemini CLI',
  quirks: ['cannot ask', 'drops context before a tool', 'guesses paths', 'hides failures'],
  readEvent,
  answerFor,
  hasSent,
  places: {
    mixedFiles: [FILE],
    settings: (user) => [
      { path: folderOf(user), names: /^(settings|trustedFolders)\.json$/i },
      { path: '/etc/gemini-cli' },
      { path: '/Library/Application Support/GeminiCli' },
    ],
    notes: (user) => (user.env.GEMINI_PLANS_DIR ? [{ path: `${folderOf(user)}/tmp` }] : []),
    program: 'gemini',
    unguarded: UNGUARDED,
  },
  setup: (user) => ({
    own: { file: FILE, groups: Object.entries(GEMINI_EVENTS).map(groupFor), takesComments: true },
    trust: 'Start gemini in this folder, and trust it. Started in a subfolder, it runs no hooks.',
    switches: { files: [`${folderOf(user)}/settings.json`, FILE], offBy },
    probes: [
      guardProbe(
        'BeforeTool',
        { tool_name: 'write_file', tool_input: { file_path: SETTINGS } },
        /"deny".*self\.config/,
      ),
      pageProbe(
        'AfterTool',
        { tool_name: 'run_shell_command', tool_input: FETCH, tool_response: { llmContent: INJECTED } },
        /"decision":"deny"/,
      ),
    ],
  }),
};
