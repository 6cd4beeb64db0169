// Tells git's index what a disk without links or run bits cannot show it.
import { chmodSync } from 'node:fs';
import { FRAMEWORK } from '../../core/layout.ts';
import { indexEntries } from '../../project/committed-links.ts';
import type { Project } from '../../project/project.ts';
import { git, isGitSettingOff } from '../git.ts';
import { OLD_SCRIPTS } from './cuite-files.ts';
import { entryAt, filesIn, isProgram } from './disk.ts';
import { isStandIn, writtenOutLinks } from './link-facts.ts';
import { listed, type Step } from './step.ts';
import { rulesFor } from './user-files/ignore-trial.ts';

/** Call it after these files are replaced. Without links, git would commit the new text as a link's target. */
export function forgetLinks(project: Project, files: readonly string[]): void {
  const links = writtenOutLinks(project).filter((file) => files.includes(file));
  if (links.length === 0) return;
  git(project, ['update-index', '--force-remove', '--', ...links]);
  const present = links.filter((file) => entryAt(`${project.root}/${file}`)?.isFile());
  const modeOf = (file: string): string => `--chmod=${isProgram(`${project.root}/${file}`) ? '+' : '-'}x`;
  if (present.length > 0) git(project, ['update-index', '--add', ...present.flatMap((file) => [modeOf(file), file])]);
}

/** Where the disk keeps no run bit, only a staged file can get one, so with `stagesNew` new ones are staged. */
export function planRunBits(project: Project, stagesNew: boolean): Step[] {
  const { root, machine } = project;
  const programs = [
    ...filesIn(`${root}/${FRAMEWORK}`).map((file) => `${FRAMEWORK}/${file}`),
    ...OLD_SCRIPTS.flatMap((name) => (isStandIn(project, `hooks/${name}`) ? `.claude/hooks/${name}` : [])),
  ].filter((file) => entryAt(`${root}/${file}`)?.isFile() && isProgram(`${root}/${file}`));
  const modes = new Map(indexEntries(project, '.claude').map(({ file, mode }) => [file, mode]));
  const hasNoBits = isGitSettingOff(project, 'core.fileMode');
  const ignored = hasNoBits && stagesNew ? rulesFor(project, programs) : undefined;
  const inGit = programs.filter((file) =>
    modes.has(file) ? modes.get(file) === '100644' : ignored?.has(file) === false,
  );
  const onDisk = programs.filter(
    (file) => machine.platform !== 'win32' && ((entryAt(`${root}/${file}`)?.mode ?? 0) & 0o100) === 0,
  );
  const files = [...new Set([...onDisk, ...inGit])];
  const apply = (): void => {
    for (const file of onDisk) chmodSync(`${root}/${file}`, 0o755);
    if (inGit.length > 0) git(project, ['update-index', '--add', '--chmod=+x', '--', ...inGit]);
  };
  const summary = `make ${listed(files)} executable${inGit.length > 0 ? ', and stage that in git' : ''}`;
  return files.length > 0 ? [{ summary, files, apply }] : [];
}
