// Works out what a commit would hold, after the steps that come before it in the same command.

import type { Effect, FileEffect, GitCall } from '../../core/effect.ts';
import { isKnown } from '../../core/marks.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { recordsOf } from '../../git/reader.ts';
import { findRepository } from '../../git/repository.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import type { Project } from '../project.ts';
import { smallText } from '../small-text.ts';

export type AskGitAt = (folder: string, args: readonly string[]) => string | undefined;

/** The text that each file would be committed with, by its absolute path. It is read when asked for. */
export type Staged = Map<string, () => string>;

interface StagingStep extends GitCall {
  readonly folder: string;
}

/** `git diff` gives only the added lines. Blank ones stand for the rest, so that line numbers hold. */
function stagedLines(top: string, diff: string): Staged {
  const staged: Staged = new Map();
  for (const section of diff.split(/^diff --git .*\n/m)) {
    const [, quoted, plain] = /^\+\+\+ (?:"(.*)"|(.*?))\t?$/m.exec(section) ?? [];
    const file = quoted?.replace(/\\(.)/g, '$1') ?? plain;
    if (file === undefined) continue;
    staged.set(`${top}/${file}`, () => {
      const lines: string[] = [];
      let next = -1;
      for (const line of section.split('\n')) {
        if (line.startsWith('@@ ')) next = Number(/\+(\d+)/.exec(line)?.[1]) - 1;
        else if (next >= 0 && line.startsWith('+')) lines[next++] = line.slice(1);
      }
      return lines.join('\n');
    });
  }
  return staged;
}

const DIFF = '--cached -U0 -M --diff-filter=d --no-color --no-ext-diff --no-textconv --no-prefix --no-relative';

/** Follows `before`, the effects up to the commit, from the index as it is now. `namesAll` adds files that gain no text. */
export function stagedBy(
  commit: StagingStep,
  before: readonly Effect[],
  project: Project,
  git: AskGitAt,
  namesAll = false,
): { top: string; staged: Staged } {
  const { paths, machine } = project;
  const root = findRepository(machine.files, paths, commit.folder)?.root;
  const top = root ?? commit.folder;
  // Given paths, a commit leaves the rest of the index out.
  const usesIndex = root !== undefined && (commit.operands.length === 0 || commit.has('-i --include'));
  const staged = stagedLines(top, (usesIndex && git(top, ['diff', ...DIFF.split(' ')])) || '');
  const names =
    usesIndex && namesAll
      ? git(top, ['diff', '--cached', '--name-only', '-z', '--diff-filter=d', '--no-relative'])
      : '';
  for (const name of recordsOf(names)) if (!staged.has(`${top}/${name}`)) staged.set(`${top}/${name}`, () => '');
  /** What the command itself writes. A deleted file is empty. */
  const pending: Staged = new Map();
  const textOf = (path: string): (() => string) => pending.get(path) ?? (() => smallText(project, path));

  const covers = ({ folder, operands }: StagingStep, path: string): boolean =>
    operands.length === 0 ||
    operands.some(
      (word) => paths.contains(paths.real(folder, word), path) || matchesWildcard(paths.resolve(folder, word), path),
    );

  /** Git knows the rules on disk, but not those that this command adds. */
  function isNewlyIgnored(path: string): boolean {
    const file = `${top}/.gitignore`;
    const rules = root !== undefined && !pending.has(file) ? [] : textOf(file)().split('\n');
    const names = [
      nameOf(path),
      paths.relative(top, path) ?? '',
      ...(paths.relative(top, parentOf(path)) ?? '').split('/'),
    ];
    const matches = (rule: string): boolean =>
      names.some((name) => matchesWildcard(rule.trim().replace(/^!?(\*\*)?\/?|\/$/g, ''), name));
    return !(rules.findLast((rule) => rule.trim() !== '' && matches(rule)) ?? '!').startsWith('!');
  }

  function add(step: StagingStep, takesNew: boolean): void {
    const isForced = step.has('-f --force');
    const places = step.operands.filter(isKnown);
    const whole = places.length < step.operands.length || places.length === 0;
    const list = (...flags: string[]): string[] =>
      (git(step.folder, ['ls-files', '-z', '--full-name', ...flags, '--', ...(whole ? [':/'] : places)]) ?? '')
        .split('\0')
        .filter(Boolean);
    // The first letter tells a new file from a changed one.
    const listed =
      root === undefined
        ? machine.files.list(top).flatMap((name) => (covers(step, `${top}/${name}`) ? `? ${name}` : []))
        : list('-t', '-m', ...(takesNew ? ['-o', ...(isForced ? [] : ['--exclude-standard'])] : []));
    for (const entry of listed) {
      const path = `${top}/${entry.slice(2)}`;
      if (isForced || !entry.startsWith('?') || !isNewlyIgnored(path)) staged.set(path, textOf(path));
    }
    for (const [path, text] of pending) {
      if (!paths.contains(top, path) || !covers(step, path)) continue;
      const isTracked = (): boolean => git(top, ['ls-files', '--error-unmatch', '--', path]) !== undefined;
      const isIgnored = (): boolean =>
        isNewlyIgnored(path) || git(top, ['check-ignore', '-q', '--', path]) !== undefined;
      if (text() !== '' && ((takesNew && (isForced || !isIgnored())) || isTracked())) staged.set(path, text);
      else staged.delete(path);
    }
  }

  function change({ kind, target: { path }, content, appends, counterpart }: FileEffect): void {
    const earlier = textOf(path);
    if (kind === 'delete') pending.set(path, () => '');
    else if (counterpart !== undefined) pending.set(path, moved.get(counterpart) ?? textOf(counterpart));
    else if (content !== undefined) pending.set(path, () => (appends ? `${earlier()}\n${content}` : content));
    if (kind === 'delete') moved.set(path, earlier);
  }
  /** A move deletes its source before it writes. */
  const moved: Staged = new Map();

  for (const effect of before) {
    if ((effect.kind === 'write' || effect.kind === 'delete') && effect.target.kind === 'exact') change(effect);
    if (effect.kind !== 'git' || effect.call?.folder === undefined || !paths.contains(top, effect.call.folder))
      continue;
    const step = { ...effect.call, folder: effect.call.folder };
    if (effect.verb === 'add' || effect.verb === 'stage') {
      if (step.operands.length > 0 || step.has('-A -u --all --update')) add(step, !step.has('-u --update'));
    } else if (
      /^(rm|commit)$/.test(effect.verb) ||
      (effect.verb === 'reset' && !step.has('--soft')) ||
      (effect.verb === 'restore' && step.has('-S --staged'))
    ) {
      const operands = step.operands.filter((word) => !/^(HEAD|@)/.test(word));
      for (const path of staged.keys()) if (covers({ ...step, operands }, path)) staged.delete(path);
    }
  }
  if (commit.operands.length > 0 && !commit.has('-i --include')) staged.clear();
  if (commit.has('-a --all') || commit.operands.length > 0)
    add(commit, before.some((one) => one.kind === 'git' && one.verb === 'add') && commit.operands.length > 0);
  return { top, staged };
}
