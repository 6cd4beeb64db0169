// Fits a new tuning file's git settings to the repository and its owner, and offers an older one `git.enforce`.
import { appendLines } from '../core/text/lines.ts';
import type { Project } from '../project/project.ts';
import { confirmed, editing, type Step } from './install/step.ts';

const KEY = 'git.enforce';
const EFFECT = 'ask before a commit, push or merge that the git settings or your prompt do not allow';
const CONVENTIONAL = /^(feat|fix|docs|style|refactor|perf|tests?|build|ci|chore|revert|release)(\(.*\))?!?: /i;
const LEAST_COMMITS = 3;

/** Merges and bots follow no house style. A history too short to tell leaves the starter's. */
function commitStyle(project: Project): Record<string, string> {
  const subjects = (project.git(['log', '-200', '--no-merges', '--format=%an%x09%s']) ?? '')
    .split('\n')
    .flatMap((line) => (/\[bot\]|^(dependabot|renovate)/i.test(line) ? [] : (line.split('\t')[1] ?? [])))
    .slice(0, 50);
  const isConventional = subjects.filter((subject) => CONVENTIONAL.test(subject)).length * 2 > subjects.length;
  return subjects.length < LEAST_COMMITS ? {} : { 'git.commit-style': isConventional ? 'conventional' : 'freeform' };
}

const withValues = (text: string, values: Readonly<Record<string, string>>): string =>
  text.replace(/^(git\.[\w-]+) = \w+/gm, (line, key: string) => (values[key] ? `${key} = ${values[key]}` : line));

export const withCommitStyle = (starter: string, project: Project): string => withValues(starter, commitStyle(project));

const lacksEnforce = (project: Project): boolean =>
  project.exists(project.policy.tuningFile()) && !project.policy.tuning().values.has(KEY);

export const enforceNote = (project: Project): string | false =>
  lacksEnforce(project) && `The guard can ${EFFECT}. For that, add "${KEY} = yes" to ${project.policy.tuningFile()}.`;

/** For a terminal. `isNew` says that this run has written the file. A no is written down too, so that it is asked once. */
export async function askGitSettings(project: Project, isNew: boolean, ask = confirmed): Promise<Step[]> {
  const file = project.policy.tuningFile();
  const answer = async (question: string, usual: boolean): Promise<string> =>
    (await ask(question, usual)) ? 'yes' : 'no';
  if (lacksEnforce(project)) {
    const line = `${KEY} = ${await answer(`Let the guard ${EFFECT}?`, true)}`;
    return editing(project, file, `set ${line} in ${file}`, (text) =>
      appendLines(text, ['', `# yes: ${EFFECT}.`, line]),
    );
  }
  if (!isNew) return [];
  const values = {
    'git.auto-commit': await answer('May agents commit without being asked to?', true),
    'git.auto-push': await answer('May they push without being asked to?', false),
  };
  return editing(project, file, `set your answers in ${file}`, (text) => withValues(text, values));
}
