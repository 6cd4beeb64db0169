// Where git cannot make a symbolic link, it writes a plain file that holds the link's target, and keeps it a link.
import type { Project } from './project.ts';

export interface IndexEntry {
  readonly mode: string;
  /** Project-relative. */
  readonly file: string;
}

export const LINK_MODE = '120000';

export const indexEntries = (project: Project, pathspec: string): IndexEntry[] =>
  (project.git(['ls-files', '--stage', '-z', '--', `:(literal)${pathspec}`], 20_000) ?? '')
    .split('\0')
    .filter(Boolean)
    .map((record) => ({ mode: record.slice(0, 6), file: record.slice(record.indexOf('\t') + 1) }));

/** Throws for such a file: new text in it would be committed as a link to nowhere. `text` is what it holds now. */
export function checkNotLink(project: Project, file: string, text: string): void {
  const isLinkLike =
    /^[^\n{]{1,1024}$/.test(text) && project.machine.files.linkTarget(`${project.root}/${file}`) === undefined;
  if (!isLinkLike || indexEntries(project, file)[0]?.mode !== LINK_MODE) return;
  throw new Error(
    `${file} is a symbolic link in git, but a plain file in this checkout. Make the change in a checkout that has links.`,
  );
}
