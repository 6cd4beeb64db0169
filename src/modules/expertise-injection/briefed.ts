// Remembers which domains each agent of a session has been told about.
import type { Change } from '../../project/change.ts';
import { sessionFile } from '../../project/layout.ts';
import type { Project } from '../../project/project.ts';
import type { Origin } from '../../protocol/event.ts';

const recordOf = ({ sessionId, agentId }: Origin): string =>
  sessionFile(sessionId, agentId ? `briefed-${agentId}` : 'briefed');

export const briefedDomains = (project: Project, origin: Origin): string[] =>
  project.readText(recordOf(origin))?.split('\n') ?? [];

export const noteBriefing = (origin: Origin, domain: string): Change => ({
  kind: 'update',
  file: recordOf(origin),
  update: (text) => (text.split('\n').includes(domain) ? text : `${text}${domain}\n`),
});

export const forgetBriefings = (origin: Origin): Change => ({ kind: 'remove', file: recordOf(origin) });
