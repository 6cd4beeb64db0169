// Pipes a client's own payloads through the hook commands that it would run.

import type { Client } from '../../clients/client.ts';
import { SETTINGS } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import { ourEntries } from '../install/hook-entries.ts';
import { hookShell } from '../install/hook-shell.ts';
import { runProbes } from '../install/live-check.ts';
import { readSettings } from '../install/settings-files.ts';
import { readHookFile } from './hook-files.ts';

export const probeClient = (project: Project, client: Client): ReturnType<typeof runProbes> =>
  runProbes(
    project,
    ourEntries(readHookFile(project, client) ?? readSettings(project, SETTINGS)),
    client.setup(project.user()).probes,
    hookShell(project.machine, false),
  );
