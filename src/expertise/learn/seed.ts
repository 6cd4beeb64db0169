// Gathers what the project already says about a domain, to start its expertise from.
import { withUnixLineEnds } from '../../core/text/lines.ts';
import type { Project } from '../../project/project.ts';
import { claimsIn } from '../read/claims.ts';
import { type Block, textOf, yamlOutline } from '../read/outline.ts';
import { tagsIn } from '../read/sections.ts';
import { uncommented, unquoted } from '../read/yaml-text.ts';
import type { Seed } from './skeleton.ts';

/** domains.md comes first, then the map, then the domain's earlier expertise. */
export function seedFor(project: Project, name: string, earlier = ''): Seed {
  const text = withUnixLineEnds(earlier);
  const outline = yamlOutline(text);
  const find = (blocks: readonly Block[] | undefined, key: string): Block | undefined =>
    blocks?.find((block) => block.name === key);
  function value(section: string, key?: string): string {
    const outer = find(outline.sections, section);
    const block = key ? find(outer?.children, key) : outer;
    if (!block?.value.match(/^[|>]/)) return unquoted(uncommented(block?.value ?? ''));
    return block.children
      .map((child) => textOf(outline, child))
      .join(' ')
      .replace(/\s+/g, ' ')
      .trim();
  }

  const listed = project.domains().find((domain) => domain.name === name);
  const mapped = project
    .domainMap()
    .flatMap(({ domain, pattern }) => (domain === name ? pattern.replace(/^\*\//, '') : []));
  return {
    name,
    description: listed?.description || value('description') || value('overview', 'description') || value('overview'),
    keywords: listed?.keywords.length ? listed.keywords : tagsIn(outline),
    paths: [listed?.paths ?? [], mapped, [...new Set(claimsIn(text).keyPaths)]].find((paths) => paths.length > 0) ?? [],
    language: listed?.language || value('language'),
    build: listed?.build || value('build_commands', 'build'),
    test: listed?.test || value('build_commands', 'test'),
  };
}
