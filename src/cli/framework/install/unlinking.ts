// Takes away links that would break, and first frees the user's own files from behind them.
import { cpSync, unlinkSync } from 'node:fs';
import { FRAMEWORK } from '../../../project/layout.ts';
import type { Project } from '../../../project/project.ts';
import { RETIRED } from './cuite-files.ts';
import { entryAt, filesIn } from './disk.ts';
import { LINKED_FOLDERS, linksIntoFramework } from './link-facts.ts';
import { listed, type Step } from './step.ts';

const isUnder = (file: string, folder: string): boolean => file === folder || file.startsWith(`${folder}/`);
const isRetired = (file: string): boolean => RETIRED.some((retired) => isUnder(file, retired));

/** Takes paths relative to `.claude/`. */
export function removing({ root }: Project, links: readonly string[]): Step[] {
  const files = links.map((file) => `.claude/${file}`);
  const apply = (): void => {
    for (const file of files) unlinkSync(`${root}/${file}`);
  };
  return files.length > 0 ? [{ summary: `unlink ${listed(files)}`, files, apply }] : [];
}

/** Links to what `source` ships stay, unless `which` is `all`. These steps come before the framework folder changes. */
export function planUnlinking(project: Project, source: string, which: 'outdated' | 'all'): Step[] {
  const [claude, framework, shipped] = [`${project.root}/.claude`, `${project.root}/${FRAMEWORK}`, filesIn(source)];
  const isCurrent = (file: string, target: string): boolean =>
    !LINKED_FOLDERS.includes(file) && !isRetired(target) && shipped.some((known) => isUnder(known, target));
  const going = linksIntoFramework(project)
    .filter(({ file, target }) => which === 'all' || !isCurrent(file, target))
    .map(({ file, target }) => {
      const entry = entryAt(`${framework}/${target}`);
      const endings = entry?.isDirectory() ? filesIn(`${framework}/${target}`).map((name) => `/${name}`) : [''];
      const own = endings.filter((end) => entry && !shipped.includes(target + end) && !isRetired(target + end));
      return { file, copies: own.map((end) => ({ from: target + end, to: file + end })) };
    });
  const copies = going.flatMap((link) => link.copies);
  const files = copies.map(({ to }) => `.claude/${to}`);
  const apply = (): void => {
    for (const { from, to } of copies) cpSync(`${framework}/${from}`, `${claude}/${to}`, { dereference: true });
  };
  return [
    ...removing(
      project,
      going.map(({ file }) => file),
    ),
    ...(files.length > 0 ? [{ summary: `move your own ${listed(files)} out of ${FRAMEWORK}`, files, apply }] : []),
  ];
}
