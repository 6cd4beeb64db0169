// Git: where a command works, what it writes and what it prints.

import { SOME_NAME, startsUnknown, UNKNOWN } from '../../../core/marks.ts';
import { parentOf } from '../../../machine/paths.ts';
import { connectToProxy } from '../../connect.ts';
import { read, remove, write, writeInside } from '../../file-acts.ts';
import { type Options, parseOptions } from '../../options.ts';
import type { Call } from '../../program.ts';
import { changeFolder, runScript, runWords } from '../../running.ts';
import { cwdOf, type Scope, subshell } from '../../scope.ts';
import { pathOf } from '../../targets.ts';
import { folderOf, GLOBAL_VALUED, impliedFlags, listsEveryFile, lossOf } from './loss.ts';
import { followRemotes, repositoryAt } from './remote.ts';
import { foldersLeftOut } from './sparse.ts';

const VALUED: Readonly<Record<string, string>> = {
  commit: '-m -F -C -c --message --file --author --date',
  checkout: '-b -B --orphan --conflict --pathspec-from-file',
  switch: '-c -C --create --force-create --orphan --conflict',
  restore: '-s --source --conflict --pathspec-from-file',
  clean: '-e --exclude',
  stash: '-m --message',
  push: '-o --push-option --repo --receive-pack',
  clone: '-b -o -c -j --branch --origin --config --depth --filter --reference --jobs --separate-git-dir --template',
  fetch: '-j --depth --deepen --filter --jobs --shallow-since',
  pull: '-s -X --depth --strategy',
  rebase: '-x -s -X --exec --onto',
  worktree: '-b -B --reason',
  submodule: '-b --branch --name --depth',
  subtree: '-P -m --prefix --message',
  remote: '-t -m',
  config: '-f --file --type --value --comment --default',
  archive: '-o --output --remote --format --prefix',
  init: '-b --initial-branch --template',
  'format-patch': '-o --output-directory',
};

const CHANGES_FILES =
  /^(am|apply|checkout|cherry-pick|clean|merge|mv|pull|rebase|reset|restore|revert|rm|stash|switch)$/;
const LISTS_FILES = '--name-only --others';

/** Git 2.46 gave `git config` verbs. Each is read as the flag that it replaces. */
const CONFIG_VERBS: Readonly<Record<string, readonly string[]>> = {
  set: [],
  get: ['--get'],
  list: ['--list'],
  unset: ['--unset'],
  edit: ['--edit'],
  'rename-section': ['--rename-section'],
  'remove-section': ['--remove-section'],
};

function inOlderSpelling(verb: string, args: readonly string[]): readonly string[] {
  const [first = ''] = verb === 'config' ? parseOptions(args, VALUED.config).operands : [];
  return Object.hasOwn(CONFIG_VERBS, first)
    ? args.toSpliced(args.indexOf(first), 1, ...(CONFIG_VERBS[first] ?? []))
    : args;
}

function writeConfig(scope: Scope, options: Options): void {
  const sets = options.has('--unset --unset-all --add --replace-all --remove-section') || options.operands.length > 1;
  if (!sets || options.has('--get --get-all --get-regexp --list -l')) return;
  if (options.has('--global')) write(scope, `${scope.analysis.project.machine.home}/.gitconfig`);
  else if (options.has('--system')) write(scope, '/etc/gitconfig');
  else write(scope, options.values('-f --file')[0] ?? SOME_NAME);
}

/** A worktree is inside the project, so one beside it is no escape. Anywhere else it could plant files. */
function addWorktree(scope: Scope, folder: string): void {
  const { project, links } = scope.analysis;
  const path = pathOf(scope, folder);
  const beside = project.paths.relative(parentOf(project.root), path);
  const isFreshSibling = beside && !beside.startsWith('.') && project.machine.files.list(path).length === 0;
  if (isFreshSibling && project.relative(path) === undefined) links.set(path, `${project.root}/${SOME_NAME}`);
  else writeInside(scope, folder);
}

function followFiles(scope: Scope, verb: string, options: Options): void {
  const [first = '', second = ''] = options.operands;
  const onlyLooks = options.has('--check --stat') || (verb === 'stash' && /^(list|show)$/.test(first));
  if (CHANGES_FILES.test(verb) && !onlyLooks) writeInside(scope, '.');
  if (verb === 'add' || verb === 'commit') writeInside(scope, '.git');
  if (verb === 'init') writeInside(scope, first);
  if (verb === 'clone') writeInside(scope, second);
  if (verb === 'config') writeConfig(scope, options);
  if (verb === 'sparse-checkout')
    for (const folder of foldersLeftOut(scope, options)) remove(scope, folder, { recursive: true });
  if (verb === 'worktree' && first === 'add') addWorktree(scope, second);
  if (verb === 'rm' && !options.has('--cached'))
    for (const path of options.operands) remove(scope, path, { recursive: options.has('-r') });
  if (verb === 'mv') runWords(scope, ['mv', '--', ...options.operands]);
  const restored = verb === 'restore' && (options.has('-W --worktree') || !options.has('-S --staged'));
  for (const path of restored ? options.operands : (verb === 'checkout' && options.afterDashes) || [])
    write(scope, path, { recursive: true });
  if (verb === 'bundle' && first === 'create') write(scope, second);
  if (verb === 'add' || verb === 'hash-object')
    for (const path of options.operands.filter((word) => word.startsWith('/'))) read(scope, path);
  if (verb === 'diff' && options.has('--no-index')) for (const path of options.operands) read(scope, path);
  for (const path of options.values(
    /^(archive|format-patch)$/.test(verb) ? '-o --output --output-directory' : '--output',
  )) {
    write(scope, path);
  }
}

function followCommands(scope: Scope, verb: string, args: readonly string[], options: Options): void {
  const after = (word: string): string[] => args.slice(args.indexOf(word) + 1);
  if (verb === 'submodule' && args.includes('foreach')) {
    const child = subshell(scope);
    changeFolder(child, SOME_NAME);
    runScript(child, parseOptions(after('foreach'), '', { stopsAtOperand: true }).operands.join(' '));
  }
  if (verb === 'bisect' && args[0] === 'run') runWords(subshell(scope), after('run'));
  if (verb === 'rebase') for (const script of options.values('-x --exec')) runScript(scope, script);
}

function outputOf(scope: Scope, verb: string, options: Options): string {
  if (verb === 'rev-parse' && options.has('--show-toplevel --git-dir --git-common-dir --absolute-git-dir')) {
    const top = startsUnknown(cwdOf(scope)) ? UNKNOWN : (repositoryAt(scope)?.root ?? cwdOf(scope));
    return `${top}${options.has('--show-toplevel') ? '' : '/.git'}\n`;
  }
  if (listsEveryFile(verb, options)) return './**/*\n';
  const listsNames = /^(ls-files|rev-parse|describe|branch|tag)$/.test(verb) || options.has(`${LISTS_FILES} -l`);
  return listsNames ? `${SOME_NAME}\n` : UNKNOWN;
}

export function git(call: Call): string {
  const global = parseOptions(call.args, GLOBAL_VALUED, { stopsAtOperand: true });
  // `git lfs clone` is `git clone`.
  const [verb = '', ...args] = global.operands.slice(
    global.operands[0] === 'lfs' && global.operands[1] === 'clone' ? 1 : 0,
  );
  const scope = subshell(call.scope);
  for (const folder of global.values('-C --work-tree')) changeFolder(scope, folder);
  for (const setting of global.values('-c')) {
    const [key = '', value = ''] = setting.split(/=(.*)/s);
    if (/^https?\.proxy$/i.test(key)) connectToProxy(scope, value);
    if (key === `alias.${verb}`)
      return runScript(scope, `${value.startsWith('!') ? value.slice(1) : `git ${value}`} "$@"`, args);
  }

  const implied = impliedFlags(verb, global);
  const options = parseOptions(
    [...implied, ...inOlderSpelling(verb, args)],
    Object.hasOwn(VALUED, verb) ? VALUED[verb] : '',
  );
  followCommands(scope, verb, args, options);
  const isDryRun =
    options.means('--dry-run') || (/^(clean|push|rm|mv|add|stage|prune|reflog)$/.test(verb) && options.has('-n'));
  if (global.has('--help --version') || options.has('--help') || args[0] === '-h' || isDryRun) return UNKNOWN;
  const loses = lossOf(scope, verb, options);
  scope.analysis.effects.push({ kind: 'git', verb, call: { ...options, folder: folderOf(scope, global) }, loses });
  followFiles(scope, verb, options);
  followRemotes(scope, verb, options);
  return outputOf(scope, verb, options);
}
