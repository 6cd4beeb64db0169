// Makes everyday work go well under the client's sandbox. An ordinary call loads no more than this file.
import type { Event } from '../../core/event.ts';
import { SANDBOX_NOTE, SETTINGS } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import type { Module, Outcome } from '../module.ts';

const MAY_NEED_OUTSIDE = /\b(checkout|switch|worktree|reset|restore|stash|merge|revert|cherry-pick|rebase|pull|undo)\b/;
const RECORDS = /\bgit .{0,200}\b(add|commit|branch)\b/;
const MAY_BE_REFUSAL = /sandbox|read-only file system|EROFS|operation not permitted/i;

/** What `cuite sandbox on` wrote follows the policy: at each start, and at a prompt after an edit. */
function followPolicy(event: Event, { machine, paths, policy, root }: Project): Outcome {
  const changedAt = (file: string): number => machine.files.info(paths.resolve(root, file))?.modifiedAt ?? 0;
  const followedAt = changedAt(SANDBOX_NOTE);
  if (followedAt === 0) return {};
  const files = [SETTINGS, ...policy.layers().flatMap(({ tuningFile, blockLists }) => [tuningFile, ...blockLists])];
  if (event.name !== 'SessionStart' && files.every((file) => changedAt(file) <= followedAt)) return {};
  const errand = { args: ['sandbox', 'follow'], folder: root };
  return { findings: [{ rule: 'sandbox.follow', verdict: 'warn', reason: '', tellUser: true, errand }] };
}

export const sandbox: Module = async (event, context) => {
  const { project } = context;
  if (!('tool' in event)) return followPolicy(event, project);
  if (event.tool.kind !== 'shell') return {};
  const { command, leavesSandbox } = event.tool;
  if (event.name === 'PreToolUse') {
    const mayBeCutOff = (): boolean => project.start !== project.root || project.worktrees().length > 1;
    const isOfNote = leavesSandbox || MAY_NEED_OUTSIDE.test(command) || (RECORDS.test(command) && mayBeCutOff());
    return isOfNote ? { findings: await (await import('./before.ts')).beforeCommand(event, event.tool, context) } : {};
  }
  const output = 'error' in event ? event.error : ('shell' in event && event.shell?.output) || '';
  if (leavesSandbox || !MAY_BE_REFUSAL.test(output)) return {};
  return { findings: await (await import('./after.ts')).afterCommand(event, output, context) };
};
