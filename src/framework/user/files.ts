// Edits the files of the user's policy, which lie outside every project.
import { chmodSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { digest } from '../../core/layout.ts';
import { causeOf } from '../../core/text/quote.ts';
import { decode, encode } from '../../machine/encoding.ts';
import { withLock } from '../../machine/file-lock.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { applyChange } from '../../project/state/apply-change.ts';
import { hasUserInstall } from '../../runtime/installs.ts';
import { entryAt } from '../install/disk.ts';
import { installedVersion, runtimeVersion } from '../install/framework-copy.ts';
import { CliError, EXIT } from '../terminal.ts';

export const userFramework = ({ clientFolder }: Project): string => `${clientFolder()}/cuite`;
export const userSettings = ({ clientFolder }: Project): string => `${clientFolder()}/settings.json`;
export const userVersion = (project: Project): string | undefined =>
  runtimeVersion(project.readText(`${userFramework(project)}/package.json`));

/** Started in the home, the user's folder looks like a project's. */
export const hasOwnInstall = (project: Project): boolean =>
  installedVersion(project) !== undefined && project.paths.real(project.root, '.claude') !== project.clientFolder();

export interface LayerFlags {
  readonly user?: boolean;
  readonly project?: boolean;
  readonly local?: boolean;
}

/** A repository that only the user's install guards is not to be changed unasked. */
export function meansUser(project: Project, flags: LayerFlags): boolean {
  const meansProject = flags.project || flags.local;
  if (flags.user && meansProject) throw new CliError('--user goes with neither --project nor --local.', EXIT.usage);
  return flags.user || (!meansProject && !hasOwnInstall(project) && hasUserInstall(project));
}

/** Takes an absolute path of the user's or a project-relative one. It follows a link, as into a folder of dotfiles. */
export function editPolicyFile(project: Project, file: string, update: (text: string) => string): boolean {
  if (!project.paths.isAbsolute(file)) return applyChange(project, { kind: 'update', file, update });
  const path = project.paths.real(file);
  const scratch = `${parentOf(path)}/.cuite-${digest(path)}`;
  try {
    mkdirSync(parentOf(path), { recursive: true });
    return withLock(`${scratch}.lock`, () => {
      const mode = entryAt(path)?.mode;
      const found = decode(mode === undefined ? Buffer.of() : readFileSync(path));
      const text = update(found.text);
      if (text === found.text) return false;
      writeFileSync(scratch, encode({ ...found, text }), { mode });
      if (mode !== undefined) chmodSync(scratch, mode);
      renameSync(scratch, path);
      return true;
    });
  } catch (error) {
    throw error instanceof CliError ? error : new CliError(`${file} cannot be written (${causeOf(error)}).`);
  }
}
