// Finds the project's experts.
import { EXPERTS } from '../project/layout.ts';
import type { Project } from '../project/project.ts';

export interface Expert {
  readonly domain: string;
  /** Project-relative: tips first, then expertise. */
  readonly files: readonly string[];
}

export function findExperts({ host, root }: Project): Expert[] {
  return host.files.list(`${root}/${EXPERTS}`).flatMap((domain) => {
    const candidates = ['tips.md', 'expertise.yaml'].map((name) => `${EXPERTS}/${domain}/${name}`);
    const files = candidates.filter((file) => host.files.info(`${root}/${file}`));
    return files.length > 0 ? [{ domain, files }] : [];
  });
}
