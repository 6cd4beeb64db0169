// Claude Code: its places and entries.

import { SETTINGS } from '../../core/layout.ts';
import { answerFor } from '../answer.ts';
import type { Client, Transcripts } from '../client.ts';
import { AGENT_FOLDERS, TRANSCRIPTS } from './folders.ts';
import { withReasonShown } from './outside-sandbox.ts';
import { readEvent } from './payload.ts';
import { PROBES } from './probes.ts';
import { hookGroups, userCommand } from './registration.ts';
import { transcripts } from './transcript.ts';

export const claude = {
  name: 'claude',
  title: 'Claude Code',
  quirks: [],
  readEvent,
  answerFor,
  amended: withReasonShown,
  // Its payloads have no mark of their own.
  hasSent: () => false,
  places: {
    settings: ({ clientFolder }) => [
      { path: `${clientFolder}/settings.json` },
      // A transcript says which folders are granted, and which questions were put.
      { path: clientFolder, names: TRANSCRIPTS },
    ],
    notes: ({ clientFolder, env }) => [
      { path: clientFolder, names: AGENT_FOLDERS },
      ...(env.CLAUDE_JOB_DIR ? [{ path: env.CLAUDE_JOB_DIR }] : []),
    ],
    tempVariable: 'CLAUDE_CODE_TMPDIR',
    savedOutputs: '/tool-results',
    program: 'claude',
    unguarded:
      /(^| )--(bare|safe-mode)( |$)|disableAllHooks|^(-\S+ )*plugins? (disable|uninstall|remove) (-\S+ )*cuite/,
  },
  setup: () => ({ own: { file: SETTINGS, groups: hookGroups() }, probes: PROBES }),
  userGroups: () => hookGroups(userCommand),
  transcripts,
} satisfies Client & { transcripts: Transcripts; userGroups: typeof hookGroups };
