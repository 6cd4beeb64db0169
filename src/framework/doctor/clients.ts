// Checks that the other clients would load the hooks, and that these decide on their payloads.

import type { Client } from '../../clients/client.ts';
import { otherClients } from '../../clients/table.ts';
import { jsonc, parseToml } from '../../core/libraries.ts';
import { parsedOrNothing } from '../../core/text/data.ts';
import type { Project } from '../../project/project.ts';
import { smallText } from '../../project/small-text.ts';
import { unguardedClients } from '../clients/choose.ts';
import { checkLoadable, fileOf, isRegistered, planClientHooks, readHookFile } from '../clients/hook-files.ts';
import { probeClient } from '../clients/proof.ts';
import { hookDifference } from '../install/hook-entries.ts';
import { runSteps } from '../install/step.ts';
import type { Cli } from '../terminal.ts';
import { attempt, type Check, passed } from './check.ts';

function checkEntries(cli: Cli, project: Project, client: Client): Check[] {
  const settings = readHookFile(project, client);
  if (!settings) return [];
  checkLoadable(project, client, settings);
  const { outdated, missing } = hookDifference(settings);
  if (outdated.length + missing.length === 0) return [];
  const message = `cuite's entries in ${settings.file} are changed or incomplete.`;
  const mend = (): Promise<void> => runSteps(cli, planClientHooks(project, client));
  return [{ id: `clients.${client.name}`, severity: 'medium', message, advice: 'Run "cuite init".', mend }];
}

function checkSwitches(project: Project, client: Client): Check[] {
  const { switches, trustNote, trust } = client.setup(project.user());
  const textOf = (file: string): string => smallText(project, project.paths.resolve(project.root, file));
  const off = (switches?.files ?? []).flatMap((file): Check[] => {
    const settings = parsedOrNothing(file.endsWith('.toml') ? parseToml : jsonc().parse, textOf(file));
    const setting = switches?.offBy(settings, project.root);
    const message = `${setting} in ${file} switches hooks off for ${client.title}.`;
    return setting
      ? [{ id: `clients.${client.name}.disabled`, severity: 'high', message, advice: 'Remove the setting.' }]
      : [];
  });
  // Someone without that file does not use the client.
  const noted = trustNote && textOf(trustNote.file);
  if (!noted || noted.includes(trustNote.text(project.root))) return off;
  const message = `Your ${client.title} settings do not show these hooks as trusted.`;
  return [...off, { id: `clients.${client.name}.trust`, severity: 'low', message, advice: trust }];
}

function checkClient(cli: Cli, project: Project, client: Client, withProbes: boolean): Check[] {
  const [id, { title }] = [`clients.${client.name}`, client];
  const faults = [...checkEntries(cli, project, client), ...checkSwitches(project, client)];
  if (!withProbes) return faults;
  const results = probeClient(project, client);
  const fault = results.find((one) => one.fault)?.fault;
  if (fault) return [...faults, { id, severity: 'high', message: `The hook for ${title} does not work: ${fault}` }];
  return [...faults, passed(id, `For ${title}, the hook ${results.map(({ probe }) => probe.proves).join(' and ')}.`)];
}

export const checkClients = (cli: Cli, project: Project, withProbes: boolean): Check[] => [
  ...otherClients()
    .filter((client) => !fileOf(project, client) || isRegistered(project, client))
    .flatMap((client) => attempt(`clients.${client.name}`, () => checkClient(cli, project, client, withProbes))),
  ...unguardedClients(project).map(
    (client): Check => ({
      id: `clients.${client.name}`,
      severity: 'low',
      message: `This project has files for ${client.title}, which is not guarded.`,
      advice: `Run "cuite init --client ${client.name}".`,
    }),
  ),
];
