// Finds the functions and exports that a file names and that the code has lost.

import { recordsOf } from '../../git/reader.ts';
import { type History, literally, SKIP_FIRST_COMMIT } from '../read/git.ts';
import { ancestorsOf, type Block, fieldsOf, type Outline } from '../read/outline.ts';
import { nameDefinedBy, SOURCE, sourceText } from '../read/source-code.ts';
import type { Codebase } from './codebase.ts';
import { type RemovalPlace, reportsRemoval } from './removal.ts';

export interface StaleSymbol {
  readonly name: string;
  readonly line: number;
  /** The source file that had it. */
  readonly file: string;
  /** Absent for a function or an export. */
  readonly kind?: 'script' | 'field';
}

interface Mention extends RemovalPlace {
  /** The file whose entry lists it. */
  readonly owner?: string;
}

const SYMBOL_KEY = /(^|_)(exports?|functions?|methods?|class(es)?|symbols?|helpers|interfaces)$/;
const LISTED = /(?<=^["'`]?|[[,]\s?["'`]?)[A-Za-z_$][\w$]*(?=["'`]?\s*(?:[,\](:]|-\s|$))/g;
/** A call, a name in back-ticks, or a name that no English word looks like. */
const IN_PROSE =
  /(?<![\w$/-])(?:[A-Za-z_]\w{3,80}(?=\()|(?<=`)[A-Za-z_]\w{3,80}(?=`)|(?:[A-Za-z][a-z\d]+[A-Z]|[A-Za-z][A-Za-z\d]*_)\w{1,80}(?![\w/-]|\.\w|:(?:\s|$)))/g;
const BORROWS_NAMES = /export \*|import \*|::\*|\bextends\b|^class \w+\(\w/m;
const NOT_SOURCE = ['md', 'mdx', 'mdc', 'cursorrules', 'yaml', 'yml', 'txt', 'log', 'jsonl'].map(
  (extension) => `:(exclude)*.${extension}`,
);
const MAX_FILES = 300;
const FEW_FILES = 50;
const MAX_COMMITS = 200;
/** The commits that can have removed a line. */
const REMOVING = [SKIP_FIRST_COMMIT, '--no-renames', '--diff-filter=MD', 'HEAD', '--'];

const alternatives = (names: readonly string[]): string => `(${[...new Set(names)].join('|').replaceAll('$', '[$]')})`;

function ownerOf(list: Block, sourceAt: ReadonlyMap<number, string>): string | undefined {
  const fields = list.parent ? [list.parent, ...fieldsOf(list.parent).slice(0, 30)] : [];
  const isAddress = ({ name, key }: Block): boolean =>
    /^(path|file|location|source|key_file)$/.test(name) || SOURCE.test(key);
  return fields.flatMap((field) => (isAddress(field) && sourceAt.get(field.line)) || [])[0];
}

function mentionsIn({ lines, blocks }: Outline, sourceAt: ReadonlyMap<number, string>): Mention[] {
  return blocks.flatMap((block) => {
    const source = (lines[block.line - 1] ?? '').slice(0, 2000);
    const list = [block, ...ancestorsOf(block).slice(0, 1)].find(
      ({ name, isProse }) => !isProse && SYMBOL_KEY.test(name),
    );
    const entry = list === block || block.name === 'name' || block.key === '' ? block.value : block.key;
    const listed = list
      ? [
          ...entry
            .slice(0, 2000)
            .replace(/\([^)]*\)/g, '(')
            .matchAll(LISTED),
        ]
      : [];
    const at = { line: block.line, block };
    return [
      ...listed.map(([text]) => ({
        ...at,
        text,
        column: source.indexOf(text),
        owner: list && ownerOf(list, sourceAt),
      })),
      ...[...source.matchAll(IN_PROSE)].map(({ 0: text, index }) => ({ ...at, text, column: index })),
    ];
  });
}

/** Git tries each path on each folder of each commit, so a long list is first cut to the files that ever changed. */
function editedAmong(git: History, files: readonly string[]): string[] {
  const tops = [...new Set(files.map((file) => literally(file.split('/')[0] ?? '')))];
  const log = git.ask(['log', `-${MAX_COMMITS * 10}`, '--format=', '--name-only', '-z', ...REMOVING, ...tops]);
  const edited = new Set(recordsOf(log).map((path) => path.trimStart()));
  return files.filter((file) => edited.has(file));
}

/** Lines of each file as git has had them: those that commits removed, and all of HEAD's for what is uncommitted. */
function formerLines({ git }: Codebase, files: readonly string[]): { file: string; lines: string[] }[] {
  const options = ['--format=', '-p', '-U0', '--no-ext-diff', '--no-textconv', '--no-prefix'];
  const edited = files.length > FEW_FILES ? editedAmong(git, files) : files;
  const patches =
    edited.length > 0 ? git.ask(['log', `-${MAX_COMMITS}`, ...options, ...REMOVING, ...edited.map(literally)]) : '';
  const removed = patches.split(/^diff --git .*\n/m).map((patch) => {
    const [header = '', ...lines] = patch.split('\n').filter((line) => line.startsWith('-'));
    return { file: header.slice('--- '.length).trimEnd(), lines: lines.map((line) => line.slice(1)) };
  });
  const blobs = git.ask(
    ['cat-file', '--batch=\x01%(rest)'],
    files.map((file, index) => `HEAD:${file} ${index}\n`).join(''),
  );
  const committed = blobs
    .split('\x01')
    .slice(1)
    .map((blob) => {
      const [index, ...lines] = blob.split('\n');
      return { file: files[Number(index)] ?? '', lines };
    });
  return [...committed, ...removed];
}

/** The files in which git has seen each of the names defined. */
function formerDefinitions(
  codebase: Codebase,
  files: readonly string[],
  names: readonly string[],
): Map<string, string[]> {
  const homes = new Map<string, string[]>();
  if (names.length === 0) return homes;
  const anyName = new RegExp(alternatives(names));
  for (const { file, lines } of formerLines(codebase, files)) {
    for (const line of lines) {
      const name = anyName.test(line) && nameDefinedBy(line);
      if (name) homes.set(name, [...(homes.get(name) ?? []), file]);
    }
  }
  return homes;
}

export function stillUsed({ git }: Codebase, names: readonly string[]): Set<string> {
  if (names.length === 0) return new Set();
  const pattern = alternatives(names);
  const args = [
    'grep',
    '--untracked',
    '--no-line-number',
    '--no-column',
    '-I',
    '-h',
    '-o',
    '-w',
    '-E',
    pattern,
    '--',
    ...NOT_SOURCE,
  ];
  return new Set(git.ask(args).split('\n'));
}

/**
 * A name is stale if git saw its definition leave a file that the expertise names, and it is no longer in the file
 * that lists it or, where none does, anywhere in the code. `files` gives the paths that each line names.
 */
export function checkSymbols(
  codebase: Codebase,
  outline: Outline,
  files: readonly { readonly line: number; readonly path: string }[],
): { present: number; stale: StaleSymbol[] } {
  const sources = files.filter(({ path }) => SOURCE.test(path));
  const paths = [...new Set(sources.map(({ path }) => path))].slice(0, MAX_FILES);
  if (paths.length === 0) return { present: 0, stale: [] };
  const texts = new Map(paths.map((path) => [path, sourceText(codebase.project, path)]));
  const words = new Map([...texts].map(([path, text]) => [path, new Set(text.match(/[\w$]+/g))]));
  const anywhere = new Set([...words.values()].flatMap((set) => [...set]));
  // A file that passes on another's exports, or that is gone itself, cannot speak for its names.
  const selfContained = new Set(paths.filter((path) => texts.get(path) && !BORROWS_NAMES.test(texts.get(path) ?? '')));
  const answersFor = (owner = ''): boolean => selfContained.has(owner);

  const mentions = mentionsIn(outline, new Map(sources.map(({ line, path }) => [line, path])));
  const isPresent = ({ text, owner }: Mention): boolean =>
    (answersFor(owner) ? words.get(owner ?? '') : anywhere)?.has(text) ?? false;
  const missing = mentions.filter((mention) => !isPresent(mention));
  const lost = formerDefinitions(
    codebase,
    paths,
    missing.map(({ text }) => text),
  );
  const suspects = missing.filter((mention) => lost.has(mention.text) && !reportsRemoval(outline.lines, mention));
  const isCertain = ({ text, owner = '' }: Mention): boolean =>
    answersFor(owner) && Boolean(lost.get(text)?.includes(owner));
  const certainAt = new Set(suspects.filter(isCertain).map(({ text, line }) => `${line} ${text}`));
  const doubtful = suspects.filter(({ text, line }) => !certainAt.has(`${line} ${text}`));
  const used = stillUsed(
    codebase,
    doubtful.map(({ text }) => text),
  );
  const confirmed = [...suspects.filter(isCertain), ...doubtful.filter(({ text }) => !used.has(text))];
  const stale = new Map(
    confirmed.map((mention) => {
      const { text: name, line, owner } = mention;
      return [`${line} ${name}`, { name, line, file: (isCertain(mention) ? owner : lost.get(name)?.[0]) ?? '' }];
    }),
  );
  // Only names that a list declares count as checked, or everyday code words would water the score down.
  const present = new Set(
    mentions.filter((mention) => 'owner' in mention && isPresent(mention)).map(({ text }) => text),
  ).size;
  return { present, stale: [...stale.values()].sort((a, b) => a.line - b.line) };
}
