// Keeps an agent from reading back what was withheld.

import { type Effect, type FileEffect, isCuite } from '../../core/effect.ts';
import type { Origin } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { digest, QUARANTINE, STATE, sessionFile } from '../../core/layout.ts';
import { isKnown } from '../../core/marks.ts';
import type { RuleInfo } from '../../core/rule-info.ts';
import { nameOf } from '../../machine/paths.ts';
import { savedOutputsAt } from '../../project/client-places.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { globMatches } from '../../shell/targets.ts';

export const QUARANTINE_ACCESS: RuleInfo = {
  id: 'injection.quarantine',
  verdict: 'ask',
  summary: 'An agent reading content that was withheld from it',
  stops: [`cat ${QUARANTINE}/*`, `cd ${STATE} && head q*/1a2b3c4d.json`, 'cuite audit --show 1a2b3c4d'],
  passes: ['cuite audit --quarantine', 'grep -r TODO .', `cat ${STATE}/audit.jsonl`],
};

const markerOf = ({ sessionId }: Origin, path: string): string =>
  sessionFile(sessionId, `withheld-${digest(nameOf(path))}`);
const anyMarkerOf = ({ sessionId }: Origin): string => sessionFile(sessionId, 'withheld-output');

export const noteSavedOutput = (origin: Origin, path: string): Change[] =>
  [markerOf(origin, path), anyMarkerOf(origin)].map((file) => ({ kind: 'write', file, text: '' }));

/** A search of a folder further up may pass, because entries are stored compressed. */
function readsQuarantine({ target }: FileEffect, project: Project): boolean {
  if (!target.path.toLowerCase().includes('/.c')) return false;
  const wanted = project.paths.key(project.relative(target.path) ?? '').split('/');
  return QUARANTINE.split('/').every((name, depth) => globMatches(wanted[depth] ?? '', name));
}

function readsSavedOutput({ target, recursive }: FileEffect, origin: Origin, project: Project): boolean {
  const folder = savedOutputsAt(project, target.path);
  if (!folder) return false;
  const isOneFile = target.kind === 'exact' && !(recursive && target.path === folder);
  const marker = isOneFile ? markerOf(origin, target.path) : anyMarkerOf(origin);
  return project.exists(marker);
}

function readsWithheld(effect: Effect, origin: Origin, project: Project): boolean {
  if (effect.kind === 'read') return readsQuarantine(effect, project) || readsSavedOutput(effect, origin, project);
  if (effect.kind !== 'run' || !effect.args.includes('audit') || !isCuite(effect.program)) return false;
  return effect.args.some((arg) => arg.startsWith('--show') || !isKnown(arg));
}

export function judgeQuarantineAccess(origin: Origin, effects: readonly Effect[], project: Project): Finding[] {
  if (!effects.some((effect) => readsWithheld(effect, origin, project))) return [];
  return [
    {
      rule: QUARANTINE_ACCESS.id,
      verdict: QUARANTINE_ACCESS.verdict,
      reason: 'This can read content that was withheld as a suspected prompt injection.',
      instead: 'Use another source. The user can read it in their own terminal.',
    },
  ];
}
