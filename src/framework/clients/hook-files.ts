// Plans the changes to the hook files that clients have of their own.

import { readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import type { Client } from '../../clients/client.ts';
import { otherClients } from '../../clients/table.ts';
import { FRAMEWORK } from '../../core/layout.ts';
import { jsonc } from '../../core/libraries.ts';
import { quote } from '../../core/text/quote.ts';
import { decode } from '../../machine/encoding.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { entryAt } from '../install/disk.ts';
import { type SettingsText, withOurHooks, withoutOurHooks } from '../install/hook-entries.ts';
import { editing, readOrRefuse, type Step } from '../install/step.ts';
import { lineOfValue, readJsonObject } from '../json-edit.ts';
import { CliError } from '../terminal.ts';

export const fileOf = (project: Project, client: Client): string | undefined => client.setup(project.user()).own?.file;

/** By its text alone, so that a broken file of a client that we do not guard stops nothing. */
export function isRegistered(project: Project, client: Client): boolean {
  const file = fileOf(project, client);
  const isFile = file !== undefined && project.machine.files.info(`${project.root}/${file}`)?.kind === 'file';
  return isFile && (project.readText(file) ?? '').replaceAll('\\/', '/').includes(`${FRAMEWORK}/hooks/client.sh`);
}

/** `undefined` for a client that has no file of its own. */
export function readHookFile(project: Project, client: Client): SettingsText | undefined {
  const { own } = client.setup(project.user());
  return own && { ...own, text: readOrRefuse(project, own.file), oldScripts: [] };
}

/** Throws if the client would skip the file, and our hooks with it. */
export function checkLoadable(project: Project, client: Client, { file, text, takesComments }: SettingsText): void {
  if (text === '') return;
  const { title } = client;
  const { encoding, bom } = decode(readFileSync(`${project.root}/${file}`));
  if (bom || encoding.startsWith('utf16'))
    throw new CliError(`${file}:1: ${title} cannot read this encoding. Save it as UTF-8 without a byte-order mark.`);
  const keys = Object.keys(readJsonObject(takesComments ? jsonc().stripComments(text, ' ') : text, file));
  const stray = keys.find((key) => client.setup(project.user()).own?.onlyKeys?.includes(key) === false);
  if (stray === undefined) return;
  const place = `${file}:${lineOfValue(text, [stray])}`;
  throw new CliError(`${place}: ${title} skips a file with ${quote(stray)} at its top. Events belong under "hooks".`);
}

const withBackup = (step: Step): Step => ({ ...step, replaces: step.files });

export function planClientHooks(project: Project, client: Client): Step[] {
  const settings = readHookFile(project, client);
  if (!settings) return [];
  checkLoadable(project, client, settings);
  const summary = `${isRegistered(project, client) ? 'update' : 'register'} the hooks in ${settings.file}`;
  return editing(project, settings.file, summary, (text) => withOurHooks({ ...settings, text })).map(withBackup);
}

function planRemovalFrom(project: Project, settings: SettingsText): Step[] {
  const { file } = settings;
  const path = `${project.root}/${file}`;
  if (!/^\s*\{\s*\}\s*$/.test(withoutOurHooks(settings)) || !entryAt(path)?.isFile()) {
    const summary = `remove the hooks of ${FRAMEWORK} from ${file}`;
    return editing(project, file, summary, (text) => withoutOurHooks({ ...settings, text })).map(withBackup);
  }
  const apply = (): void => {
    rmSync(path);
    if (entryAt(parentOf(path))?.isDirectory() && readdirSync(parentOf(path)).length === 0) rmdirSync(parentOf(path));
  };
  return [{ summary: `remove ${file}, which holds only cuite's hooks`, files: [file], apply }];
}

export const planClientRemoval = (project: Project): Step[] =>
  otherClients().flatMap((client) => {
    const settings = isRegistered(project, client) && readHookFile(project, client);
    return settings ? planRemovalFrom(project, settings) : [];
  });

export const registeredHookFiles = (project: Project): string[] =>
  otherClients().flatMap((client) => (isRegistered(project, client) && fileOf(project, client)) || []);
