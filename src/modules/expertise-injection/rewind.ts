// Notices that a session has gone back to before something that it was told. It keeps its id when it does.
import type { Origin } from '../../core/event.ts';
import { VARIABLES } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';

/** `undefined` while the client's record cannot say. It gets a prompt only after that prompt's hooks. */
export function undoneBy(
  { machine }: Project,
  { record, promptId = '' }: Origin,
  isAtPrompt: boolean,
): ((prompt: string) => boolean) | undefined {
  const kept = record?.promptsKept?.(machine.files);
  return kept && (isAtPrompt || kept.has(promptId)) ? (prompt) => prompt !== promptId && !kept.has(prompt) : undefined;
}

/** No payload tells this from a plain resume, and the record shows it too late for the first prompt. */
export function resumesEarlier({ machine }: Project, { record }: Origin): boolean {
  const [flag, pid = ''] = [record?.rewindFlag, machine.env[VARIABLES.pid]];
  if (!flag || !/^\d+$/.test(pid) || machine.platform === 'win32') return false;
  if (machine.platform === 'linux') return machine.files.linesWith(`/proc/${pid}/cmdline`, flag).length > 0;
  return machine.run('ps', ['-ww', '-o', 'args=', '-p', pid], { timeoutMs: 1000 })?.stdout.includes(flag) ?? false;
}
