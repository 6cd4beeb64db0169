// Finds the settings of the user's that matter when we ask git something.

import type { Machine } from '../machine/machine.ts';
import { parentOf } from '../machine/paths.ts';
import { findProgram } from '../machine/programs.ts';

export const SETTINGS_QUERY = [
  'config',
  '-z',
  '--get-regexp',
  '^(filter\\..*\\.(clean|smudge|process)|hook\\..*\\.command|submodule\\.recurse)$',
];

/** Git LFS is in so many people's settings that it is always switched off. */
export const USUAL_FILTER = 'filter.lfs';

const NEEDS_GIT = /\[\s*(include|hook|filter(?! "lfs"\]))|recurse|worktreeconfig/i;

/**
 * Whether git's configuration files plainly hold nothing for `SETTINGS_QUERY` to find, which saves starting git for it.
 * In any doubt they do not.
 */
export function hasPlainSettings(machine: Machine, gitFolder: string | undefined): boolean {
  const { env, files, home, platform } = machine;
  const program = findProgram(machine, 'git');
  if (!program || platform === 'win32' || Object.keys(env).some((name) => /^GIT_(CONFIG|DIR|COMMON_DIR)/.test(name)))
    return false;
  const places = [
    '/etc/gitconfig',
    `${parentOf(program)}/../etc/gitconfig`,
    `${home}/.gitconfig`,
    `${env.XDG_CONFIG_HOME || `${home}/.config`}/git/config`,
    ...(gitFolder ? [`${gitFolder}/config`] : []),
  ];
  try {
    return !places.some((file) => NEEDS_GIT.test(files.readText(file) ?? ''));
  } catch {
    return false;
  }
}
