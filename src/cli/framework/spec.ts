// `cuite spec save`: stores a plan. The client asks before every Write under .claude/, so agents come through here.
import { applyChange } from '../../project/apply-change.ts';
import { decode, withUnixLineEnds } from '../../project/encoding.ts';
import { fileNameFor, SPECS } from '../../project/layout.ts';
import type { Project } from '../../project/project.ts';
import { holdsSecret } from '../../project/secrets.ts';
import { didYouMean } from '../../project/suggest.ts';
import { quote } from '../../protocol/quote.ts';
import { readStdin } from '../../runtime/streams.ts';
import { CliError, EXIT, example, type Verb } from '../verb.ts';
import { GENERAL, knownDomains, nameFrom } from './domains/names.ts';

const MAX_SPEC_BYTES = 256 * 1024;

function readSpec(): string {
  const { bytes, isWhole } = process.stdin.isTTY
    ? { bytes: Buffer.alloc(0), isWhole: true }
    : readStdin(MAX_SPEC_BYTES);
  if (!isWhole) throw new CliError(`The spec is over ${MAX_SPEC_BYTES / 1024} kB. Shorten it.`, EXIT.usage);
  const text = withUnixLineEnds(decode(bytes).text);
  if (text.trim() === '') throw new CliError('The spec is empty. Pipe its text in.', EXIT.usage);
  if (text.includes('\0')) throw new CliError('The spec is not text.', EXIT.usage);
  const line = text.split('\n').findIndex(holdsSecret) + 1;
  if (line > 0) {
    throw new CliError(
      `Line ${line} looks like a secret, and specs get committed. Write <placeholder> for it.`,
      EXIT.usage,
    );
  }
  return text.endsWith('\n') ? text : `${text}\n`;
}

function folderFor(project: Project, written: string): string {
  const [domain, known] = [written.trim().toLowerCase(), [...knownDomains(project), GENERAL]];
  if (known.includes(domain)) return `${SPECS}/${fileNameFor(domain)}`;
  const advice = didYouMean(domain, known) || ` Use "${GENERAL}" for work outside the domains.`;
  throw new CliError(`${quote(written)} is not a domain.${advice}`, EXIT.usage);
}

/** An earlier spec of the same name stays, and this one gets the next number. */
function save(project: Project, stem: string, text: string): string {
  for (let number = 1; ; number += 1) {
    const file = `${stem}${number > 1 ? `-${number}` : ''}.md`;
    applyChange(project, { kind: 'update', file, update: (found) => found || text });
    if (project.readText(file) === text) return file;
  }
}

export const spec: Verb = (parent, cli) => {
  const examples = example('cuite spec save billing partial-refunds < plan.md');
  parent
    .command('spec')
    .description('Manage the specs that plan agents write')
    .addHelpText('after', examples)
    .command('save')
    .description(`Save the text on stdin under ${SPECS}/, and print the path`)
    .argument('<domain>', `a domain, or "${GENERAL}"`)
    .argument('<name>', 'a few words joined by dashes')
    .addHelpText('after', examples)
    .action((domain: string, name: string) => {
      const project = cli.project();
      const stem = `${folderFor(project, domain)}/${nameFrom(name.replace(/\.md$/i, ''), 'spec')}`;
      cli.print(`${project.root}/${save(project, stem, readSpec())}`);
    });
};
