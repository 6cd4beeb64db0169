// `cuite block`: adds to the block list.

import { hasOneOwner, isLoopback } from '../../core/hosts.ts';
import { BLOCK_LIST, PRIVATE_BLOCK_LIST } from '../../core/layout.ts';
import { quote } from '../../core/text/quote.ts';
import { CliError, EXIT } from '../../framework/terminal.ts';
import { editPolicyFile, type LayerFlags, meansUser } from '../../framework/user/files.ts';
import { parseBlockList, sameSubject, withBlockEntry } from '../../policy/block-list.ts';
import { layerIn } from '../../policy/layers.ts';
import { example, type Verb } from '../verb.ts';
import { SUBJECT_HELP, unmistakableSubject, withoutHostPrefix } from './subject.ts';

export const block: Verb = (parent, cli) => {
  parent
    .command('block')
    .description('Put a host, a page or a package on the block list, or confirm an automatic entry')
    .argument('<entry>', SUBJECT_HELP)
    .argument('[reason...]', 'why it is listed')
    .option('--reason <text>', 'the same, as a flag')
    .option('--user', 'for all of your repositories; the default where only your own install guards this one')
    .option('--project', 'for this repository')
    .addHelpText('after', example('cuite block bad.example "serves malware"', 'cuite block npm:left-pad'))
    .action((entry: string, words: string[], flags: LayerFlags & { reason?: string }) => {
      const subject = unmistakableSubject(entry);
      const { kind, name } = subject;
      if (kind === 'host' && isLoopback(name))
        throw new CliError('Loopback is always allowed, so it cannot be blocked.', EXIT.usage);
      if (kind === 'host' && !hasOneOwner(name)) {
        cli.warn(`${quote(name)} is a suffix that many owners share. Every host under it is blocked.`);
      }
      const project = cli.project();
      const file = meansUser(project, flags) ? layerIn('user', project.clientFolder()).blockLists[0] : BLOCK_LIST;
      const automatic = [file, PRIVATE_BLOCK_LIST]
        .flatMap((list) => project.readWith(list, parseBlockList))
        .find((listed) => listed.isAutomatic && sameSubject(subject, listed.subject));
      const reason = flags.reason ?? (words.join(' ') || automatic?.reason || 'blocked by hand');
      const written = kind === 'host' ? name : withoutHostPrefix(entry);
      const update = (text: string): string =>
        withBlockEntry(text, written, automatic ? `confirmed: ${reason}` : reason, cli.machine.now());
      const hasChanged = editPolicyFile(project, file, update);
      const state = !hasChanged ? 'already' : automatic ? 'confirmed, and now stays' : 'now';
      cli.print(`${quote(entry)} is ${state} in ${file}.`);
    });
};
