// Records which domains and files a session has changed.
import { domainOfFile } from '../../expertise/domain-of-file.ts';
import type { Change } from '../../project/change.ts';
import { SESSION_DOMAINS, SESSION_EDITS } from '../../project/layout.ts';
import { nameOf } from '../../project/paths.ts';
import { effectsOfKind } from '../../shell/effect.ts';
import type { Module } from '../module.ts';

export const learningTracking: Module = async (event, { project, effects }) => {
  if (event.name !== 'PostToolUse') return {};
  const changes = effectsOfKind(await effects(), 'write').flatMap(({ target }): Change[] => {
    const file = target.kind === 'exact' ? project.relative(target.path) : undefined;
    const domain = file && domainOfFile(project, file);
    if (!file || !domain) return [];
    const update = (text: string): string =>
      `${[...new Set([...text.split('\n'), domain])].filter(Boolean).sort().join('\n')}\n`;
    const line = `${project.host.now().toTimeString().slice(0, 8)} ${domain} ${nameOf(file)}`;
    return [
      { kind: 'update', file: SESSION_DOMAINS, update },
      { kind: 'append', file: SESSION_EDITS, line, maxBytes: 500_000 },
    ];
  });
  return { changes };
};
