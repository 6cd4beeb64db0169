// Plans the install in the client's user folder, and its removal. No step touches a repository.
import { cpSync, rmSync } from 'node:fs';
import { USER_MARK } from '../../clients/hook-settings.ts';
import { MAIN_CLIENT } from '../../clients/table.ts';
import { MANIFEST } from '../../core/layout.ts';
import { describeProblem } from '../../core/problem.ts';
import { parseChecksums } from '../../machine/checksums.ts';
import type { Project } from '../../project/project.ts';
import { entryAt, filesIn, isSameFile } from '../install/disk.ts';
import { LAUNCHER, place, removeFiles } from '../install/framework-copy.ts';
import { type SettingsText, withOurHooks, withoutOurHooks } from '../install/hook-entries.ts';
import { ENTRY, QUIET_ENTRY } from '../install/installed-form.ts';
import { withStarterPermissions } from '../install/permissions.ts';
import { loadingFaults } from '../install/settings-files.ts';
import { starterText } from '../install/starters.ts';
import { listed, readOrRefuse, type Step } from '../install/step.ts';
import { CliError } from '../terminal.ts';
import { editPolicyFile, userFramework, userSettings, userVersion } from './files.ts';

export function readUserSettings(project: Project): SettingsText {
  const file = userSettings(project);
  return { file, text: readOrRefuse(project, file), oldScripts: [], groups: MAIN_CLIENT.userGroups(), mark: USER_MARK };
}

/** The edit is tried now, so that its faults come before any change. */
function editingSettings(project: Project, summary: string, edit: (settings: SettingsText) => string): Step[] {
  const settings = readUserSettings(project);
  if (edit(settings) === settings.text) return [];
  const apply = (): void => {
    const stamp = project.machine.now().toISOString().replaceAll(':', '-');
    const backup = `${project.clientFolder()}/.cache/cuite/backups/${stamp}/settings.json`;
    if (settings.text !== '') cpSync(settings.file, backup, { dereference: true, force: false });
    editPolicyFile(project, settings.file, (text) => edit({ ...settings, text }));
  };
  return [{ summary: `${summary} ${settings.file}`, files: [], apply }];
}

/** What an earlier install brought. Anything else in the folder is the user's. */
function broughtFiles(project: Project): string[] {
  const listedFiles = parseChecksums(project.readText(`${userFramework(project)}/${MANIFEST}`) ?? '');
  const isBrought = (file: string): boolean => listedFiles.has(file) || [MANIFEST, ENTRY, QUIET_ENTRY].includes(file);
  return filesIn(userFramework(project)).filter(isBrought);
}

const promptsIn = (framework: string): string[] =>
  filesIn(framework).filter((file) => /^(agents|commands)\//.test(file));

/** Our copies of the commands and agents, by their names under the user's folder. */
const ourPrompts = (project: Project): string[] =>
  promptsIn(userFramework(project)).filter(
    (file) =>
      project.readText(`${project.clientFolder()}/${file}`) === project.readText(`${userFramework(project)}/${file}`),
  );

/** These come before the framework changes, which is how our copies are told from the user's own files. */
export function planUserPrompts(project: Project, source: string): { steps: Step[]; own: string[] } {
  const [folder, ours, shipped] = [project.clientFolder(), ourPrompts(project), promptsIn(source)];
  const differing = shipped.filter(
    (file) => project.readText(`${folder}/${file}`) !== project.readText(`${source}/${file}`),
  );
  const due = differing.filter((file) => ours.includes(file) || !entryAt(`${folder}/${file}`));
  const retired = ours.filter((file) => !shipped.includes(file));
  const apply = (): void => {
    for (const file of due) place(`${source}/${file}`, `${folder}/${file}`);
    for (const file of retired) rmSync(`${folder}/${file}`);
  };
  return {
    steps:
      due.length + retired.length > 0
        ? [{ summary: `put the commands and agents in ${folder}`, files: [], apply }]
        : [],
    own: differing.filter((file) => !due.includes(file)).map((file) => `${folder}/${file}`),
  };
}

function planUserFramework(project: Project, source: string): Step[] {
  const target = userFramework(project);
  if (filesIn(target).length > 0 && !userVersion(project) && broughtFiles(project).length === 0)
    throw new CliError(`${target} holds something else. Move it away and try again.`);
  const shipped = filesIn(source);
  // The launcher holds the key of the code cache, so it comes after the code.
  const changed = shipped
    .filter((file) => !isSameFile(`${source}/${file}`, `${target}/${file}`))
    .sort((a, b) => Number(a === LAUNCHER) - Number(b === LAUNCHER));
  const stale = broughtFiles(project).filter((file) => !shipped.includes(file));
  const apply = (): void => {
    for (const file of changed) place(`${source}/${file}`, `${target}/${file}`);
    removeFiles(target, stale);
  };
  return changed.length + stale.length > 0
    ? [{ summary: `copy version ${CUITE_VERSION} to ${target}`, files: [], apply }]
    : [];
}

const USER_TUNING_HEAD =
  '# cuite tuning for all of your repositories. A project can tighten what you set here, but not loosen it.\n# So most lines are left to the projects. Remove the # to set one.\n';

function planUserTuning(project: Project, source: string): Step[] {
  const file = `${project.clientFolder()}/tuning.conf`;
  if (entryAt(file)) return [];
  const text = starterText(source, 'tuning.conf')
    .replace(/^.*\n/, USER_TUNING_HEAD)
    .replace(/^(?!security\.approvals|git\.enforce)(?=\w)/gm, '# ');
  return [
    { summary: `create ${file}`, files: [], apply: () => editPolicyFile(project, file, (found) => found || text) },
  ];
}

export function planUserHooks(project: Project): Step[] {
  const faults = loadingFaults(project, readUserSettings(project));
  if (faults.length > 0) throw new CliError(`${faults.map(describeProblem).join('\n')} Nothing was changed.`);
  return editingSettings(project, 'register the hooks in', withOurHooks);
}

/** The hooks come last: without the framework they would stop every tool. */
export const planUserInstall = (project: Project, source: string, withPermissions: boolean): Step[] => [
  ...planUserPrompts(project, source).steps,
  ...planUserFramework(project, source),
  ...planUserTuning(project, source),
  ...(withPermissions
    ? editingSettings(project, 'allow the default hosts and the routine cuite commands in', ({ text, file }) =>
        withStarterPermissions(text, file),
      )
    : []),
  ...planUserHooks(project),
];

export function planUserRemoval(project: Project): Step[] {
  const [folder, prompts, brought] = [project.clientFolder(), ourPrompts(project), broughtFiles(project)];
  const removing = (summary: string, files: readonly string[], apply: () => void): Step[] =>
    files.length > 0 ? [{ summary, files: [], apply }] : [];
  return [
    ...editingSettings(project, 'remove the hooks from', withoutOurHooks),
    ...removing(`remove ${listed(prompts)} from ${folder}`, prompts, () => {
      for (const file of prompts) rmSync(`${folder}/${file}`);
    }),
    ...removing(`remove ${userFramework(project)}`, brought, () => removeFiles(userFramework(project), brought)),
  ];
}
