// Puts the framework's commands, agents and shims beside the user's own files. They are copies, since a clone
// on Windows gets no symbolic links.

import { FRAMEWORK } from '../../core/layout.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { entryAt } from './disk.ts';
import { place } from './framework-copy.ts';
import { forgetLinks } from './index-modes.ts';
import { isStandIn, linkableIn, linkTextFor, placeInFramework, writtenOutLinks } from './link-facts.ts';
import { listed, type Step } from './step.ts';
import { planUnlinking } from './unlinking.ts';

export interface LinkPlan {
  readonly unlinking: Step[];
  readonly linking: Step[];
  /** Says which files are left out because something of the user's stands there. */
  readonly notes: string[];
  /** Project-relative: those files of the user's. */
  readonly own: string[];
}

function stateOf(
  project: Project,
  source: string,
  file: string,
  links: readonly string[],
): 'done' | 'due' | 'taken' | 'outside' {
  const { root, machine, paths } = project;
  const path = `${root}/.claude/${file}`;
  const isFolderLinked = placeInFramework(project, file.split('/')[0] ?? '') !== undefined;
  if (isFolderLinked) return 'due';
  if (!paths.contains(root, paths.real(parentOf(path)))) return 'outside';
  const written = machine.files.linkTarget(path);
  // A link may have broken when the project moved, or have been committed with the file's text as its target.
  if (written !== undefined) {
    return written.endsWith(`${FRAMEWORK}/${file}`) || written === linkTextFor(project, file) || written.includes('\n')
      ? 'due'
      : 'taken';
  }
  if (!entryAt(path)) return 'due';
  const isCurrent = project.readText(path) === project.readText(`${source}/${file}`);
  if (isCurrent && !links.includes(`.claude/${file}`)) return 'done';
  return isCurrent || isStandIn(project, file) ? 'due' : 'taken';
}

/** Project-relative: the copies that there are or will be. */
export const linkedFiles = (project: Project, source: string): string[] =>
  linkableIn(source)
    .filter((file) => ['done', 'due'].includes(stateOf(project, source, file, [])))
    .map((file) => `.claude/${file}`);

/** `source` is the framework that .claude/cuite will hold by the time the copies are made. */
export function planLinks(project: Project, source: string): LinkPlan {
  const links = writtenOutLinks(project);
  const states = linkableIn(source).map((file) => ({ file, state: stateOf(project, source, file, links) }));
  const [due = [], taken = [], outside = []] = ['due', 'taken', 'outside'].map((wanted) =>
    states.filter(({ state }) => state === wanted).map(({ file }) => `.claude/${file}`),
  );
  const apply = (): void => {
    for (const file of due) place(`${project.root}/${file.replace('.claude', FRAMEWORK)}`, `${project.root}/${file}`);
    forgetLinks(project, due);
  };
  return {
    unlinking: planUnlinking(project, source, 'outdated'),
    linking: due.length > 0 ? [{ summary: `put ${listed(due)} in place`, files: due, apply }] : [],
    own: taken,
    notes: [
      ...taken.map((file) => `Kept your own ${file}. Remove it and run "cuite link" to use the framework's.`),
      ...(outside.length > 0 ? [`Did not write ${listed(outside)}: the folder leads out of the project.`] : []),
    ],
  };
}
