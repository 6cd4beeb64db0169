// Codex CLI: its places, quirks, entries and switches.
import type { User } from '../../core/client-places.ts';
import { precedesTool } from '../../core/event.ts';
import { SETTINGS } from '../../core/layout.ts';
import { at, entriesAt } from '../../core/text/data.ts';
import type { Client } from '../client.ts';
import { hasField, UNGUARDED } from '../fields.ts';
import type { HookGroup } from '../hook-settings.ts';
import { FETCH, guardProbe, INJECTED, pageProbe } from '../probes.ts';
import { clientPowerShell, clientSh } from '../shells.ts';
import { answerFor, readEvent } from './adapter.ts';

const [HOOKS, CONFIG] = ['.codex/hooks.json', '.codex/config.toml'];
const EVENTS = [
  'PreToolUse',
  'PostToolUse',
  'UserPromptSubmit',
  'SubagentStart',
  'SessionStart',
  'PostCompact',
  'Stop',
];
const PATCH = `*** Begin Patch\n*** Delete File: ${SETTINGS}\n*** End Patch`;

const folderOf = ({ env, home }: User): string => env.CODEX_HOME || `${home}/.codex`;

function groupFor(event: string): [string, HookGroup] {
  const hook = {
    type: 'command',
    command: clientSh('codex', event),
    commandWindows: clientPowerShell('codex', event),
    timeout: 30,
  } as const;
  return [event, { hooks: [precedesTool(event) ? { ...hook, onFailure: 'block' } : hook] }];
}

function offBy(settings: unknown, root: string): string | false {
  if (['hooks', 'codex_hooks'].some((key) => at(settings, 'features', key) === false)) return 'features.hooks';
  const states = entriesAt(settings, 'hooks', 'state');
  return states.some(([key, state]) => key.startsWith(`${root}/`) && at(state, 'enabled') === false) && 'hooks.state';
}

export const codex: Client = {
  name: 'codex',
  title: 'Codex',
  quirks: ['cannot ask', 'hides failures'],
  readEvent,
  answerFor,
  hasSent: (payload) => hasField(payload, 'turn_id') && hasField(payload, 'model') && !hasField(payload, 'prompt_id'),
  places: {
    hookFiles: [HOOKS],
    mixedFiles: [CONFIG],
    inSubfolders: '.codex/',
    settings: (user) => [{ path: folderOf(user), names: /^(config\.toml|hooks\.json)$/ }, { path: '/etc/codex' }],
    program: 'codex',
    unguarded: UNGUARDED,
  },
  setup: (user) => ({
    own: { file: HOOKS, groups: EVENTS.map(groupFor), onlyKeys: ['description', 'hooks'] },
    trust:
      'Start codex here, and trust the folder and then each hook. Until then it runs none, and "codex exec" does not say so.',
    trustNote: { file: `${folderOf(user)}/config.toml`, text: (root) => `${root}/${HOOKS}:pre_tool_use` },
    switches: { files: [`${folderOf(user)}/config.toml`, CONFIG], offBy },
    probes: [
      guardProbe('PreToolUse', { tool_name: 'apply_patch', tool_input: { command: PATCH } }, /"deny".*self\.config/),
      pageProbe('PostToolUse', { tool_name: 'Bash', tool_input: FETCH, tool_response: INJECTED }, /"decision":"block"/),
    ],
  }),
};
