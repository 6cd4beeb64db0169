// Finds the domain that a project file belongs to.
import { domainOf, type Mapping } from '../project/domain-map.ts';
import type { Project } from '../project/project.ts';

/** The map, or without one the Paths of domains.md. */
export function mappingsOf(project: Project): readonly Mapping[] {
  const map = project.domainMap();
  if (map.length > 0) return map;
  return project.domains().flatMap(({ name, paths }) => paths.map((pattern) => ({ pattern, domain: name })));
}

/** Takes a project-relative path. */
export const domainOfFile = (project: Project, file: string): string | undefined =>
  domainOf(mappingsOf(project), file, project.root);
