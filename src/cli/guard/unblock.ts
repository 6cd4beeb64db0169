// `cuite unblock`: takes entries off the block list.

import { hostOf } from '../../core/hosts.ts';
import { BLOCK_LIST } from '../../core/layout.ts';
import { quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { CliError } from '../../framework/terminal.ts';
import {
  blockedAddress,
  type Listable,
  parseBlockList,
  sameSubject,
  withoutBlockEntry,
} from '../../policy/block-list.ts';
import { applyChange } from '../../project/state/apply-change.ts';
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
    .addHelpText('after', example('cuite unblock docs.example.com'))
    .action((entry: string) => {
      const project = cli.project();
      const subject = subjectFrom(entry);
      const host = subject.kind === 'package' ? undefined : hostOf(withoutHostPrefix(entry));
      const entries = project.readWith(BLOCK_LIST, parseBlockList);
      // A page may have been listed by its host.
      const covering = entries.filter(
        (listed) => subject.kind === 'url' && listed.subject.kind === 'host' && listed.subject.name === host,
      );
      const removed = [...entries.filter((listed) => undoes(subject, listed.subject)), ...covering];
      const update = (text: string): string =>
        removed.reduce((rest, listed) => withoutBlockEntry(rest, listed.subject), text);
      if (removed.length > 0) applyChange(project, { kind: 'update', file: BLOCK_LIST, update });
      for (const { written } of removed) cli.print(`${quote(written)} is no longer blocked.`);

      const remaining =
        host && blockedAddress(project.readWith(BLOCK_LIST, parseBlockList), host, withoutHostPrefix(entry));
      if (remaining)
        throw new CliError(`${quote(entry)} is still covered by ${quote(remaining.written)}. Unblock that entry.`);
      const advice = didYouMean(
        entry,
        entries.map(({ written }) => written),
      );
      if (removed.length === 0) throw new CliError(`${quote(entry)} is not in ${BLOCK_LIST}.${advice}`);
    });
};
