// Takes away links that would break, and first frees the user's own files from behind them.

import { cpSync, unlinkSync } from 'node:fs';
import { FRAMEWORK } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import { RETIRED } from './cuite-files.ts';
import { entryAt, filesIn } from './disk.ts';
import { installedVersion, namedInSettings } from './framework-copy.ts';
import { forgetLinks } from './index-modes.ts';
import { LINKED_FOLDERS, type Link, linksIntoFramework, standIns } from './link-facts.ts';
import { listed, type Step } from './step.ts';

const isUnder = (file: string, folder: string): boolean => file === folder || file.startsWith(`${folder}/`);
const isRetired = (file: string): boolean => RETIRED.some((retired) => isUnder(file, retired));

function removing(project: Project, links: readonly string[]): Step[] {
  const files = links.map((file) => `.claude/${file}`);
  const apply = (): void => {
    for (const file of files) unlinkSync(`${project.root}/${file}`);
    forgetLinks(project, files);
  };
  return files.length > 0 ? [{ summary: `unlink ${listed(files)}`, files, apply }] : [];
}

/** The user's own files behind a link, each with the place where it must be found afterwards. */
function ownFilesBehind(project: Project, { file, target }: Link, shipped: readonly string[]): Link[] {
  const behind = `${project.root}/${FRAMEWORK}/${target}`;
  // In this runtime's folder, a linked command that is shipped no longer was an earlier version's or a fork's.
  const wasShipped = installedVersion(project) && file === target && file.includes('/');
  if (!entryAt(behind) || (wasShipped && !namedInSettings(project)(`.claude/${file}`))) return [];
  const endings = entryAt(behind)?.isDirectory() ? filesIn(behind).map((name) => `/${name}`) : [''];
  return endings
    .map((end) => ({ file: file + end, target: target + end }))
    .filter((own) => !shipped.includes(own.target) && !isRetired(own.target));
}

/** Links to what `source` ships stay, unless `which` is `all`. These steps come before the framework folder changes. */
export function planUnlinking(project: Project, source: string, which: 'outdated' | 'all'): Step[] {
  const shipped = filesIn(source);
  const isCurrent = ({ file, target }: Link): boolean =>
    !LINKED_FOLDERS.includes(file) && !isRetired(target) && shipped.some((known) => isUnder(known, target));
  const copies = installedVersion(project) ? standIns(project).map((file) => ({ file, target: file })) : [];
  const all = new Map([...copies, ...linksIntoFramework(project)].map((link) => [link.file, link]));
  const going = [...all.values()].filter((link) => which === 'all' || !isCurrent(link));
  const own = going.flatMap((link) => ownFilesBehind(project, link, shipped));
  const files = own.map(({ file }) => `.claude/${file}`);
  const apply = (): void => {
    for (const { file, target } of own) {
      cpSync(`${project.root}/${FRAMEWORK}/${target}`, `${project.root}/.claude/${file}`, { dereference: true });
    }
  };
  return [
    ...removing(
      project,
      going.map(({ file }) => file),
    ),
    ...(files.length > 0 ? [{ summary: `move your own ${listed(files)} out of ${FRAMEWORK}`, files, apply }] : []),
  ];
}
