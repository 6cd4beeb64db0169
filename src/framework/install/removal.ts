// Plans the removal of the hooks, the links and the framework.

import { readdirSync, rmdirSync } from 'node:fs';
import { FRAMEWORK, LOCAL_SETTINGS, SETTINGS } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import { planClientRemoval } from '../clients/hook-files.ts';
import { planMcpRemoval } from '../domains/mcp-entry.ts';
import { entryAt, filesIn, isSameFile } from './disk.ts';
import { ENVRC } from './envrc-block.ts';
import { checkReplaceable, isInstalledFrom, namedInSettings, removeFiles } from './framework-copy.ts';
import { LINKED_FOLDERS } from './link-facts.ts';
import { planHookRemoval } from './settings-files.ts';
import { planUnsharing } from './sharing.ts';
import type { Step } from './step.ts';
import { planUnlinking } from './unlinking.ts';
import { planIgnoreRemoval } from './user-files/formatter-ignores.ts';
import { cutting, keepingEnd, withoutBlock } from './user-files/marked-block.ts';
import { planMemoryRemoval } from './user-files/memory-file.ts';

function planFrameworkRemoval(project: Project, source: string): Step[] {
  checkReplaceable(project);
  const [folder, shipped, isNamed] = [`${project.root}/${FRAMEWORK}`, filesIn(source), namedInSettings(project)];
  const going = filesIn(folder).filter((file) => shipped.includes(file) || !isNamed(`${FRAMEWORK}/${file}`));
  const files = going.map((file) => `${FRAMEWORK}/${file}`);
  const apply = (): void => {
    removeFiles(folder, going);
    for (const path of LINKED_FOLDERS.map((name) => `${project.root}/.claude/${name}`)) {
      if (entryAt(path)?.isDirectory() && readdirSync(path).length === 0) rmdirSync(path);
    }
  };
  // Once the ignore lines are gone, the project's tools would meet the copies. So what git or the package has gets none.
  const unsaved = project.git(['status', '--porcelain', '-z', '--untracked-files=all', '--ignored', '--', FRAMEWORK]);
  const isShipped = (file: string): boolean =>
    !isInstalledFrom(project, source) && isSameFile(`${project.root}/${file}`, source + file.slice(FRAMEWORK.length));
  const replaces = files.filter((file) => (unsaved?.includes(`${file}\0`) ?? true) && !isShipped(file));
  return going.length > 0 ? [{ summary: `remove ${FRAMEWORK}`, files, replaces, apply }] : [];
}

/** The hooks go first: without the framework they would stop every tool. */
export const planRemoval = (project: Project, source: string): Step[] => [
  ...[SETTINGS, LOCAL_SETTINGS].flatMap((file) => planHookRemoval(project, file)),
  ...planClientRemoval(project),
  ...planMcpRemoval(project),
  ...planUnlinking(project, source, 'all'),
  ...cutting(project, ENVRC, keepingEnd(withoutBlock)),
  ...planIgnoreRemoval(project),
  ...planUnsharing(project),
  ...planMemoryRemoval(project, source),
  ...planFrameworkRemoval(project, source),
];
