// Asks before a commit that would add a credential.

import type { Effect } from '../../../core/effect.ts';
import type { Finding } from '../../../core/finding.ts';
import { variablesOf } from '../../../core/secrets/env-file.ts';
import { isEnvFile, isTestFile } from '../../../core/secrets/file-names.ts';
import { secretsIn } from '../../../core/secrets/mask.ts';
import { type Secret, secretsAmong } from '../../../core/secrets/variables.ts';
import { lineAt } from '../../../core/text/lines.ts';
import { quote } from '../../../core/text/quote.ts';
import { openGit } from '../../../git/reader.ts';
import { findRepository } from '../../../git/repository.ts';
import { nameOf } from '../../../machine/paths.ts';
import { type AskGitAt, stagedBy } from '../../../project/git-acts/staging.ts';
import { knownSecrets } from '../../../project/known-secrets.ts';
import type { Project } from '../../../project/project.ts';
import { COMMIT } from '../rules.ts';

const MILLISECONDS = 3000;
const MOST_NAMED = 5;
/** What other scanners take to mean that a line's secret is made up. */
const ALLOWED = /secretlint-disable-line|gitleaks:allow|pragma: allowlist secret|trufflehog:ignore/;

const UNFINISHED: Finding = {
  rule: COMMIT.id,
  verdict: 'warn',
  reason: 'This commit is too large to be checked whole for credentials in time.',
  instead: 'Look over the list of its files before you push.',
};

/** Words for the first secret in `text` that the file's committed text does not hold. */
function newSecret(file: string, text: string, known: readonly Secret[], committed: () => string): string | undefined {
  const [isEnv, isTest] = [isEnvFile(nameOf(file)), isTestFile(file)];
  const values = isEnv ? (isTest ? [] : secretsAmong(variablesOf(text))) : known;
  const spans = secretsIn(text, values, { guesses: !isTest });
  const before = spans.length > 0 ? committed() : '';
  const span = spans.slice(0, 1000).find(({ start, end }) => {
    const restOfLine = text.slice(end, end + 300).split('\n')[0] ?? '';
    return !before.includes(text.slice(start, end)) && !ALLOWED.test(restOfLine);
  });
  return span && `${quote(`${file}:${lineAt(text, span.start)}`)} (${span.name})`;
}

export function judgeCommit(effects: readonly Effect[], project: Project): Finding[] {
  const { machine } = project;
  const deadline = machine.now().getTime() + MILLISECONDS;
  const timeLeft = (): number => deadline - machine.now().getTime();
  const git: AskGitAt = (cwd, args) =>
    openGit(machine, cwd, findRepository(machine.files, project.paths, cwd)?.gitFolder, deadline)?.ask(args);

  const found = new Set<string>();
  for (const [at, effect] of effects.entries()) {
    if (effect.kind !== 'git' || effect.verb !== 'commit' || effect.call?.folder === undefined || timeLeft() <= 0)
      continue;
    const { folder } = effect.call;
    const { top, staged } = stagedBy({ ...effect.call, folder }, effects.slice(0, at), project, git);
    const known = staged.size > 0 ? knownSecrets(project, folder) : [];
    const envFirst = [...staged].sort(([a], [b]) => Number(isEnvFile(nameOf(b))) - Number(isEnvFile(nameOf(a))));
    for (const [path, text] of envFirst) {
      if (found.size > MOST_NAMED || timeLeft() <= 0) break;
      const file = path.slice(top.length + 1);
      // A merge brings what others have committed already.
      const committed = (): string =>
        ['HEAD', 'MERGE_HEAD'].map((head) => git(top, ['cat-file', 'blob', `${head}:${file}`])).join('\n');
      const words = newSecret(file, text(), known, committed);
      if (words) found.add(words);
    }
  }
  if (found.size === 0) return timeLeft() <= 0 ? [UNFINISHED] : [];
  const places = [...found].slice(0, MOST_NAMED).join(', ') + (found.size > MOST_NAMED ? ' and more' : '');
  return [
    {
      rule: COMMIT.id,
      verdict: COMMIT.verdict,
      reason: `This commit would add a credential, which then stays in the history: ${places}.`,
      instead: 'Keep the value in an env file that git ignores, and unstage the file with git restore --staged.',
    },
  ];
}
