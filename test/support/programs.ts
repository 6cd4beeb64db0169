// The programs that some tests need beside Node and git.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const pathOf = (program) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, program), join(folder, `${program}.exe`)])
    .find(existsSync);
