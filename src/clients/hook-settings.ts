// The hook entries in a settings file, which every client lays out alike.
import { precedesTool } from '../core/event.ts';
import { at, listAt, parsedOrNothing, textAt } from '../core/text/data.ts';

export interface HookGroup {
  readonly matcher?: string;
  readonly hooks: readonly {
    type: 'command';
    command: string;
    commandWindows?: string;
    timeout: number;
    onFailure?: 'block';
  }[];
}

const OURS = /\.claude\/cuite\/hooks\/(run|start)\.sh/;
/** Marks the hooks of an install for the user. */
export const USER_MARK = /\bCUITE_INSTALL=user\b/;

/** Whether the hooks in these settings go on when git takes the framework folder away. */
export const fallsBackOnCopy = (settings: string | undefined): boolean => settings?.includes('/kept.sh') ?? false;

/** What makes the client take this group of hooks for invalid, if anything does. */
export function faultOfGroup(group: unknown): string | undefined {
  if (!Array.isArray(at(group, 'hooks'))) return 'needs a "hooks" list';
  if (!['string', 'undefined'].includes(typeof at(group, 'matcher'))) return 'has a "matcher" that is not text';
  for (const hook of listAt(group, 'hooks')) {
    if (typeof at(hook, 'type') !== 'string') return 'has a hook without a "type"';
    if (at(hook, 'type') === 'command' && !textAt(hook, 'command')?.trim()) return 'has a hook without a "command"';
    if (!['number', 'undefined'].includes(typeof at(hook, 'timeout'))) return 'has a "timeout" that is not a number';
  }
  return undefined;
}

/** The client drops a file that does not parse, and the hooks before a tool if one of them is invalid. */
export function registersHook(settings: string | undefined, event: string, mark = OURS): boolean {
  if (!settings?.includes('cuite')) return false;
  const groups = listAt(parsedOrNothing(JSON.parse, settings), 'hooks', event);
  const hooks = groups.flatMap((group) => listAt(group, 'hooks'));
  return (
    hooks.some((hook) => mark.test(textAt(hook, 'command') ?? '')) &&
    !(precedesTool(event) && groups.some(faultOfGroup))
  );
}
