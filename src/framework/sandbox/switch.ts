// Writes the sandbox into the local settings, notes what it wrote, and takes exactly that out again.
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { LOCAL_SETTINGS, SANDBOX_NOTE } from '../../core/layout.ts';
import { jsonc } from '../../core/libraries.ts';
import { at, listAt } from '../../core/text/data.ts';
import type { Project } from '../../project/project.ts';
import { absolutePath } from '../../project/sandbox/in-force.ts';
import { applyChange } from '../../project/state/apply-change.ts';
import { readState } from '../../project/state/stored.ts';
import { tryGit } from '../git.ts';
import { readOrRefuse } from '../install/step.ts';
import { readJsonObject, withItems, withMember, without } from '../json-edit.ts';
import { CliError } from '../terminal.ts';
import { inProjectStyle } from '../tools/json-layout.ts';
import { type SandboxLists, type ToolsInUse, wantedLists } from './wanted.ts';

interface ListItem {
  readonly list: string;
  readonly item: string;
}

export interface SandboxNote {
  readonly tools: ToolsInUse;
  /** The items that were added, which were not the user's already. */
  readonly items: readonly ListItem[];
  /** The members that were absent, outermost first. The file itself is ''. */
  readonly made: readonly string[];
  /** The switches that the user had set to false. */
  readonly flipped: readonly string[];
}

const MODEL: SandboxNote = {
  tools: { caches: [''], credentials: [''], hosts: [''] },
  items: [{ list: '', item: '' }],
  made: [''],
  flipped: [''],
};
/** Without the second, the client runs commands unconfined once a program that it needs is gone. */
const SWITCHES = ['sandbox.enabled', 'sandbox.failIfUnavailable'];
const EXCLUSION = `\n# cuite sandbox\n/${LOCAL_SETTINGS}\n`;

const valueAt = (text: string, name: string): unknown => at(readJsonObject(text, LOCAL_SETTINGS), ...name.split('.'));
const itemsAt = (text: string, name: string): unknown[] =>
  listAt(readJsonObject(text, LOCAL_SETTINGS), ...name.split('.'));
const withValue = (text: string, name: string, value: boolean): string =>
  jsonc().applyEdits(text, jsonc().modify(text, name.split('.'), value, {}));

export function readNote(project: Project): SandboxNote | undefined {
  const text = project.readText(SANDBOX_NOTE);
  const note = readState(MODEL, text);
  if (!text || note) return note;
  throw new CliError(`${SANDBOX_NOTE} is damaged. Remove it, and take "sandbox" out of ${LOCAL_SETTINGS} by hand.`);
}

const withoutItems = (written: string, items: readonly ListItem[]): string =>
  items.reduce((text, { list, item }) => {
    const index = itemsAt(text, list).indexOf(item);
    return index < 0 ? text : without(text, [...list.split('.'), index]);
  }, written);

/** What the settings lack, and what they hold of ours that the policy no longer wants. */
export function driftOf(text: string, note: SandboxNote, lists: SandboxLists): Record<'missing' | 'stale', ListItem[]> {
  const wanted = Object.entries(lists).flatMap(([name, items]) =>
    items.map((item) => ({ list: `sandbox.${name}`, item })),
  );
  const settings = readJsonObject(text, LOCAL_SETTINGS);
  const isThere = ({ list, item }: ListItem): boolean => listAt(settings, ...list.split('.')).includes(item);
  return {
    missing: wanted.filter((one) => !isThere(one)),
    stale: note.items.filter(
      (one) => isThere(one) && !wanted.some(({ list, item }) => list === one.list && item === one.item),
    ),
  };
}

const edit = (project: Project, update: (text: string) => string): boolean =>
  applyChange(project, {
    kind: 'update',
    file: LOCAL_SETTINGS,
    update: inProjectStyle(project, LOCAL_SETTINGS, update),
  });

/** Gives whether the settings changed. With `tools` it switches on; without, it only keeps the lists up to date. */
export function writeSandbox(project: Project, tools?: ToolsInUse): boolean {
  const before = readNote(project) ?? { tools: MODEL.tools, items: [], made: [], flipped: [] };
  const lists = wantedLists(project, tools ?? before.tools);
  const switches = tools ? SWITCHES : [];
  const isNew = !project.exists(LOCAL_SETTINGS);
  // The client passes over a folder that does not exist yet.
  for (const cache of tools?.caches ?? []) mkdirSync(absolutePath(project, cache), { recursive: true });
  const hasChanged = edit(project, (written) => {
    const { missing, stale } = driftOf(written, before, lists);
    const names = [...new Set([...switches, ...missing.map(({ list }) => list)])];
    const members = names.flatMap((name) => name.split('.').map((_, depth, all) => all.slice(0, depth + 1).join('.')));
    const flipped = switches.filter((name) => valueAt(written, name) === false);
    let text = flipped.reduce((edited, name) => withValue(edited, name, true), withoutItems(written, stale));
    for (const name of names) {
      const items = missing.flatMap(({ list, item }) => (list === name ? item : []));
      const path = name.split('.');
      text =
        items.length > 0 ? withItems(text, path, items, LOCAL_SETTINGS) : withMember(text, path, true, LOCAL_SETTINGS);
    }
    const absent = members.filter((name) => valueAt(written, name) === undefined);
    const note: SandboxNote = {
      tools: tools ?? before.tools,
      items: [
        ...before.items.filter((one) => !stale.includes(one) && itemsAt(written, one.list).includes(one.item)),
        ...missing,
      ],
      made: [...new Set([...(isNew ? [''] : []), ...before.made, ...absent])],
      flipped: [...new Set([...before.flipped, ...flipped])],
    };
    // First, so that a kill leaves nothing in the settings that is not noted.
    applyChange(project, { kind: 'write', file: SANDBOX_NOTE, text: JSON.stringify(note) });
    return text;
  });
  if (tools && project.repository && tryGit(project, ['check-ignore', '-q', LOCAL_SETTINGS]).status === 1) {
    mkdirSync(`${project.repository.gitFolder}/info`, { recursive: true });
    appendFileSync(`${project.repository.gitFolder}/info/exclude`, EXCLUSION);
  }
  return hasChanged;
}

export function removeSandbox(project: Project, { items, made, flipped }: SandboxNote): void {
  const isOurs = (value: unknown): boolean => value === true || /^(\[\]|\{\})$/.test(JSON.stringify(value));
  edit(project, (written) => {
    let text = withoutItems(written, items);
    for (const name of made.filter(Boolean).toReversed())
      if (isOurs(valueAt(text, name))) text = without(text, name.split('.'));
    return flipped.reduce(
      (edited, name) => (valueAt(edited, name) === true ? withValue(edited, name, false) : edited),
      text,
    );
  });
  const isEmptied = made.includes('') && /^\s*(\{\s*\})?\s*$/.test(readOrRefuse(project, LOCAL_SETTINGS));
  if (isEmptied) applyChange(project, { kind: 'remove', file: LOCAL_SETTINGS });
  // Settings that have been added since must stay out of git.
  const exclude = `${project.repository?.gitFolder}/info/exclude`;
  if ((isEmptied || !made.includes('')) && existsSync(exclude))
    writeFileSync(exclude, readFileSync(exclude, 'latin1').replace(EXCLUSION, ''), 'latin1');
  applyChange(project, { kind: 'remove', file: SANDBOX_NOTE });
}
