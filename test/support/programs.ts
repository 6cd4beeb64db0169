// The programs that some tests need beside Node and git.

import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { TestRunner } from 'vitest';

const INSTALLED_BY_CI = join(homedir(), '.cache', 'cuite-dev', 'conda', 'bin');

export const pathOf = (program) =>
  (isAbsolute(program) ? [''] : [...(process.env.PATH ?? '').split(delimiter), INSTALLED_BY_CI])
    .flatMap((folder) => [join(folder, program), join(folder, `${program}.exe`)])
    .find(existsSync);

/** Gives the program's path. If it is absent, the running test is skipped by its name, or fails where CI is set. */
export function need(program) {
  const path = pathOf(program);
  if (path) return path;
  if (process.env.CI) throw new Error(`This test needs ${program}, which CI must install.`);
  return TestRunner.getCurrentTest().context.skip(`needs ${program}`);
}
