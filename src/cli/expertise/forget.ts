// `cuite forget`: takes one learning back.
import { oneLine, quote } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import { entriesHolding, type RecordedEntry, recordedIn, withoutEntry } from '../../expertise/learn/entries.ts';
import { type Expert, isTips } from '../../expertise/read/find.ts';
import { type Cli, CliError } from '../../framework/terminal.ts';
import { example, type Verb } from '../verb.ts';
import { expertNamed, save } from './experts.ts';
import { listing } from './listing.ts';

export const describeEntry = (file: string, { line, text }: RecordedEntry): string =>
  `${oneLine(file)}:${line}  ${oneLine(
    maskSecrets(text)
      .replace(/ # [\da-f]{6}$/gm, '')
      .replace(/\s+/g, ' '),
    2000,
  )}`;

/** Refuses words that no entry holds, or several. */
function onlyOf<Found extends { file: string; entry: RecordedEntry }>(all: readonly Found[], words: string): Found {
  const holding = entriesHolding(
    all.map(({ entry }) => entry),
    words,
  );
  const [only, ...others] = all.filter(({ entry }) => holding.includes(entry));
  if (!only)
    throw new CliError(
      `No learning or known issue holds ${quote(words)}, so nothing is changed. "cuite expertise search" finds where it is said.`,
    );
  if (others.length === 0) return only;
  const title = `${holding.length} entries hold ${quote(words)}, so nothing is changed. Give words that only one has`;
  throw new CliError(
    listing(
      title,
      [only, ...others].map(({ file, entry }) => describeEntry(file, entry)),
    ).join('\n'),
  );
}

const entriesOf = (file: string, text: string): { file: string; entry: RecordedEntry }[] =>
  recordedIn(text).map((entry) => ({ file, entry }));

/** A domain may be kept in two layouts. */
export function fileHolding(cli: Cli, { files }: Expert, words: string): string {
  const all = files.flatMap((file) => (isTips(file) ? [] : entriesOf(file, cli.project().readText(file) ?? '')));
  return onlyOf(all, words).file;
}

export function withoutWords(file: string, text: string, words: string): { text: string; removed: string } {
  const { entry } = onlyOf(entriesOf(file, text), words);
  return { text: withoutEntry(text, entry), removed: describeEntry(file, entry) };
}

export const forget: Verb = (parent, cli) => {
  parent
    .command('forget')
    .description("Remove the one learning or known issue that holds these words from a domain's expertise")
    .argument('<domain>')
    .argument('<words...>')
    .addHelpText('after', example('cuite forget billing tests are flaky'))
    .action((name: string, written: string[]) => {
      const words = written.join(' ');
      const file = fileHolding(cli, expertNamed(cli, name), words);
      let result = { text: '', removed: '' };
      const update = (text: string): string => {
        result = withoutWords(file, text, words);
        return result.text;
      };
      save(cli, { kind: 'update', file, update });
      cli.print(`Removed ${result.removed}`);
    });
};
