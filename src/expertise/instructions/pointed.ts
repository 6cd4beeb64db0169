// The instruction files that a domain's expertise points at, and whether the client loads them by itself.
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { yamlOutline } from '../read/outline.ts';
import { uncommented, unquoted } from '../read/yaml-text.ts';
import { folderOf, instructionTarget } from './find.ts';

export function pointedAtBy(project: Project, text: string): string[] {
  if (!/^instructions\s*:/im.test(text)) return [];
  const section = yamlOutline(text).sections.find(({ name }) => name === 'instructions');
  return [...(section ? [section, ...section.children] : [])]
    .flatMap(({ value }) => uncommented(value).match(/"[^"]*"|'[^']*'|[^\s,[\]]+/g) ?? [])
    .map((written) => unquoted(written).replace(/^\.\//, ''))
    .filter((file) => instructionTarget(project, file));
}

/**
 * In doubt it does, as the agent is still told the file's name. Claude Code loads AGENTS.md where a CLAUDE.md imports
 * it, or where the project has none. Other clients load it from the root down to the folder that they start in.
 */
export function isLoadedByClient(project: Project, file: string): boolean {
  if (/(^|\/)\.cursor(\/rules\/|rules$)/i.test(file)) return false;
  if (!/^AGENTS\./i.test(nameOf(file))) return true;
  const folder = folderOf(file);
  if (`${project.start}/`.startsWith(`${project.root}/${folder}`)) return true;
  const textsIn = (base: string): string[] =>
    ['CLAUDE.md', '.claude/CLAUDE.md', 'CLAUDE.local.md'].flatMap((name) => project.readText(base + name) ?? []);
  const [top, beside] = [textsIn(''), textsIn(folder)];
  const imports = (text: string, path: string): boolean => text.replaceAll('@./', '@').includes(`@${path}`);
  return (
    top.length + beside.length === 0 ||
    top.some((text) => imports(text, file)) ||
    beside.some((text) => imports(text, nameOf(file)) || text === project.readText(file))
  );
}
