// Pipes a client's own payloads through the hook commands that it would run.

import { SETTINGS } from '../../clients/claude/folders.ts';
import type { OtherName } from '../../clients/others/recognise.ts';
import { REGISTRATIONS } from '../../clients/others/registration.ts';
import type { Project } from '../../project/project.ts';
import { ourEntries } from '../install/hook-entries.ts';
import { hookShell } from '../install/hook-shell.ts';
import { runProbes } from '../install/live-check.ts';
import { readSettings } from '../install/settings-files.ts';
import { readHookFile } from './hook-files.ts';

export const probeClient = (project: Project, name: OtherName): ReturnType<typeof runProbes> =>
  runProbes(
    project,
    ourEntries(readHookFile(project, name) ?? readSettings(project, SETTINGS)),
    REGISTRATIONS[name].probes,
    hookShell(project.machine, false),
  );
