// Puts files, counts and sizes into words.
import { quote } from '../core/text/quote.ts';
import type { Project } from '../project/project.ts';
import type { Skipped } from './store/record.ts';

const MOST_NAMED = 3;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** Outside text as one word of a shell command. */
export const asWord = (name: string): string => (/^[\w./-]+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`);

export function sizeInWords(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return power === 0 ? counted(bytes, 'byte') : `${Number((bytes / 1024 ** power).toFixed(1))} ${' kMG'[power]}B`;
}

export const shownPath = ({ paths, root }: Project, path: string): string =>
  (paths.relative(root, path) ?? path) || '.';

/** The first few paths in quotes, or the folder that holds them all. A nested repository's store counts as one. */
export function listOf(project: Project, paths: readonly string[]): string {
  const names = [...new Set(paths.map((path) => shownPath(project, path).replace(/(\/\.git)\/.*/s, '$1')))].sort();
  const named = names
    .slice(0, MOST_NAMED)
    .map((name) => quote(name, 80))
    .join(', ');
  if (names.length <= MOST_NAMED) return named;
  let folder = names[0] ?? '';
  do folder = folder.slice(0, Math.max(0, folder.lastIndexOf('/')));
  while (folder && !names.at(-1)?.startsWith(`${folder}/`));
  return folder
    ? `${counted(names.length, 'file')} in ${quote(folder, 120)}`
    : `${named} and ${(names.length - MOST_NAMED).toLocaleString('en-US')} more`;
}

/** Which files, how much, and why. */
export function describeSkipped(project: Project, skipped: readonly Skipped[]): string {
  const bytes = skipped.reduce((sum, { size = 0 }) => sum + size, 0);
  const isAll = skipped.every(({ size }) => size !== undefined);
  const amount = isAll ? `${sizeInWords(bytes)}; ` : bytes > 0 ? `over ${sizeInWords(bytes)}; ` : '';
  const causes = [...new Set(skipped.map(({ cause }) => cause))].slice(0, 2).join('; ');
  return `${listOf(
    project,
    skipped.map(({ path }) => path),
  )} (${amount}${causes})`;
}
