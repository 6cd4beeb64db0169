// A made-up client, to show that one is a folder and a row.

import { guardProbe } from '../../../src/clients/probes.ts';
import { clientSh } from '../../../src/clients/shells.ts';
import { partsOf } from '../../../src/clients/text-results.ts';
import { at } from '../../../src/core/text/data.ts';

export const fifth = {
  name: 'fifth',
  title: 'Fifth',
  quirks: ['cannot ask'],
  hasSent: (payload) => at(payload, 'fifth') !== undefined,
  readEvent: ({ fifth: { says, runs } }, cwd) =>
    says
      ? { name: 'UserPromptSubmit', sessionId: 's', cwd, prompt: says }
      : {
          name: 'PreToolUse',
          sessionId: 's',
          cwd,
          tool: { name: 'sh', kind: 'shell', dialect: 'posix', command: runs },
        },
  answerFor: (_, findings) => (partsOf(findings).stop ? { refused: partsOf(findings).stop } : null),
  places: {
    hookFiles: ['.fifth/hooks.json'],
    settings: ({ home }) => [{ path: `${home}/.fifth` }],
    program: 'fifth',
    unguarded: /--no-hooks/,
  },
  setup: () => ({
    own: {
      file: '.fifth/hooks.json',
      groups: [['Before', { hooks: [{ type: 'command', command: clientSh('fifth', 'PreToolUse'), timeout: 30 }] }]],
    },
    probes: [guardProbe('Before', { fifth: { runs: 'rm .claude/tuning.conf' } }, /self\.config/)],
  }),
};
