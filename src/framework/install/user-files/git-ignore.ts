// Keeps the user's ignore rules from hiding the framework from a clone, and the local settings out of one.
import { appendFileSync, mkdirSync } from 'node:fs';
import { FRAMEWORK, LOCAL_SETTINGS } from '../../../core/layout.ts';
import type { Project } from '../../../project/project.ts';
import { filesIn } from '../disk.ts';
import { OWN_IGNORE_FILE } from '../framework-copy.ts';
import { creating, type Step } from '../step.ts';
import { rulesFor } from './ignore-trial.ts';

const SHOW_EVERYTHING =
  '# Rules such as bin/ or lib/ in the project must not hide this folder from a clone.\n!*\n.DS_Store\n';

const ignored = (project: Project, files: readonly string[]): string[] => [...rulesFor(project, files).keys()];

const hiddenParts = (project: Project, source: string): string[] =>
  ignored(
    project,
    filesIn(source)
      .filter((file) => !file.endsWith('.DS_Store'))
      .map((file) => `${FRAMEWORK}/${file}`),
  );

/** Made once the framework is in place, since an older one may have brought ignore rules of its own. */
export const planUnhiding = (project: Project): Step[] =>
  hiddenParts(project, `${project.root}/${FRAMEWORK}`).length > 0
    ? creating(project, `${FRAMEWORK}/${OWN_IGNORE_FILE}`, () => SHOW_EVERYTHING)
    : [];

export function planLocalExclusion(project: Project): Step[] {
  if (ignored(project, [LOCAL_SETTINGS]).length > 0 || project.git(['ls-files', LOCAL_SETTINGS])) return [];
  const folder = `${project.repository?.gitFolder}/info`;
  const apply = (): void => {
    mkdirSync(folder, { recursive: true });
    appendFileSync(`${folder}/exclude`, `\n/${LOCAL_SETTINGS}\n`);
  };
  return [{ summary: `keep ${LOCAL_SETTINGS} out of git, in .git/info/exclude`, files: [], apply }];
}
