// Names a copy.
import type { Origin } from '../../core/event.ts';
import { digest } from '../../core/layout.ts';
import { oneLine } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import type { Project } from '../../project/project.ts';
import type { Heading } from '../store/record.ts';

export function headingFor(
  { sessionId, agentId, cwd, callId }: Origin,
  project: Project,
  kind: Heading['kind'],
  text: string,
): Heading {
  const { paths, machine } = project;
  const around = project.worktrees().filter((tree) => paths.contains(tree, paths.real(cwd)));
  return {
    id: digest(`${machine.now().getTime()} ${sessionId} ${agentId} ${kind} ${text}`),
    kind,
    label: oneLine(maskSecrets(text.slice(0, 4000)), kind === 'prompt' ? 80 : 200),
    root: around.sort((a, b) => b.length - a.length)[0] ?? project.root,
    session: sessionId,
    call: kind === 'command' ? digest(`${sessionId} ${callId ?? text}`) : undefined,
  };
}
