// Events made from a piece of text, for `explain` and for the examples of rules.
import { MAIN_CLIENT } from '../../clients/table.ts';
import { afterTool } from '../../clients/text-results.ts';
import type { Event } from '../../core/event.ts';
import type { Machine } from '../../machine/machine.ts';
import { type Response, respondToEvent } from '../respond.ts';
import { inMemory } from './dry-run.ts';

export const shellCommand = (command: string, cwd: string, dialect: 'posix' | 'powershell' = 'posix'): Event => ({
  name: 'PreToolUse',
  sessionId: 'sample',
  cwd,
  tool: { name: dialect === 'posix' ? 'Bash' : 'PowerShell', kind: 'shell', dialect, command },
});

export const fetchedPage = (text: string, cwd: string): Event =>
  afterTool(
    { sessionId: 'sample', cwd, tool: { name: 'WebFetch', kind: 'fetch', url: 'https://docs.example.test/page' } },
    text,
    true,
  );

export const trySample = (event: Event, machine: Machine): Promise<Response> =>
  respondToEvent(event, MAIN_CLIENT, inMemory(machine));
