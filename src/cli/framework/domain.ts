// `cuite domain add`: writes all that a domain needs.
import type { Seed } from '../../expertise/skeleton.ts';
import { DOMAINS } from '../../project/layout.ts';
import type { Project } from '../../project/project.ts';
import { didYouMean } from '../../project/suggest.ts';
import { quote } from '../../protocol/quote.ts';
import { type Cli, CliError, EXIT, example, type Verb } from '../verb.ts';
import { addDomain, seedOf } from './domains/add.ts';
import { isListablePath } from './domains/listing.ts';
import { knownDomains, nameFrom } from './domains/names.ts';
import { proposeDomains } from './scan/proposal.ts';

interface Flags {
  readonly path?: readonly string[];
  readonly keywords?: string;
  readonly description?: string;
  readonly language?: string;
  readonly build?: string;
  readonly test?: string;
}

/** A path is taken from the current folder if it exists there, and otherwise from the project's root. */
function pathFrom(cli: Cli, written: string): string {
  const { paths, root, host } = cli.project();
  const given = written.trim().replaceAll('\\', '/');
  const fromHere = paths.resolve(paths.real(cli.cwd), given);
  const absolute = host.files.info(fromHere) ? fromHere : paths.resolve(root, given);
  const relative = given === '' ? undefined : paths.relative(root, absolute);
  if (relative === '') return '**';
  if (relative === undefined || !isListablePath(relative)) {
    throw new CliError(`${quote(written)} must be a path in the project, without "=" or backticks.`, EXIT.usage);
  }
  const kind = host.files.info(absolute)?.kind;
  if (!kind && !/[*?[{]/.test(relative)) cli.warn(`${quote(relative)} does not exist yet.`);
  return kind === 'folder' || given.endsWith('/') ? `${relative}/` : relative;
}

function proposalFor(project: Project, name: string, paths: readonly string[]): Seed | undefined {
  const proposals = project.repository ? proposeDomains(project).domains : [];
  if (paths.length > 0) return proposals.find((proposal) => proposal.paths.join() === paths.join());
  const found = proposals.find((proposal) => proposal.name === name);
  if (found) return found;
  const advice = didYouMean(name, [...knownDomains(project), ...proposals.map((proposal) => proposal.name)]);
  throw new CliError(
    `Say where ${name} lives, with --path. "cuite scan" proposes no such domain.${advice}`,
    EXIT.usage,
  );
}

function seedFrom(cli: Cli, name: string, { path = [], keywords, ...texts }: Flags): Seed {
  const project = cli.project();
  const known = seedOf(project, name);
  const paths = path.map((written) => pathFrom(cli, written));
  const hasFlags = path.length > 0 || keywords !== undefined || Object.keys(texts).length > 0;
  if (project.domains().some((domain) => domain.name === name)) {
    if (hasFlags) cli.warn(`${name} is listed already, and its entry stays as it is. Edit ${DOMAINS} to change it.`);
    return known.paths.length > 0 ? known : { ...known, paths };
  }
  const isKnown = knownDomains(project).includes(name);
  const base = (isKnown ? undefined : proposalFor(project, name, paths)) ?? known;
  return {
    ...base,
    ...texts,
    name,
    paths: paths.length > 0 ? paths : base.paths,
    keywords:
      keywords
        ?.split(',')
        .map((word) => word.trim())
        .filter(Boolean) ?? base.keywords,
  };
}

export const domain: Verb = (parent, cli) => {
  const examples = example(
    'cuite domain add api    # as "cuite scan" proposes it',
    'cuite domain add billing --path services/pay/ --keywords refund,invoice --test "make test-pay"',
  );
  parent
    .command('domain')
    .description('Manage domains')
    .addHelpText('after', examples)
    .command('add')
    .description("Write a domain's entry, map lines, tips, expertise and four agents, where they are missing")
    .argument('<name>')
    .option('--path <path>', 'a folder, file or glob; may be repeated', (path, all: string[] = []) => [...all, path])
    .option('--keywords <words>', 'comma-separated words that route a task here')
    .option('--description <text>', 'one line on what it covers')
    .option('--language <name>', 'its main language')
    .option('--build <command>', 'builds it, from the project root')
    .option('--test <command>', 'tests it, from the project root')
    .addHelpText('after', examples)
    .action(async (written: string, flags: Flags) => {
      const seed = seedFrom(cli, nameFrom(written, 'domain'), flags);
      const hasChanged = await addDomain(cli, seed);
      cli.print(hasChanged ? `Restart Claude Code to load the agents of ${seed.name}.` : `${seed.name} lacks nothing.`);
    });
};
