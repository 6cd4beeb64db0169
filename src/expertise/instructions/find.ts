// Finds the instruction files that teams write for their agents.
import { nameOf, parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';

export const MEMORY_FILE = /(^|\/)(CLAUDE(\.local)?|AGENTS(\.override)?)\.md$/i;
export const RULE_FILE = /(^|\/)(\.(claude|cursor)\/rules\/.+\.mdc?|\.cursorrules)$/i;
const SKILL_FILE = /(^|\/)(SKILL|\.\w+\/skills\/.+)\.md$/i;
/** These speak of some other project. */
const FOREIGN =
  /(^|\/)(node_modules|vendor|third[_-]party|_*fixtures?_*|testdata|templates?|\.claude\/(cuite|worktrees))\//i;
/** Git often ignores these. */
const USUAL = ['CLAUDE.md', 'CLAUDE.local.md', 'AGENTS.md', '.claude/CLAUDE.md'];

export const isInstructionFile = (file: string): boolean =>
  [MEMORY_FILE, RULE_FILE, SKILL_FILE].some((kind) => kind.test(file));

/** The file behind any links, if that is text of the project. */
export function instructionTarget({ paths, root, machine }: Project, file: string): string | undefined {
  const real = isInstructionFile(file) ? paths.relative(root, paths.real(root, file)) : undefined;
  const isText = real && /\.(mdc?|cursorrules)$/i.test(real) && machine.files.info(`${root}/${real}`)?.kind === 'file';
  return isText ? real : undefined;
}

/** A skill's folder also holds notes and test data, which no agent reads unless the skill names them. */
function isRead({ readText }: Project, file: string): boolean {
  const skill = /^(.*\/skills\/[^/]+)\/(?!(.*\/)?(SKILL|AGENTS|CLAUDE)\.md$)/i.exec(file)?.[1];
  return !skill || (readText(`${skill}/SKILL.md`)?.includes(nameOf(file)) ?? false);
}

/** Takes the project's files. One that is linked under several names comes once. */
export function instructionFilesAmong(project: Project, files: readonly string[]): string[] {
  const found = [...files, ...USUAL].filter(
    (file) => isInstructionFile(file) && !FOREIGN.test(file) && isRead(project, file),
  );
  return [...new Set(found.flatMap((file) => instructionTarget(project, file) ?? []))].sort();
}

/** The folder that a file speaks of, with a closing slash. Empty for the root. */
export const subjectFolderOf = (file: string): string =>
  /^(|.*?\/)\.(claude|cursor|agents|codex)\//.exec(file)?.[1] ?? folderOf(file);

export const folderOf = (file: string): string => (file.includes('/') ? `${parentOf(file)}/` : '');
