// Where two installs are registered for an event, says which of them answers.

import { registersHook, USER_MARK } from '../clients/hook-settings.ts';
import { FRAMEWORK, MANIFEST, SETTINGS, sessionFile, VARIABLES } from '../core/layout.ts';
import { textAt } from '../core/text/data.ts';
import type { Machine } from '../machine/machine.ts';
import { hookStoppers, localSettingsFiles } from '../policy/client-settings.ts';
import { openProject, type Project } from '../project/project.ts';
import { applyChange } from '../project/state/apply-change.ts';

/** One that `adds` runs beside a release that knows no layers, and says only what that would miss. */
export type InstallRole = 'answers' | 'quiet' | 'adds';

export const hasUserInstall = ({ clientFolder, exists, readText }: Project, event = 'PreToolUse'): boolean =>
  exists(`${clientFolder()}/cuite/hooks/run.sh`) &&
  registersHook(readText(`${clientFolder()}/settings.json`), event, USER_MARK);

/** From a subfolder, the client loads the root's local settings but not its shared ones. */
const hasProjectInstall = (project: Project, event: string): boolean =>
  [`${project.start}/${FRAMEWORK}`, FRAMEWORK].some((folder) => project.exists(`${folder}/hooks/run.sh`)) &&
  [`${project.start}/${SETTINGS}`, ...localSettingsFiles(project)].some((file) =>
    registersHook(project.readText(file), event),
  );

/**
 * The project's install comes first, then the user's, then the plugin. But settings on the disk need not be settings
 * that the client has loaded, so each notes that it heard the session start. In doubt, both answer.
 */
export function roleOf(machine: Machine, cwd: string, payload: unknown): InstallRole {
  const { env, home, files } = machine;
  const install = env.CUITE_INSTALL || 'project';
  const event = textAt(payload, 'hook_event_name') ?? '';
  const isStart = event === 'SessionStart' && textAt(payload, 'source') !== 'compact';
  if (env.CUITE_CLIENT) return 'answers';
  if (install === 'project' && !isStart && !files.exists(`${env[VARIABLES.config] || `${home}/.claude`}/cuite`))
    return 'answers';

  const project = openProject(machine, cwd);
  const noteOf = (name: string): string =>
    sessionFile(textAt(payload, 'session_id') ?? '', `started-${name}-${env[VARIABLES.pid]}`);
  const hasStarted = (name: string): boolean => project.exists(noteOf(name));
  function note(name: string): void {
    try {
      if (isStart && env[VARIABLES.pid]) applyChange(project, { kind: 'write', file: noteOf(name), text: '' });
    } catch {
      // The settings then decide alone, and `commit` reports such a disk.
    }
  }

  if (install === 'kept')
    return (isStart || hasStarted('user')) && hasUserInstall(project, event) ? 'quiet' : 'answers';
  note(install);
  if (install === 'project') {
    const cameLate = !isStart && hasStarted('user') && !hasStarted('project');
    return cameLate && hasUserInstall(project, event) ? 'quiet' : 'answers';
  }
  if (install === 'plugin' && hookStoppers(machine).length > 0) return 'answers';
  if (install === 'plugin' && hasUserInstall(project, event)) return 'quiet';
  if (!hasProjectInstall(project, event)) {
    note('alone');
    return 'answers';
  }
  if (!project.exists(`${FRAMEWORK}/${MANIFEST}`)) return hasStarted('alone') ? 'answers' : 'adds';
  return isStart || hasStarted('project') || !hasStarted(install) ? 'quiet' : 'answers';
}

/** Local settings outlast a checkout, and so do the hooks in them. */
export const isRegisteredLocally = (project: Project): boolean =>
  localSettingsFiles(project).some((file) => registersHook(project.readText(file), 'PreToolUse'));
