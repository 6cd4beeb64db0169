// Finds the functions and package scripts that instruction files name and that the project no longer has.

import { entriesAt, parsedOrNothing } from '../../core/text/data.ts';
import type { Codebase } from '../check/codebase.ts';
import { type RemovalPlace, reportsRemoval } from '../check/removal.ts';
import { type StaleSymbol, stillUsed } from '../check/symbols.ts';
import type { Outline } from '../read/outline.ts';
import { nameDefinedBy, SOURCE } from '../read/source-code.ts';
import { withoutSamples } from './claims.ts';
import { folderOf, MEMORY_FILE, subjectFolderOf } from './find.ts';

export interface InstructionText {
  readonly file: string;
  readonly outline: Outline;
}

type NameUse = RemovalPlace & InstructionText & { readonly match: RegExpMatchArray };

const MOST_COMMITS = 2000;
const MOST_NAMES = 500;
/** A call without arguments or, in back-ticks, any call or a name that no English word looks like. */
const FUNCTION =
  /(?<=`(?:[\w$]+\.)?)(?:[A-Za-z_]\w*(?:[a-z\d][A-Z]|[a-z\d]_[a-z])\w*(?=`)|[A-Za-z_]\w{3,}(?=\([^`]*\)`))|\b[A-Za-z_]\w{3,}(?=\(\))/g;
const SCRIPT =
  /\b(?<tool>npm(?= +(?:run|test|start)\b)|pnpm|yarn|bun(?= +run\b))(?<filter>(?: +(?:--filter|-F|-C|--dir|--cwd|workspace)[ =]\S+| +-[rw])*) +(?<run>run(?:-script)? +)?(?<name>\w[\w:-]*\w)(?![\w:*<{[/-]|\.\w)/g;
const BUILT_IN =
  /^(add|audit|create|dedupe|deploy|dlx|exec|info|init|install|link|list|outdated|pack|patch|publish|remove|run|setup|update|upgrade|version|why|workspaces?)$/;
const NOT_OUR_CODE = /(^|\/)(tests?|__tests__|examples?|fixtures?|vendor|dist|build|docs?)\/|[._](test|spec|min)\./;

function usesOf(texts: readonly InstructionText[], pattern: RegExp): NameUse[] {
  return texts.flatMap(({ file, outline }) =>
    outline.blocks.flatMap((block) =>
      [...(outline.lines[block.line - 1] ?? '').slice(0, 2000).replace(/\s/g, ' ').matchAll(pattern)]
        .map((match) => ({ file, outline, block, match, line: block.line, column: match.index, text: match[0] }))
        .filter((use) => !reportsRemoval(outline.lines, use)),
    ),
  );
}

const nameIn = ({ match }: NameUse): string => match.groups?.name ?? match[0];

/** The lines with one of these names that recent commits removed, newest first. */
function removedLines(
  { git }: Codebase,
  names: readonly string[],
  paths: readonly string[],
): [file: string, line: string][] {
  if (names.length === 0) return [];
  const commits = git.ask(['rev-list', `-${MOST_COMMITS}`, '--no-merges', '--min-parents=1', 'HEAD', '--', ...paths]);
  const options = '--stdin -r -p -U0 --no-commit-id --no-ext-diff --no-textconv --no-prefix --diff-filter=MD'.split(
    ' ',
  );
  const pattern = [...new Set(names)].slice(0, MOST_NAMES).join('|');
  const patches = [
    commits && git.ask(['diff', ...options.slice(2, 4), ...options.slice(5), `-G${pattern}`, 'HEAD', '--', ...paths]),
    commits && git.ask(['diff-tree', ...options, `-G${pattern}`, '--', ...paths], commits),
  ];
  const wanted = new RegExp(pattern);
  return patches
    .join('')
    .split(/^diff --git .*\n/m)
    .flatMap((patch) => {
      const [header = '', ...lines] = patch.match(/^-.*/gm) ?? [];
      return lines
        .filter((line) => wanted.test(line))
        .map((line): [string, string] => [header.slice(4).trimEnd(), line.slice(1)]);
    });
}

/** Stale if git saw its definition go, and no code uses the name any more. */
function lostFunctions(codebase: Codebase, texts: readonly InstructionText[]): [NameUse, string | undefined][] {
  const uses = usesOf(
    texts.map(({ file, outline }) => ({ file, outline: withoutSamples(outline) })),
    FUNCTION,
  );
  const used = stillUsed(codebase, uses.map(nameIn));
  const missing = uses.filter((use) => !used.has(nameIn(use)));
  const extensions = new Set(codebase.files().flatMap((file) => SOURCE.exec(file)?.[0] ?? []));
  const definitions = removedLines(
    codebase,
    extensions.size > 0 ? missing.map(nameIn) : [],
    [...extensions].map((end) => `*${end}`),
  )
    .filter(([file]) => !NOT_OUR_CODE.test(file))
    .map(([file, line]) => ({ file, name: nameDefinedBy(line) }));
  return missing.map((use) => [use, definitions.find(({ name }) => name === nameIn(use))?.file]);
}

/** Stale if no manifest within reach has it, and one had it or, for `npm run` in a project's own notes, should. */
function lostScripts(codebase: Codebase, texts: readonly InstructionText[]): [NameUse, string | undefined][] {
  const manifests = codebase
    .tracked()
    .endingWith('package.json')
    .map((file) => ({ file, json: parsedOrNothing(JSON.parse, codebase.project.readText(file) ?? '{}') }));
  // One that cannot be read may hold anything.
  const has = (json: unknown, name: string, ...keys: string[]): boolean =>
    json === undefined || keys.some((key) => entriesAt(json, key).some(([found]) => found === name));
  const above = ({ file }: NameUse): typeof manifests =>
    manifests.filter((manifest) => subjectFolderOf(file).startsWith(folderOf(manifest.file)));
  const missing = usesOf(texts, SCRIPT).filter((use) => {
    const { tool, run, filter, name = '' } = use.match.groups ?? {};
    const goesElsewhere =
      filter ||
      /\bcd |--prefix|--workspace| -w /.test(use.outline.lines.slice(Math.max(0, use.line - 6), use.line).join(' '));
    const isNear = ({ file }: { file: string }): boolean =>
      goesElsewhere !== false || file.startsWith(subjectFolderOf(use.file));
    const keys = ['scripts', ...(tool === 'npm' ? [] : ['dependencies', 'devDependencies'])];
    const reach = [...above(use), ...manifests.filter(isNear)];
    return (run || !BUILT_IN.test(name)) && !reach.some(({ json }) => has(json, name, ...keys));
  });
  const removed = removedLines(
    codebase,
    missing.map((use) => `"${nameIn(use)}"`),
    ['*package.json'],
  );
  return missing.map((use) => {
    const { tool = '', run, filter, name = '' } = use.match.groups ?? {};
    const had = removed.filter(([, line]) =>
      new RegExp(`"${name}"\\s*:\\s*"(?![~^\\d*]|workspace:|catalog:)`).test(line),
    );
    const own = filter ? undefined : above(use).sort((a, b) => b.file.length - a.file.length)[0]?.file;
    const isElsewhere = manifests.some(({ json }) => has(json, name, 'scripts'));
    const isExpected =
      run && tool.endsWith('npm') && MEMORY_FILE.test(use.file) && !/script|name|command|task|foo/.test(name);
    return [
      use,
      had.some(([file]) => file === own)
        ? own
        : isElsewhere
          ? undefined
          : (had[0]?.[0] ?? (isExpected ? own : undefined)),
    ];
  });
}

/** By instruction file. All files share each question to git. */
export function lostNames(codebase: Codebase, texts: readonly InstructionText[]): (file: string) => StaleSymbol[] {
  const named = (lost: readonly [NameUse, string | undefined][], kind?: 'script'): [string, StaleSymbol][] =>
    lost.flatMap(([use, file]) => (file ? [[use.file, { name: nameIn(use), line: use.line, file, kind }]] : []));
  const all = [...named(lostFunctions(codebase, texts)), ...named(lostScripts(codebase, texts), 'script')];
  return (file) => all.flatMap(([holder, symbol]) => (holder === file ? symbol : []));
}
