// Finds the project's experts, in every layout that people use.
import { EXPERTS } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';

export interface Expert {
  /** In lower case, as the map and domains.md give it. */
  readonly domain: string;
  /** Project-relative: tips first, then expertise. */
  readonly files: readonly string[];
}

export const AGILEFLOW_EXPERTS = '.agileflow/experts';
export const COMMAND_EXPERTS = '.claude/commands/experts';
/** These hold a folder for each domain. */
const NESTED_LAYOUTS = [EXPERTS, COMMAND_EXPERTS, AGILEFLOW_EXPERTS];
/** These hold a file for each domain. */
export const FLAT_LAYOUTS = ['.expertise', '.claude/expertise'];
export const EXPERTISE_FOLDERS = [...NESTED_LAYOUTS, ...FLAT_LAYOUTS];

export const isTips = (file: string): boolean => /\.(mdc?|cursorrules)$/i.test(file);

export const isExpertisePath = (file: string): boolean =>
  EXPERTISE_FOLDERS.some((folder) => file.startsWith(`${folder}/`));

/** The file that takes the domain's new learnings: the largest, where a skeleton stands beside a filled file. */
export function expertiseFileOf({ machine, root }: Project, { files }: Expert): string | undefined {
  const sizeOf = (file: string): number => machine.files.info(`${root}/${file}`)?.size ?? 0;
  return files.filter((file) => !isTips(file)).sort((a, b) => sizeOf(b) - sizeOf(a))[0];
}

/** A project may well have a domain called `templates`, so that name alone does not make one. */
function isTemplate({ readText }: Project, name: string, files: readonly string[]): boolean {
  if (/^[{[<$]|^_+(template|example|sample|skeleton|index|registry)/.test(name)) return true;
  const holdsBlanks = (file: string): boolean => /[{[<] ?domain([ _-]?name)? ?[}\]>]/i.test(readText(file) ?? '');
  return /(^|[-_.])templates?$/.test(name) && files.some(holdsBlanks);
}

/** `isWanted` spares a look into the other domains' folders. A domain kept in two layouts is one expert. */
export function findExperts(project: Project, isWanted: (domain: string) => boolean = () => true): Expert[] {
  const { machine, root } = project;
  const list = (folder: string): string[] => machine.files.list(`${root}/${folder}`);
  const filesByDomain = new Map<string, string[]>();
  for (const layout of EXPERTISE_FOLDERS) {
    const isFlat = FLAT_LAYOUTS.includes(layout);
    for (const name of list(layout)) {
      const domain = (isFlat ? /^(.+)\.ya?ml$/i.exec(name)?.[1] : name)?.toLowerCase();
      if (!domain || domain.startsWith('.') || !isWanted(domain)) continue;
      const path = `${layout}/${name}`;
      const files = isFlat
        ? [path]
        : list(path).flatMap((file) => (/^(tips\.md|expertise\.ya?ml)$/i.test(file) ? `${path}/${file}` : []));
      if (files.length > 0 && !isTemplate(project, domain, files))
        filesByDomain.set(domain, [...(filesByDomain.get(domain) ?? []), ...files]);
    }
  }
  return [...filesByDomain]
    .map(([domain, files]) => ({ domain, files: files.sort((a, b) => Number(isTips(b)) - Number(isTips(a))) }))
    .sort((a, b) => (a.domain < b.domain ? -1 : 1));
}

export const findExpert = (project: Project, domain: string): Expert | undefined =>
  findExperts(project, (name) => name === domain.toLowerCase())[0];
