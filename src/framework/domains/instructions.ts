// Finds the instruction files that a team already has about each domain.
import { openCodebase } from '../../expertise/check/codebase.ts';
import { instructionFilesAmong, MEMORY_FILE, RULE_FILE, subjectFolderOf } from '../../expertise/instructions/find.ts';
import type { Seed } from '../../expertise/learn/skeleton.ts';
import { openHistory } from '../../expertise/read/git.ts';
import { mapReader } from '../../project/config/domain-map.ts';
import type { Project } from '../../project/project.ts';
import { patternFor } from './listing.ts';

const MOST_FILES = 10;

/** The folders that a file is about: its own or, for a rule, those in which its globs begin. */
function foldersOf(project: Project, file: string): string[] {
  const frontMatter = (RULE_FILE.test(file) && /^---\n([\s\S]*?)\n---/.exec(project.readText(file) ?? '')?.[1]) || '';
  const globs = /^(?:paths|globs):(.*(?:\n\s*-.*)*)/im
    .exec(frontMatter)?.[1]
    ?.match(/(?<![\w*/.-])[\w.@][\w.@/-]*\//g) ?? [''];
  return globs.map((glob) => subjectFolderOf(file) + glob).filter(Boolean);
}

/** A file goes to the seed with the nearest path. One at the root is about them all, and goes to none. */
export function withInstructions<Given extends Seed>(project: Project, seeds: readonly Given[]): Given[] {
  const mappings = seeds
    .flatMap(({ name, paths }) => paths.map((path) => ({ pattern: patternFor(path), domain: name })))
    .sort((a, b) => b.pattern.search(/\*|$/) - a.pattern.search(/\*|$/));
  const ownerOf = mapReader(mappings, project.root);
  const files = instructionFilesAmong(project, openCodebase(project, openHistory(project)).files())
    .filter((file) => (MEMORY_FILE.test(file) && !/\.local\./i.test(file)) || RULE_FILE.test(file))
    .map((file) => ({ file, folders: foldersOf(project, file) }))
    .sort((a, b) => a.file.split('/').length - b.file.split('/').length);
  return seeds.map((seed) => {
    const isAbout = (folder: string): boolean =>
      ownerOf(`${folder}x`) === seed.name ||
      (seed.paths.length > 0 && seed.paths.every((path) => path.startsWith(folder)));
    const own = files.flatMap(({ file, folders }) => (folders.some(isAbout) ? file : []));
    return own.length > 0 ? { ...seed, instructions: own.slice(0, MOST_FILES) } : seed;
  });
}
