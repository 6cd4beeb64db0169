// Asks git within a time limit, and remembers whether any answer is missing.

import { once } from '../../core/once.ts';
import { openGit, recordsOf } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';

export interface History {
  /** The output, or nothing if git failed. Status 1 is "no match" for the commands used here. */
  ask(args: readonly string[], input?: string): string;
  /** Why some answer is missing, if one is. */
  fault(): string | undefined;
  readonly isShallow: boolean;
}

const NO_COMMITS = /bad revision 'HEAD'|ambiguous argument 'HEAD'|does not have any commits/;

const PATIENT_MS = 120_000;

/** The first commit removes nothing, and is often the largest. */
export const SKIP_FIRST_COMMIT = '--min-parents=1';

export function openHistory({ machine, root, repository }: Project, limitMs = PATIENT_MS): History {
  const deadline = machine.now().getTime() + limitMs;
  const git = once(() => openGit(machine, root, repository?.gitFolder, deadline));
  let fault = repository ? undefined : 'this is not a git repository';
  return {
    isShallow: repository !== undefined && machine.files.info(`${repository.gitFolder}/shallow`) !== undefined,
    fault: () => fault,
    ask(args, input) {
      if (!repository) return '';
      const result = git()?.run(args, { input });
      if (result && result.status <= 1) return result.stdout;
      if (!result) fault ??= 'git is missing or took too long';
      else if (!NO_COMMITS.test(result.stderr)) fault ??= `git ${args[0]} failed: ${result.stderr.split('\n')[0]}`;
      return '';
    },
  };
}

/** `[slug]` is a name here, not a pattern. */
export const literally = (path: string): string => `:(literal)${path}`;

export interface FileChange {
  /** The first letter of git's status: A, M, D, R and so on. */
  readonly status: string;
  readonly path: string;
  /** The path before a rename. */
  readonly from?: string;
}

/** Reads `--name-status -z`. */
export function changesIn(output: string): FileChange[] {
  const records = recordsOf(output).reverse();
  const changes: FileChange[] = [];
  for (let record = records.pop(); record !== undefined; record = records.pop()) {
    const status = record.trim().charAt(0);
    const from = status === 'R' || status === 'C' ? records.pop() : undefined;
    changes.push({ status, from, path: records.pop() ?? '' });
  }
  return changes;
}

export interface Commit {
  readonly hash: string;
  readonly at: Date;
  readonly isRoot: boolean;
  readonly subject: string;
  readonly changes: readonly FileChange[];
}

/** Newest first. */
export function logOf(git: History, args: readonly string[]): Commit[] {
  const output = git.ask(['log', '-z', '--name-status', '--format=%x00%x01%H %ct %P%n%s', ...args]);
  return output
    .split('\0\x01')
    .slice(1)
    .map((entry) => {
      const header = entry.split('\0', 1)[0] ?? '';
      const [facts = '', subject = ''] = header.split('\n');
      const [hash = '', seconds, parent] = facts.split(' ');
      const changes = changesIn(entry.slice(header.length));
      return { hash, at: new Date(Number(seconds) * 1000), isRoot: !parent, subject, changes };
    });
}
