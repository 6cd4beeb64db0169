// Settles which other clients `init` sets up, and tells the user what is left to them.

import { posix } from 'node:path';
import type { Client } from '../../clients/client.ts';
import { clientNamed, MAIN_CLIENT, otherClients } from '../../clients/table.ts';
import { quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import type { Project } from '../../project/project.ts';
import { confirmed } from '../install/step.ts';
import { type Cli, CliError, EXIT, paint } from '../terminal.ts';
import { fileOf, isRegistered } from './hook-files.ts';
import { probeClient } from './proof.ts';

export function namedClients(written = ''): Client[] {
  const names = written.toLowerCase().split(/[\s,]+/);
  // Claude Code is always set up.
  const known = otherClients().map(({ name }) => name);
  return names.flatMap((name) => {
    const client = clientNamed(name);
    if (client || name === '') return client && client !== MAIN_CLIENT ? client : [];
    const advice = didYouMean(name, known) || ` Use ${known.join(', ')}, with commas between.`;
    throw new CliError(`${quote(name)} is not a client that cuite supports.${advice}`, EXIT.usage);
  });
}

/** The clients whose folder shows that someone here uses them, and which have none of our hooks. */
export const unguardedClients = (project: Project): Client[] =>
  otherClients().filter((client) => {
    const file = fileOf(project, client);
    const folder = file && project.machine.files.info(`${project.root}/${posix.dirname(file)}`);
    return folder && folder.kind === 'folder' && !isRegistered(project, client);
  });

/** Those named, those that are set up already, and those that the user agrees to. */
export async function chooseClients(project: Project, written: string | undefined, mayAsk: boolean): Promise<Client[]> {
  const chosen = [...namedClients(written), ...otherClients().filter((client) => isRegistered(project, client))];
  for (const client of mayAsk && written === undefined ? unguardedClients(project) : []) {
    const question = `This project has files for ${client.title}. Guard it too, in ${fileOf(project, client)}?`;
    if (await confirmed(question)) chosen.push(client);
  }
  return [...new Set(chosen)];
}

export function reportClients(cli: Cli, project: Project, chosen: readonly Client[]): void {
  for (const client of chosen) {
    const { title } = client;
    const fault = probeClient(project, client).find((one) => one.fault)?.fault;
    if (fault) throw new CliError(`The hook for ${title} does not work: ${fault}`);
    cli.print(`${paint.green(`The hooks answer ${title}.`)} ${client.setup(project.user()).trust}`);
  }
  for (const client of unguardedClients(project)) {
    const note = `This project has files for ${client.title}, which is not guarded.`;
    cli.print(`${paint.yellow('!')} ${note} "cuite init --client ${client.name}" adds its hooks.`);
  }
}
