// Says when each expertise file last changed. Git knows best; `last_updated` is often absent or behind.
import type { Project } from '../project/project.ts';
import { type Git, literally, logOf, recordsOf } from './git.ts';
import { firstDayIn } from './yaml-text.ts';

export interface Age {
  readonly at: Date;
  readonly days: number;
  readonly source: 'git' | 'last_updated' | 'file';
  /** The last commit that touched the file, even if it has changed since. */
  readonly commit?: string;
}

const HINT =
  /^[ \t#]{0,8}["']?(?:last[-_ ]?(?:updated|validated|reviewed|modified)|updated(?:[-_ ]?at)?)["']?[ \t]*:(.*)/gim;

function hintIn(text: string): Date | undefined {
  const days = [...text.matchAll(HINT)].flatMap(([, value = '']) => firstDayIn(value.replace(/[/.]/g, '-')) ?? []);
  return days
    .sort()
    .map((day) => new Date(day))
    .findLast((date) => !Number.isNaN(date.getTime()));
}

export function agesOf(project: Project, git: Git, files: readonly string[]): Map<string, Age> {
  if (files.length === 0) return new Map();
  // Git knows a linked file by its target.
  const trackedAs = (file: string): string => project.relative(project.paths.real(project.root, file)) ?? file;
  const paths = ['--', ...files.map((file) => literally(trackedAs(file)))];
  const commits = logOf(git, [...(files.length === 1 ? ['-1'] : []), '--no-renames', 'HEAD', ...paths]).reverse();
  const lastCommits = new Map(commits.flatMap((commit) => commit.changes.map(({ path }) => [path, commit] as const)));
  // `git diff` would look at every file of the repository first.
  const status = git.ask(['status', '--porcelain', '-z', '--no-renames', '--untracked-files=no', ...paths]);
  const edited = new Set(recordsOf(status).map((record) => record.slice('XY '.length)));

  function changed(file: string): Pick<Age, 'at' | 'source'> {
    const commit = lastCommits.get(trackedAs(file));
    const saved = {
      at: new Date(project.host.files.info(`${project.root}/${file}`)?.modifiedAt ?? 0),
      source: 'file',
    } as const;
    if (commit && edited.has(trackedAs(file))) return saved;
    // The first commit of a shallow clone seems to add every file.
    if (commit && !(commit.isRoot && git.isShallow)) return { at: commit.at, source: 'git' };
    const hint = hintIn(project.readText(file) ?? '');
    return hint ? { at: hint, source: 'last_updated' } : commit ? { at: commit.at, source: 'git' } : saved;
  }

  return new Map(
    files.map((file) => {
      const { at, source } = changed(file);
      const days = Math.max(0, Math.floor((project.host.now().getTime() - at.getTime()) / 86_400_000));
      return [file, { at, source, days, commit: lastCommits.get(trackedAs(file))?.hash }];
    }),
  );
}
