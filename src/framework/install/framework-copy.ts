// Brings .claude/cuite to the state of the framework that is running.
import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { FRAMEWORK, LOCAL_SETTINGS, SETTINGS } from '../../core/layout.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { CliError } from '../terminal.ts';
import { entryAt, filesIn, isProgram, isSameFile } from './disk.ts';
import { ENTRY, installedFiles, QUIET_ENTRY } from './installed-form.ts';
import type { Step } from './step.ts';

export const OWN_IGNORE_FILE = '.gitignore';
export const LAUNCHER = 'bin/cuite';
const PACKAGE_NAME = 'cuite-runtime';
export const VITAL_FILES = [LAUNCHER, ENTRY, 'hooks/run.sh'];

/** Not among the vital files, since the first release runs without them. */
const SHIM_PARTS = ['node.sh', 'resident.sh', 'cli.sh'];

export function lostFiles({ exists, readText }: Project): string[] {
  const callers = VITAL_FILES.map((file) => (file === ENTRY ? '' : readText(`${FRAMEWORK}/${file}`))).join('\n');
  const needed = [
    ...VITAL_FILES,
    ...SHIM_PARTS.filter((name) => callers.includes(name)).map((name) => `hooks/${name}`),
  ];
  const has = (file: string): boolean => exists(`${FRAMEWORK}/${file}`);
  return needed.filter((file) => !has(file) && !(file === ENTRY && has(QUIET_ENTRY)));
}

/** Takes the text of a package.json, and gives the version if it is this runtime's. */
export function runtimeVersion(manifest: string | undefined): string | undefined {
  try {
    const { name, version } = JSON.parse(manifest ?? '');
    return name === PACKAGE_NAME ? String(version) : undefined;
  } catch {
    return undefined;
  }
}

export const installedVersion = (project: Project): string | undefined =>
  runtimeVersion(project.readText(`${FRAMEWORK}/package.json`));

export function requireInstalled(project: Project): void {
  if (!installedVersion(project)) throw new CliError(`${FRAMEWORK} does not hold this runtime. Run: cuite init`);
}

export const isInstalledFrom = ({ paths, root }: Project, source: string): boolean =>
  paths.key(paths.real(root, FRAMEWORK)) === paths.key(paths.real(source));

/** Another repository's files, or a folder shared through a link, are not ours to replace. */
export function checkReplaceable({ root }: Project): void {
  const entry = entryAt(`${root}/${FRAMEWORK}`);
  if (entry && !entry.isDirectory())
    throw new CliError(`${FRAMEWORK} is a link or a file. Move it away and try again.`);
  if (entryAt(`${root}/${FRAMEWORK}/.git`)) {
    throw new CliError(`${FRAMEWORK} is a git repository of its own. Move it away and try again.`);
  }
}

export function place(from: string, to: string): void {
  const partial = `${to}.${process.pid}.partial`;
  mkdirSync(parentOf(to), { recursive: true });
  writeFileSync(partial, readFileSync(from));
  chmodSync(partial, isProgram(from) ? 0o755 : 0o644);
  // Hooks of a running session read these files meanwhile.
  renameSync(partial, to);
}

export function removeFiles(folder: string, files: readonly string[]): void {
  for (const file of files) {
    rmSync(`${folder}/${file}`, { force: true });
    let parent = parentOf(`${folder}/${file}`);
    for (; parent.startsWith(folder) && readdirSync(parent).length === 0; parent = parentOf(parent)) rmdirSync(parent);
  }
}

/** Takes project-relative paths. A user's script that their settings name must stay where it is. */
export function namedInSettings(project: Project): (file: string) => boolean {
  const settings = [SETTINGS, LOCAL_SETTINGS].map((file) => project.readText(file)).join('\n');
  return (file) => settings.includes(file);
}

export function planFrameworkCopy(project: Project, source: string): Step[] {
  if (isInstalledFrom(project, source)) return [];
  checkReplaceable(project);
  const target = `${project.root}/${FRAMEWORK}`;
  const [shipped, present] = [installedFiles(project, source), filesIn(target)];
  const isNamed = namedInSettings(project);
  const version = installedVersion(project);
  const isCurrent = (file: string, from: string): boolean =>
    isSameFile(from, `${target}/${file}`) &&
    (!isProgram(from) ||
      project.machine.platform === 'win32' ||
      ((entryAt(`${target}/${file}`)?.mode ?? 0) & 0o100) > 0);
  // The launcher holds the key of the code cache, so it comes after the code.
  const changed = [...shipped]
    .filter(([file, from]) => !isCurrent(file, from))
    .sort(([a], [b]) => Number(a === LAUNCHER) - Number(b === LAUNCHER));
  const stale = present.filter(
    (file) => !shipped.has(file) && !isNamed(`${FRAMEWORK}/${file}`) && !(version && file === OWN_IGNORE_FILE),
  );
  if (changed.length + stale.length === 0) return [];

  const files = [...changed.map(([file]) => file), ...stale].map((file) => `${FRAMEWORK}/${file}`);
  const over = version ? ` over ${version}` : present.length > 0 ? ', in place of what is there' : '';
  const apply = (): void => {
    removeFiles(target, stale);
    for (const [file, from] of changed) place(from, `${target}/${file}`);
  };
  return [{ summary: `copy version ${CUITE_VERSION} to ${FRAMEWORK}${over}`, files, replaces: files, apply }];
}
