// Plans the changes to the client's settings files.
import { readFileSync } from 'node:fs';
import { FRAMEWORK, LOCAL_SETTINGS, SETTINGS } from '../../core/layout.ts';
import { describeProblem, type Problem } from '../../core/problem.ts';
import { decode } from '../../machine/encoding.ts';
import type { Project } from '../../project/project.ts';
import { CliError } from '../terminal.ts';
import { OLD_SCRIPTS } from './cuite-files.ts';
import { invalidEntries, ourEntries, type SettingsText, withOurHooks, withoutOurHooks } from './hook-entries.ts';
import { isStandIn, placeInFramework } from './link-facts.ts';
import { editing, readOrRefuse, type Step } from './step.ts';

export function readSettings(project: Project, file: string): SettingsText {
  const isFrameworks = (script: string): boolean =>
    !project.exists(`.claude/${script}`) ||
    placeInFramework(project, script) !== undefined ||
    isStandIn(project, script);
  const oldScripts = OLD_SCRIPTS.filter((name) => isFrameworks(`hooks/${name}`));
  return { file, text: readOrRefuse(project, file), oldScripts };
}

/** The project's settings, and the local ones if they hold our hooks. */
export const registeredFiles = (project: Project): string[] => [
  SETTINGS,
  ...(ourEntries(readSettings(project, LOCAL_SETTINGS)).length > 0 ? [LOCAL_SETTINGS] : []),
];

/** What would keep the client from loading our hooks from this file. */
export function loadingFaults({ root, paths }: Project, settings: SettingsText): Problem[] {
  const { file, text } = settings;
  if (text === '') return [];
  const { encoding, bom } = decode(readFileSync(paths.resolve(root, file)));
  const isUnreadable = encoding === 'utf16be' || (encoding === 'utf16le' && !bom);
  const message = 'is in a form of UTF-16 that Claude Code does not read. Save it as UTF-8.';
  return [...(isUnreadable ? [{ file, line: 1, message }] : []), ...invalidEntries(settings)];
}

const withBackup = (steps: readonly Step[]): Step[] => steps.map((step) => ({ ...step, replaces: step.files }));

export function planHooks(project: Project, file: string): Step[] {
  const settings = readSettings(project, file);
  const faults = loadingFaults(project, settings);
  if (faults.length > 0) throw new CliError(`${faults.map(describeProblem).join('\n')} Nothing was changed.`);
  const summary = `${ourEntries(settings).length > 0 ? 'update' : 'register'} the hooks in ${file}`;
  return withBackup(editing(project, file, summary, (text) => withOurHooks({ ...settings, text })));
}

export function planHookRemoval(project: Project, file: string): Step[] {
  const settings = readSettings(project, file);
  const summary = `remove the hooks of ${FRAMEWORK} from ${file}`;
  return withBackup(editing(project, file, summary, (text) => withoutOurHooks({ ...settings, text })));
}
