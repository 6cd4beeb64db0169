import { partsOf } from '../clients/text-results.ts';
import type { Event, Origin } from '../core/event.ts';
import type { Finding } from '../core/finding.ts';
import { sessionFile } from '../core/layout.ts';
import { quote } from '../core/text/quote.ts';
import type { Project } from '../project/project.ts';
import type { Change } from '../project/state/change.ts';

/** False if an update left the text as it was. */
export type Apply = (change: Change) => boolean;

const MOST_REMEMBERED = 50;

/** Changes something only for the first hook of a session to bring this key, even if two run at once. */
export const firstTime = ({ sessionId }: Origin, key: string): Change => ({
  kind: 'update',
  file: sessionFile(sessionId, 'answered'),
  update: (text) => (text.includes(key) ? text : [...text.split('\n').slice(-MOST_REMEMBERED), key].join('\n')),
});

/** Asked to edit a relative path that is not there, the client edits any file of that name, which no rule has seen. */
export function guessedPath(event: Event, project: Project): Finding[] {
  if (event.name !== 'PreToolUse' || event.tool.kind !== 'edit' || event.tool.oldText === '') return [];
  const { path } = event.tool;
  if (/^([/\\]|\w:)/.test(path) || project.exists(project.paths.resolve(event.cwd, path))) return [];
  const reason = `There is no file at ${quote(path)}, and the client would pick one by its name.`;
  return [{ rule: 'runtime.client', verdict: 'deny', reason, instead: 'Give the absolute path.' }];
}

/** Keeps what a call should be told before it runs, and tells it with the result. */
export function withContextHeld(event: Event, findings: readonly Finding[], project: Project, apply: Apply): Finding[] {
  const file = sessionFile(event.sessionId, `held-${event.callId}`);
  if (event.name === 'PreToolUse') {
    const { stop, context } = partsOf(findings);
    if (context && !stop) apply({ kind: 'write', file, text: context });
    return [...findings];
  }
  const held = event.callId && project.readText(file);
  if (!held) return [...findings];
  apply({ kind: 'remove', file });
  return [...findings, { rule: 'runtime.client', verdict: 'context', reason: held }];
}
