// `cuite unblock`: takes entries off the block list.

import { hostOf } from '../../core/hosts.ts';
import { quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { CliError } from '../../framework/terminal.ts';
import { editPolicyFile, type LayerFlags, meansUser } from '../../framework/user/files.ts';
import {
  blockedAddress,
  type Listable,
  parseBlockList,
  sameSubject,
  withoutBlockEntry,
} from '../../policy/block-list.ts';
import { layerIn } from '../../policy/layers.ts';
import { openProject } from '../../project/project.ts';
import { example, type Verb } from '../verb.ts';
import { SUBJECT_HELP, subjectFrom, withoutHostPrefix } from './subject.ts';

/** Unblocking a host also unblocks its pages. */
const undoes = (given: Listable, listed: Listable): boolean =>
  sameSubject(given, listed) || (given.kind === 'host' && listed.kind === 'url' && hostOf(listed.name) === given.name);

export const unblock: Verb = (parent, cli) => {
  parent
    .command('unblock')
    .description('Take a host, a page or a package off the block list')
    .argument('<entry>', SUBJECT_HELP)
    .option('--user', 'for all of your repositories; the default where only your own install guards this one')
    .option('--project', 'for this repository')
    .addHelpText('after', example('cuite unblock docs.example.com'))
    .action((entry: string, flags: LayerFlags) => {
      const project = cli.project();
      const subject = subjectFrom(entry);
      const host = subject.kind === 'package' ? undefined : hostOf(withoutHostPrefix(entry));
      const lists = [
        ...(meansUser(project, flags) ? layerIn('user', project.clientFolder()).blockLists : []),
        ...(flags.user ? [] : layerIn('project', '.claude').blockLists),
      ];
      const entries = lists.flatMap((file) => project.readWith(file, parseBlockList).map((one) => ({ ...one, file })));
      // A page may have been listed by its host.
      const covering = entries.filter(
        (listed) => subject.kind === 'url' && listed.subject.kind === 'host' && listed.subject.name === host,
      );
      const removed = [...entries.filter((listed) => undoes(subject, listed.subject)), ...covering];
      const update = (text: string): string =>
        removed.reduce((rest, listed) => withoutBlockEntry(rest, listed.subject), text);
      for (const file of new Set(removed.map((listed) => listed.file))) editPolicyFile(project, file, update);
      for (const { written } of removed) cli.print(`${quote(written)} is no longer blocked.`);

      const left = openProject(project.machine, cli.cwd).policy.blockList();
      const remaining = host
        ? blockedAddress(left, host, withoutHostPrefix(entry))
        : left.find((listed) => sameSubject(subject, listed.subject));
      if (remaining) {
        const way = {
          machine: 'Ask its administrator.',
          user: 'Unblock that entry, with --user.',
          project: 'Unblock that entry.',
        };
        const where = remaining.layer === 'project' ? '' : ` in ${remaining.file}`;
        throw new CliError(
          `${quote(entry)} is still covered by ${quote(remaining.written)}${where}. ${way[remaining.layer]}`,
        );
      }
      const advice = didYouMean(
        entry,
        entries.map(({ written }) => written),
      );
      if (removed.length === 0) throw new CliError(`${quote(entry)} is not in ${lists[0]}.${advice}`);
    });
};
