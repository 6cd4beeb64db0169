// Where two installs are registered for an event, says which one keeps quiet.

import { registersHook } from '../clients/hook-settings.ts';
import { FRAMEWORK, LOCAL_SETTINGS, SETTINGS } from '../core/layout.ts';
import type { Project } from '../project/project.ts';

/** From a subfolder, the client loads the root's local settings but not its shared ones. In doubt, the plugin answers. */
export const isLeftToProject = ({ machine, start, exists, readText }: Project, event: string): boolean =>
  machine.env.CUITE_INSTALL === 'plugin' &&
  [`${start}/${FRAMEWORK}`, FRAMEWORK].some(exists) &&
  [`${start}/${SETTINGS}`, LOCAL_SETTINGS].some((file) => registersHook(readText(file), event));
