// Decides for a live session, which must keep its guard and its policy whatever git does to the working tree.
import type { Event } from '../../core/event.ts';
import { FRAMEWORK, TEAM_PATTERNS, TUNING } from '../../core/layout.ts';
import type { Machine } from '../../machine/machine.ts';
import { openProject } from '../../project/project.ts';
import { decide } from '../decide.ts';
import type { InstallRole } from '../installs.ts';
import { policyNote } from './places.ts';

/** Only picks the moments at which to look, so a match too many costs a little time and nothing else. */
const MOVES_FILES =
  /\b(git|gh)\b[^\n;|&]*\b(checkout|switch|bisect|stash|pull|merge|rebase|reset|revert|cherry-pick)\b/;

const isTimeToLook = (event: Event): boolean =>
  'tool' in event
    ? event.tool.kind === 'shell' && MOVES_FILES.test(event.tool.command.slice(0, 4000))
    : ['SessionStart', 'UserPromptSubmit', 'ConfigChange'].includes(event.name);

function mayBeAway({ cwd, sessionId }: Event, machine: Machine): boolean {
  const install = machine.env.CUITE_INSTALL;
  if (!install || install === 'kept') return install === 'kept';
  const { root, exists } = openProject(machine, cwd);
  return exists(policyNote(machine, root, sessionId)) && ![TUNING, TEAM_PATTERNS, `${FRAMEWORK}/lib`].some(exists);
}

/** `mayGoOn` says whether the answer will be heard. */
export const decidingAs =
  (role: InstallRole, mayGoOn: () => boolean = () => true): typeof decide =>
  async (event, client, machine, options) => {
    const decideWith = (on: Machine, only = options?.only): ReturnType<typeof decide> =>
      decide(event, client, on, { ...options, only });
    const decideOn = async (on: Machine): ReturnType<typeof decide> =>
      role === 'adds' ? (await import('./beside-older.ts')).besideOlder(on, decideWith) : decideWith(on);
    if (!isTimeToLook(event) && !mayBeAway(event, machine)) return decideOn(machine);
    return (await import('./watch.ts')).watching(event, machine, decideOn, mayGoOn);
  };
