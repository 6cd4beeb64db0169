// Says when each expertise file was last reviewed. Git knows best; `last_updated` is often absent or behind.
import { lineAt } from '../../core/text/lines.ts';
import { quote } from '../../core/text/quote.ts';
import { recordsOf } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';
import { type History, literally } from '../read/git.ts';
import { DAY_MS, dayOf, firstDayIn, uncommented, unquoted } from '../read/yaml-text.ts';
import { isReview, lastReviews } from './review.ts';

export interface Age {
  readonly at: Date;
  readonly days: number;
  readonly source: 'git' | 'last_updated' | 'file';
  /** Its own date has two readings. */
  readonly doubt?: { readonly line: number; readonly message: string };
  /** The last commit that reviewed the file, even if it has changed since. */
  readonly commit?: string;
}

const HINT =
  /^[ \t#]{0,8}["']?(?:last[-_ ]?(?:updated|validated|reviewed|modified)|updated(?:[-_ ]?at)?)["']?[ \t]*:(.*)/gim;

/** 03/04/2026 has two readings. */
function readingsOf(value: string): number[] {
  const [, first = '', second = '', year] = /\b(\d\d?)[/.-](\d\d?)[/.-](\d{4})\b/.exec(value) ?? [];
  if (year) return [`${first}/${second}`, `${second}/${first}`].map((day) => Date.parse(`${day}/${year} UTC`));
  const written = /\b(\d\d?[ -][a-z]{3,9}\.?,?[ -]|[a-z]{3,9}\.? \d\d?,? )\d{4}\b/i.exec(value)?.[0];
  return [Date.parse(firstDayIn(value.replace(/[/.]/g, '-')) ?? (written ? `${written} UTC` : ''))];
}

/** The latest date that the file gives for itself, so that a doubtful one never makes it look old. */
function hintIn(text: string, now: Date): Pick<Age, 'at' | 'doubt'> | undefined {
  const hints = [...text.matchAll(HINT)].flatMap(({ 1: value = '', index }) => {
    const times = [...new Set(readingsOf(value))]
      .filter((time) => time <= now.getTime() + DAY_MS)
      .sort((a, b) => b - a);
    const [latest, other] = times.map((time) => new Date(time));
    const message =
      latest &&
      other &&
      `${quote(unquoted(uncommented(value.trim())))} is read as ${dayOf(latest)}, and may mean ${dayOf(other)}. Write it that way.`;
    return latest ? { at: latest, doubt: message ? { line: lineAt(text, index), message } : undefined } : [];
  });
  return hints.sort((a, b) => b.at.getTime() - a.at.getTime())[0];
}

export function agesOf(project: Project, git: History, files: readonly string[]): Map<string, Age> {
  if (files.length === 0) return new Map();
  // Git knows a linked file by its target.
  const trackedAs = (file: string): string => project.relative(project.paths.real(project.root, file)) ?? file;
  const lastCommits = lastReviews(git, files.map(trackedAs));
  const paths = ['--', ...files.map((file) => literally(trackedAs(file)))];
  // `git diff` would look at every file of the repository first.
  const status = git.ask(['status', '--porcelain', '-z', '--no-renames', '--untracked-files=no', ...paths]);
  const edited = new Set(recordsOf(status).map((record) => record.slice('XY '.length)));

  function changed(file: string): Pick<Age, 'at' | 'source' | 'doubt'> {
    const [path, text] = [trackedAs(file), project.readText(file) ?? ''];
    const commit = lastCommits.get(path);
    const saved = {
      at: new Date(project.machine.files.info(`${project.root}/${file}`)?.modifiedAt ?? 0),
      source: 'file',
    } as const;
    if (commit && edited.has(path) && isReview(path, git.ask(['cat-file', 'blob', `HEAD:${path}`]), text)) return saved;
    // The first commit of a shallow clone seems to add every file.
    if (commit && !(commit.isRoot && git.isShallow)) return { at: commit.at, source: 'git' };
    const hint = hintIn(text, project.machine.now());
    if (hint?.doubt) project.problems.push({ file, ...hint.doubt });
    return hint ? { ...hint, source: 'last_updated' } : commit ? { at: commit.at, source: 'git' } : saved;
  }

  return new Map(
    files.map((file) => {
      const { at, source, doubt } = changed(file);
      const days = Math.max(0, Math.floor((project.machine.now().getTime() - at.getTime()) / DAY_MS));
      return [file, { at, source, doubt, days, commit: lastCommits.get(trackedAs(file))?.hash }];
    }),
  );
}
