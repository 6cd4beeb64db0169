// Finds, adds and removes our entries in the text of a settings file, and leaves every other byte.

import { isDeepStrictEqual } from 'node:util';
import { faultOfGroup, type HookGroup } from '../../clients/hook-settings.ts';
import { MAIN_CLIENT } from '../../clients/table.ts';
import { precedesTool } from '../../core/event.ts';
import { jsonc } from '../../core/libraries.ts';
import type { Problem } from '../../core/problem.ts';
import { isRecord, textAt } from '../../core/text/data.ts';
import { lineOfValue, readJsonObject, withItems, without } from '../json-edit.ts';

export interface HookEntry {
  readonly event: string;
  readonly matcher?: string;
  readonly command: string;
  readonly commandWindows?: string;
}

interface PlacedEntry extends HookEntry {
  readonly groupIndex: number;
  readonly hookIndex: number;
  /** Whether it is exactly what this version registers. */
  readonly isCurrent: boolean;
}

export interface SettingsText {
  readonly file: string;
  readonly text: string;
  /** The old script names that are the framework's here. A user's own script may share such a name. */
  readonly oldScripts: readonly string[];
  /** What to register, for a client other than Claude Code. */
  readonly groups?: readonly [event: string, group: HookGroup][];
  readonly takesComments?: boolean;
  /** What marks our commands, in the user's settings. */
  readonly mark?: RegExp;
}

const OURS = /\.claude\/cuite\/hooks\/((run|start)\.sh"? [A-Z]|client\.sh)/;
const OLD_FORM =
  /^(?:cd "?\$\{?CLAUDE_PROJECT_DIR\}?"? && )?(?:(?:ba)?sh +)?["']?(?:\$\{?CLAUDE_PROJECT_DIR\}?"?\/|\.\/)?\.claude\/(?:cuite\/)?hooks\/([\w-]+\.sh)["']?$/;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const hooksIn = (group: unknown): unknown[] => listOf(isRecord(group) ? group.hooks : undefined);

function eventsIn(text: string, { file, takesComments }: SettingsText): Record<string, unknown> {
  const { hooks } = readJsonObject(takesComments ? jsonc().stripComments(text, ' ') : text, file);
  return isRecord(hooks) ? hooks : {};
}

export function ourEntries(settings: SettingsText): PlacedEntry[] {
  const { text, oldScripts } = settings;
  const wanted = new Map(settings.groups ?? MAIN_CLIENT.setup().own.groups);
  const isOurs = (command: string): boolean =>
    (settings.mark ?? OURS).test(command) || oldScripts.includes(OLD_FORM.exec(command.trim())?.[1] ?? '');
  return Object.entries(eventsIn(text, settings)).flatMap(([event, groups]) =>
    listOf(groups).flatMap((group, groupIndex) =>
      hooksIn(group).flatMap((hook, hookIndex) => {
        if (!isRecord(hook) || typeof hook.command !== 'string' || !isOurs(hook.command)) return [];
        const { matcher } = group as HookGroup;
        const current = wanted.get(event);
        const isCurrent = (matcher || undefined) === current?.matcher && isDeepStrictEqual(hook, current?.hooks[0]);
        return [
          {
            event,
            matcher,
            command: hook.command,
            commandWindows: textAt(hook, 'commandWindows'),
            groupIndex,
            hookIndex,
            isCurrent,
          },
        ];
      }),
    ),
  );
}

/** Also takes away the groups and events that are left empty. */
function withoutEntries(settings: SettingsText, entries: readonly PlacedEntry[]): string {
  return entries.reduceRight((shorter, { event, groupIndex, hookIndex }) => {
    const groups = listOf(eventsIn(shorter, settings)[event]);
    if (hooksIn(groups[groupIndex]).length > 1)
      return without(shorter, ['hooks', event, groupIndex, 'hooks', hookIndex]);
    return without(shorter, groups.length > 1 ? ['hooks', event, groupIndex] : ['hooks', event]);
  }, settings.text);
}

export function hookDifference(settings: SettingsText): { outdated: PlacedEntry[]; missing: [string, HookGroup][] } {
  const entries = ourEntries(settings);
  const currentFor = (name: string): PlacedEntry | undefined =>
    entries.find(({ event, isCurrent }) => event === name && isCurrent);
  return {
    outdated: entries.filter((entry) => entry !== currentFor(entry.event)),
    missing: (settings.groups ?? MAIN_CLIENT.setup().own.groups).filter(([event]) => !currentFor(event)),
  };
}

export function withOurHooks(settings: SettingsText): string {
  const { outdated, missing } = hookDifference(settings);
  return missing.reduce(
    (text, [event, group]) => withItems(text, ['hooks', event], [group], settings.file),
    withoutEntries(settings, outdated),
  );
}

export function withoutOurHooks(settings: SettingsText): string {
  const text = withoutEntries(settings, ourEntries(settings));
  const isEmptied = text !== settings.text && Object.keys(eventsIn(text, settings)).length === 0;
  return isEmptied ? without(text, ['hooks']) : text;
}

/** One invalid entry makes the client drop the event's valid hooks too, ours among them, without a word. */
export const invalidEntries = (settings: SettingsText): Problem[] =>
  Object.entries(eventsIn(settings.text, settings))
    .filter(([event]) => precedesTool(event))
    .flatMap(([event, groups]) =>
      listOf(groups).flatMap((group, index) => {
        const fault = faultOfGroup(group);
        const message = `this ${event} entry ${fault}, so Claude Code would drop the guard with it.`;
        return fault
          ? [{ file: settings.file, line: lineOfValue(settings.text, ['hooks', event, index]), message }]
          : [];
      }),
    );
