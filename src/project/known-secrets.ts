// The values of the secrets that the project's env files and the environment hold. They are never stored.

import { type EnvVariable, variablesOf } from '../core/secrets/env-file.ts';
import { isEnvFile } from '../core/secrets/file-names.ts';
import { type Secret, secretsAmong } from '../core/secrets/variables.ts';
import { maskSecrets } from '../core/text/secrets.ts';
import { parentOf } from '../machine/paths.ts';
import type { Project } from './project.ts';
import { smallText } from './small-text.ts';

const HOLDS_PACKAGES = /^(apps|packages|services|functions|workers|projects|infra|deploy|docker|config|src)$/;
/** Dependencies, build output, and names with a dot, which are nearly always files. */
const NOT_SEARCHED = /\.|^(node_modules|vendor|venv|dist|build|target|out|coverage)$/;
const MOST_FOLDERS = 150;

/** The top of the project, the folders in it, a workspace's packages, and the folders from `cwd` up. */
function envFilesOf(project: Project, cwd: string): string[] {
  const { root, machine } = project;
  const folders = new Set([root]);
  for (let folder = cwd; project.relative(folder) !== undefined && !folders.has(folder); folder = parentOf(folder))
    folders.add(folder);
  const found: string[] = [];
  for (const folder of folders) {
    const names = machine.files.list(folder);
    found.push(...names.filter(isEnvFile).map((name) => `${folder}/${name}`));
    if (folder !== root && !HOLDS_PACKAGES.test(folder.slice(root.length + 1))) continue;
    for (const name of names)
      if (folders.size < MOST_FOLDERS && !NOT_SEARCHED.test(name)) folders.add(`${folder}/${name}`);
  }
  return found;
}

/** `moreFiles` are env files that the call itself names. */
export function knownVariables(project: Project, cwd: string, moreFiles: readonly string[] = []): EnvVariable[] {
  const files = new Set([...moreFiles, ...envFilesOf(project, project.paths.real(cwd))]);
  const variables = [...files].flatMap((file) => variablesOf(smallText(project, file)));
  return [...variables, ...Object.entries(project.machine.env)];
}

export const knownSecrets = (project: Project, cwd: string, moreFiles?: readonly string[]): Secret[] =>
  secretsAmong(knownVariables(project, cwd, moreFiles));

/** Gives a function that makes text fit to be stored or logged. */
export function logMask(project: Project, cwd = project.root): (text: string) => string {
  let known: Secret[] | undefined;
  return (text) => {
    known ??= knownSecrets(project, cwd);
    return maskSecrets(text, known);
  };
}
