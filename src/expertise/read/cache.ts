// Keeps what takes a hook too long to work out, and can be worked out again.
import { fileNameFor, STATE } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';

const FOLDER = `${STATE}/expertise`;

export const cacheFileFor = (name: string): string => `${FOLDER}/${fileNameFor(name)}`;

export const saveCached = (name: string, text: string): Change[] => [
  { kind: 'write', file: cacheFileFor(name), text },
  { kind: 'prune', file: FOLDER, keep: 2000 },
];

export const readCached = (project: Project, name: string): string | undefined => project.readText(cacheFileFor(name));

/** Changes when any of the files does. */
export const stampOf = ({ machine, root }: Project, files: readonly string[]): string =>
  files
    .map((file) => {
      const info = machine.files.info(`${root}/${file}`);
      return `${file} ${info?.size} ${info?.modifiedAt}`;
    })
    .join('\n');
