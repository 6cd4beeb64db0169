// Makes sure that a clone which gets the hooks also gets what they need, whatever the project ignores.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { BLOCK_LIST, DOMAIN_MAP, DOMAINS, EXPERTS, FRAMEWORK, SETTINGS, TUNING } from '../../core/layout.ts';
import { oneLine } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import { registeredHookFiles } from '../clients/hook-files.ts';
import { AGENT_REGISTRY } from '../domains/agent-registry.ts';
import { MCP_FILE } from '../domains/mcp-entry.ts';
import { CliError } from '../terminal.ts';
import { entryAt, filesIn } from './disk.ts';
import { linkedFiles } from './links.ts';
import { editing, listed, type Step } from './step.ts';
import { PRETTIER_IGNORE } from './user-files/formatter-ignores.ts';
import { EXCLUDE, foldersAbove, type IgnoreRule, placeOf, rulesFor, withTrial } from './user-files/ignore-trial.ts';
import { cutting, keepingEnd, linesInBlock, withBlock, withoutBlock } from './user-files/marked-block.ts';
import { MEMORY } from './user-files/memory-file.ts';

export interface Sharing {
  readonly steps: Step[];
  /** What a clone will lack because the user has chosen so. */
  readonly notes: string[];
  /** Whether the hooks reach a clone at all. */
  readonly isShared: boolean;
}

const OWN_RULES = '.claude/.gitignore';
/** Stands for `*`, which not every disk takes in a name. */
const ANY = 'any-name';
/** The framework's own .gitignore answers for what is inside it. */
const IN_FRAMEWORK = `${FRAMEWORK}/${ANY}`;
const STARTERS = [DOMAINS, DOMAIN_MAP, TUNING, AGENT_REGISTRY];

/** git refuses a path that goes through a link. */
const followed = ({ paths, root }: Project, file: string): string[] => {
  const folder = paths.relative(root, paths.real(root, posix.dirname(file)));
  return folder === undefined ? [] : [posix.join(folder, posix.basename(file))];
};

function teamFiles(project: Project, source: string): string[] {
  const domains = filesIn(`${project.root}/${EXPERTS}`).flatMap((file) => /^[\w.-]+(?=\/)/.exec(file) ?? []);
  return [
    ...linkedFiles(project, source),
    ...STARTERS,
    ...[...new Set([ANY, ...domains])].flatMap((name) =>
      ['md', 'yaml'].map((end) => `${EXPERTS}/${name}/${ANY}.${end}`),
    ),
    ...[BLOCK_LIST].filter(project.exists),
  ];
}

/** `agents/` was not written with our files in mind. `tuning.conf` or `experts/` was. */
const isChoice = (path: string, { pattern }: IgnoreRule): boolean =>
  path.startsWith(EXPERTS) ? pattern.includes('experts') : pattern.endsWith(posix.basename(path));

/** The user's own rules get their exceptions in private. For the rest, the deepest file wins, so it may have to be that. */
function fileFor(path: string, { source }: IgnoreRule): string {
  if (source === EXCLUDE || !/^(?!\/|\w:)(.*\/)?\.gitignore$/.test(source)) return EXCLUDE;
  return source === '.gitignore' && path.startsWith('.claude/') ? OWN_RULES : source;
}

/** git looks into no ignored folder, so each on the way is opened, and all else in it is ignored again. */
function exceptionFor(path: string, file: string, isFolder: boolean): string[] {
  const from = file === EXCLUDE ? '' : posix.dirname(file);
  const pattern = `/${posix
    .relative(from, path)
    .replace(/[*?[\\ ]/g, '\\$&')
    .replaceAll(ANY, '*')}`;
  if (!isFolder) return [`!${pattern}`];
  return path === FRAMEWORK || path.startsWith(`${EXPERTS}/`) ? [`!${pattern}/`] : [`!${pattern}/`, `${pattern}/*`];
}

/** The lines to add, by the file that they go in. */
function exceptions(project: Project, hidden: readonly string[]): Map<string, string[]> {
  const folders = new Set(hidden.flatMap(foldersAbove));
  const wanted = [...new Set([...folders, ...hidden])].filter((path) => path !== IN_FRAMEWORK);
  const added = new Map<string, string[]>();
  return withTrial(project, hidden, (trial) => {
    const open = (paths: readonly string[]): void => {
      for (const [path, rule] of trial.rulesFor(paths)) {
        const file = fileFor(path, rule);
        const lines = exceptionFor(path, file, folders.has(path));
        trial.append(file, lines);
        added.set(file, [...(added.get(file) ?? []), ...lines]);
      }
    };
    const depthOf = (path: string): number => foldersAbove(path).length;
    for (let depth = 0; depth <= Math.max(...wanted.map(depthOf)); depth += 1) {
      open(wanted.filter((path) => depthOf(path) === depth));
    }
    if (added.has(OWN_RULES) && !project.exists(OWN_RULES)) open([OWN_RULES]);
    const isLink = (file: string): boolean => entryAt(placeOf(project, file))?.isSymbolicLink() ?? false;
    if (trial.rulesFor(wanted).size === 0 && ![...added.keys()].some(isLink)) return added;
    const advice = [...added].flatMap(([file, lines]) => [`In ${file}:`, ...lines.map((line) => `  ${line}`)]);
    const problem = 'git would hide part of cuite from a clone, and its rules cannot be mended from here.';
    throw new CliError([`${problem} Add these lines and try again.`, ...advice].join('\n'));
  });
}

/** The exclude file may lie outside the project, where `editing` does not write. */
function editingExclude(project: Project, summary: string, update: (text: string) => string): Step[] {
  const path = placeOf(project, EXCLUDE);
  const read = (): string => (entryAt(path) ? readFileSync(path, 'latin1') : '');
  const apply = (): void => {
    mkdirSync(posix.dirname(path), { recursive: true });
    writeFileSync(path, update(read()), 'latin1');
  };
  return update(read()) === read() ? [] : [{ summary, files: [], apply }];
}

function adding(project: Project, file: string, lines: readonly string[]): Step[] {
  const summary = `let git see cuite's files, with ${lines.length} marked ${lines.length > 1 ? 'lines' : 'line'} in ${file}`;
  const update = keepingEnd((text) => {
    return withBlock(text, [...linesInBlock(text).filter((line) => !lines.includes(line)), ...lines]);
  });
  return file === EXCLUDE ? editingExclude(project, summary, update) : editing(project, file, summary, update);
}

const describe = ({ source, line, pattern }: IgnoreRule): string => oneLine(`${source}:${line}:${pattern}`);
const shown = (path: string): string => path.replace(new RegExp(`/${ANY}.*`), '/');

/** `source` is the framework that .claude/cuite will hold. */
export function planSharing(project: Project, source: string): Sharing {
  const hiding = (files: readonly string[]): [string, IgnoreRule][] => [
    ...rulesFor(
      project,
      files.flatMap((file) => followed(project, file)),
    ),
  ];
  const [settings] = hiding([SETTINGS]);
  if (settings) {
    const advice = `To guard every clone, run "git add --force ${SETTINGS}" and then "cuite init" again.`;
    const note = `git ignores ${SETTINGS} (${describe(settings[1])}), so a clone is not guarded. ${advice}`;
    return { steps: [], notes: [note], isShared: false };
  }
  const team = hiding(teamFiles(project, source));
  const chosen = [
    ...team.filter(([path, rule]) => isChoice(path, rule)),
    ...hiding([MEMORY, MCP_FILE, PRETTIER_IGNORE, ...registeredHookFiles(project)].filter(project.exists)),
  ];
  const due = [...hiding([IN_FRAMEWORK]), ...team.filter((entry) => !chosen.includes(entry))].map(([path]) => path);
  const added = due.length > 0 ? [...exceptions(project, due)] : [];
  const byRule = (rule: string): string[] => [
    ...new Set(chosen.flatMap(([path, its]) => (describe(its) === rule ? shown(path) : []))),
  ];
  return {
    steps: added.flatMap(([file, lines]) => adding(project, file, lines)),
    notes: [...new Set(chosen.map(([, rule]) => describe(rule)))].map(
      (rule) => `git ignores ${listed(byRule(rule))} (${rule}), so a clone goes without. Remove that rule to share it.`,
    ),
    isShared: true,
  };
}

export function planUnsharing(project: Project): Step[] {
  const nested = ['agents', 'commands', 'hooks', '.cache'].flatMap((folder) =>
    filesIn(`${project.root}/.claude/${folder}`).map((file) => `.claude/${folder}/${file}`),
  );
  const files = ['.gitignore', OWN_RULES, ...nested.filter((file) => /(?<!cuite)\/\.gitignore$/.test(file))];
  const cut = keepingEnd(withoutBlock);
  return [
    ...files.flatMap((file) => cutting(project, file, cut)),
    ...(project.repository ? editingExclude(project, `remove cuite's lines from ${EXCLUDE}`, cut) : []),
  ];
}
