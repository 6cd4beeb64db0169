// Judges a script on disk: in full if it is new or changed, and otherwise only for what cannot be undone.

import { type Effect, isCuite } from '../../core/effect.ts';
import { isLoopback } from '../../core/hosts.ts';
import { SOME_NAME, UNKNOWN } from '../../core/marks.ts';
import { openGit } from '../../git/reader.ts';
import { findRepository } from '../../git/repository.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import type { Script } from '../analysis.ts';
import { assign, type Scope, tempFolder } from '../scope.ts';
import { pathOf, targetsOf } from '../targets.ts';
import { actsIn, followApart, isRebuilt } from './apart.ts';
import { textAtPath } from './disk.ts';

const INSTALLED =
  /(^|\/)(node_modules|vendor|\.?venv|site-packages|\.yarn|\.tox|\.git|\.claude\/cuite)\/|\/bin\/activate$/;
/** A tool wrote these, so they count as committed even in a project that has no commit yet. */
const GENERATED = /(^|\/)((dist|build|out|\.next|\.output)\/.*\.[cm]?js|gradlew|mvnw|configure)$/;
/** Without git, only its age tells a new script from an old one. */
const NEW_FOR_MS = 24 * 3600 * 1000;

const isInTemp = ({ analysis }: Scope, path: string): boolean =>
  ['/tmp', '/var/tmp', tempFolder(analysis)].some((folder) =>
    analysis.project.paths.contains(analysis.project.paths.real(folder), path),
  );

/** The script that a word names, unless it is installed software or cannot be read. */
export function scriptAt(scope: Scope, word: string): (Script & { readonly text: string }) | undefined {
  const { project } = scope.analysis;
  const [target] = targetsOf(scope, word, true);
  if (target?.kind !== 'exact') return undefined;
  const { path } = target;
  const inProject = project.relative(path);
  const isUsers = (): boolean =>
    /^[^.]/.test(project.paths.relative(project.home(), path) ?? '') || isInTemp(scope, path);
  if (INSTALLED.test(inProject ?? path) || (inProject === undefined && !isUsers())) return undefined;
  const text = textAtPath(scope, path);
  return text === undefined ? undefined : { path, via: word, text };
}

/** The file as last committed: empty if it never was, and `undefined` if that cannot be told. */
function committedText(scope: Scope, path: string): string | undefined {
  const { machine, paths } = scope.analysis.project;
  const repository = findRepository(machine.files, paths, parentOf(path));
  if (!repository) {
    const age = machine.now().getTime() - (machine.files.info(path)?.modifiedAt ?? machine.now().getTime());
    return age < NEW_FOR_MS ? '' : undefined;
  }
  const git = openGit(machine, parentOf(path), repository.gitFolder, machine.now().getTime() + 1000);
  const blob = git?.ask(['cat-file', '--batch'], { input: `HEAD:./${nameOf(path)}\n` });
  return blob?.replace(/^.*\n\ufeff?/, '').replaceAll('\r\n', '\n');
}

function isUncommitted(scope: Scope, { path, part }: Script): boolean {
  const { project, scripts } = scope.analysis;
  const inProject = project.relative(path);
  if (inProject === undefined ? !isInTemp(scope, path) : GENERATED.test(inProject)) return false;
  if (!scripts.committed.has(path)) scripts.committed.set(path, committedText(scope, path));
  const committed = scripts.committed.get(path);
  if (committed === undefined) return false;
  const plain = (text: string): string => text.replace(/[^ -~]+|\\u\w{4}|\\(?=\/)/g, '');
  return part === undefined
    ? plain(committed) !== plain(textAtPath(scope, path) ?? '')
    : !plain(committed).includes(plain(part));
}

/** Asking git costs a tenth of a call, which a package script's usual work is not worth. */
function isRoutine(effect: Effect, { analysis: { project } }: Scope): boolean {
  if ('target' in effect) {
    const file = project.relative(effect.target.path);
    if (file === undefined) return effect.target.kind === 'unknown' && effect.kind !== 'delete';
    return effect.kind === 'delete' ? isRebuilt(file) : !/^\.(claude|git|github|husky|vscode)\//.test(file);
  }
  if (effect.kind === 'connect') return isLoopback(effect.host ?? '');
  if (effect.kind === 'git') return !effect.loses;
  if (effect.kind === 'install') return effect.prefersLocal === true;
  return effect.kind === 'run'
    ? !isCuite(effect.program)
    : effect.kind === 'run-indirect' || effect.kind === 'irreversible';
}

/** In a program's source most values are computed, and asking about each would stop every program. */
const isUnresolved = (effect: Effect): boolean =>
  'target' in effect
    ? effect.target.kind === 'unknown' || effect.target.path.replaceAll(SOME_NAME, '').includes(UNKNOWN)
    : effect.kind === 'connect' && effect.host === undefined && !effect.configured;

export function followScript(scope: Scope, script: Script, work: (child: Scope) => void): void {
  const { effects, scripts, apart } = scope.analysis;
  const all = followApart(scope, { isScript: true }, work);
  const found = script.isProgram ? all.filter((effect) => !isUnresolved(effect)) : all;
  const isIndirect = script.part !== undefined || apart !== undefined;
  const matters = (effect: Effect): boolean =>
    !scripts.uncommitted.has(effect) && !(isIndirect && isRoutine(effect, scope));
  const isJudgedWhole = !apart?.place && found.some(matters) && isUncommitted(scope, script);
  for (const effect of found) {
    // A new script stays new when a committed one runs it.
    if (effect.kind !== 'irreversible' && (isJudgedWhole || scripts.uncommitted.has(effect))) {
      scripts.uncommitted.add(effect);
      effects.push(effect);
    } else {
      effects.push(...actsIn(effect, script.via));
    }
  }
}

/** As `source` and a sourced function do: what the work sets stays set. */
export function followInPlace(scope: Scope, script: Script, work: (child: Scope) => void): void {
  followScript(scope, script, (child) => {
    work(child);
    scope.variables = child.variables;
    if (scope.analysis.apart && child.left === 'shell') scope.left = 'shell';
    for (const [name, definition] of child.functions) {
      if (scope.functions.get(name) === definition) continue;
      scope.functions.set(name, definition);
      if (!scope.analysis.scripts.origins.has(definition)) scope.analysis.scripts.origins.set(definition, script);
    }
  });
}

/** Names the file on the run that was just recorded, whether or not its text can be followed. */
export function noteScriptFile(scope: Scope, word: string): void {
  const { effects } = scope.analysis;
  const at = effects.findLastIndex(({ kind }) => kind === 'run');
  const run = effects[at];
  if (run?.kind === 'run') effects[at] = { ...run, script: pathOf(scope, word) };
}

/** Follows a shell script on disk in a shell of its own. */
export function followShellFile(scope: Scope, word: string, args: readonly string[], stdin: string): undefined {
  const script = scriptAt(scope, word);
  if (!script) return;
  followScript(scope, script, (child) => {
    child.functions.clear();
    for (const name of ['0', 'BASH_SOURCE']) assign(child, name, [script.path]);
    assign(child, '@', args);
    child.runner.text(child, script.text, stdin);
  });
}
