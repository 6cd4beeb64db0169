// Describes the copy to make before a command, and what to say about it.
import type { Origin } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import type { Project } from '../../project/project.ts';
import type { WorkAtRisk } from '../loss/at-risk.ts';
import { withinCaps } from '../store/caps.ts';
import type { Heading, Work } from '../store/record.ts';
import { describeSkipped, listOf } from '../wording.ts';
import { headingFor } from './heading.ts';
import { madeByAgents } from './notes.ts';
import type { Keeping } from './planned.ts';
import { KEPT, UNKEPT } from './rules.ts';

/** The user hears nothing of what only may go, nor of files that this session's agents made. */
function concernsUser(origin: Origin, project: Project, { files, restoreCommands }: Work): boolean {
  const isAgents = madeByAgents(origin, project);
  return restoreCommands.length > 0 || files.some(({ path, isGuess }) => !isGuess && !isAgents(path));
}

function kept(project: Project, { id, isSilent }: Heading, { files, restoreCommands }: Work): Finding[] {
  if (files.length + restoreCommands.length === 0) return [];
  const sure = files.filter(({ isGuess }) => !isGuess);
  const named = (sure.length > 0 ? sure : files).map(({ path }) => path);
  const sentence =
    named.length > 0
      ? `Kept a copy of ${listOf(project, named)}. To restore: cuite undo ${id}`
      : `Noted the commits. For the way back: cuite undo ${id}`;
  return [{ rule: KEPT.id, verdict: KEPT.verdict, reason: `cuite [${KEPT.id}] ${sentence}`, tellUser: !isSilent }];
}

function unkept(project: Project, { skipped, files }: Work): Finding[] {
  const lost = skipped.filter(({ isGuess }) => !isGuess);
  if (lost.length === 0) return [];
  const seen =
    lost.some(({ size }) => size === undefined) && files.length > 0
      ? ` Only the first ${files.length.toLocaleString('en-US')} files are kept.`
      : '';
  const reason = `This would destroy work that git does not have and that cannot be copied: ${describeSkipped(project, lost)}.${seen}`;
  return [
    {
      rule: UNKEPT.id,
      verdict: UNKEPT.verdict,
      reason,
      instead: 'Rename it instead, or let the user confirm that it can go.',
    },
  ];
}

export function keepBefore(origin: Origin, command: string, project: Project, workAtRisk: WorkAtRisk): Keeping {
  const work = withinCaps(workAtRisk.work());
  const heading = {
    ...headingFor(origin, project, 'command', command),
    isSilent: !concernsUser(origin, project, work),
  };
  const report = (result: Work): Finding[] => [...unkept(project, result), ...kept(project, heading, result)];
  const findings = report(work);
  if (work.files.length + work.restoreCommands.length === 0) return { findings };
  return {
    findings,
    copies: [{ heading, work: () => work, replaces: [KEPT.id, UNKEPT.id], report: (result) => report(result.work) }],
  };
}
