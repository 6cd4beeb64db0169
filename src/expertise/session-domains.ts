// CUITE's list of the domains that await /improve: one a line, sorted, unique.
import type { Change } from '../project/change.ts';
import { lineEndOf } from '../project/encoding.ts';
import { SESSION_DOMAINS } from '../project/layout.ts';
import type { Project } from '../project/project.ts';

const domainsIn = (text: string): string[] =>
  text
    .split(/[\r\n]+/)
    .map((line) => line.trim().toLowerCase())
    .filter(Boolean);

export const sessionDomains = (project: Project): string[] => domainsIn(project.readText(SESSION_DOMAINS) ?? '');

export const reviseSessionDomains = (revise: (domains: string[]) => string[]): Change => ({
  kind: 'update',
  file: SESSION_DOMAINS,
  update: (text) =>
    [...new Set(revise(domainsIn(text)))]
      .sort()
      .map((domain) => domain + lineEndOf(text))
      .join(''),
});
