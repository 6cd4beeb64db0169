// Sets aside what is too large for one copy. A dry run gets this far, and so gives the same answer as the hook.
import { CAPS, type Skipped, type Work, type WorkFile } from './record.ts';

const inMegabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;

export function withinCaps(work: Work): Work {
  const files: WorkFile[] = [];
  const skipped: Skipped[] = [...work.skipped];
  // What is sure to go comes first. Then the small, in the survey's fair order, and then the recent.
  const isLarge = ({ size }: WorkFile): boolean => size > CAPS.small.fileBytes;
  const rank = (file: WorkFile): number => (file.isGuess ? 2 : 0) + Number(isLarge(file));
  const recency = (file: WorkFile): number => (isLarge(file) && file.modifiedAt) || 0;
  let bytes = 0;
  for (const file of work.files.toSorted((a, b) => rank(a) - rank(b) || recency(b) - recency(a))) {
    const { path, size, isGuess } = file;
    const caps = CAPS[isGuess ? 'maybe' : 'sure'];
    if (size > caps.fileBytes)
      skipped.push({ path, size, isGuess, cause: `over ${inMegabytes(caps.fileBytes)} in one file` });
    else if (bytes + size > caps.bytes)
      skipped.push({ path, size, isGuess, cause: `over ${inMegabytes(caps.bytes)} in one copy` });
    else if (files.length >= caps.files) skipped.push({ path, size, isGuess, cause: 'too many files' });
    else {
      files.push(file);
      bytes += size;
    }
  }
  return { ...work, files, skipped };
}

export const withAllSkipped = (work: Work, cause: string): Work => ({
  ...work,
  files: [],
  restoreCommands: [],
  skipped: [...work.skipped, ...work.files.map(({ path, size, isGuess }) => ({ path, size, isGuess, cause }))],
});
