// Whether fetched text has looked like a prompt injection since the user last wrote.
import type { Origin } from '../core/event.ts';
import { fileNameFor, sessionFile } from '../core/layout.ts';
import { currentPrompt } from './asked/record.ts';
import type { Project } from './project.ts';
import type { Change } from './state/change.ts';

/** Stands in for the end of the prompt where the client tells of no prompt. */
const WARY_MS = 30 * 60 * 1000;
const NO_PROMPT = '-';

const flagsFile = ({ sessionId }: Origin): string => sessionFile(sessionId, 'injection-flags');

/** The client's own id moves on when a background subagent reports, so it counts only where no prompt is heard. */
function promptOf(origin: Origin, project: Project): string {
  const prompt = currentPrompt(project, origin) ?? origin.promptId;
  return prompt ? fileNameFor(prompt) : NO_PROMPT;
}

export const noteFlag = (origin: Origin, project: Project): Change => ({
  kind: 'append',
  file: flagsFile(origin),
  line: `${promptOf(origin, project)} ${project.machine.now().getTime()}`,
  maxBytes: 20_000,
});

export function isFlagged(origin: Origin, project: Project): boolean {
  const flags = project.readText(flagsFile(origin));
  if (!flags) return false;
  const current = promptOf(origin, project);
  return flags.split('\n').some((line) => {
    const [prompt, time] = line.split(' ');
    if (prompt !== NO_PROMPT && current !== NO_PROMPT) return prompt === current;
    return project.machine.now().getTime() - Number(time) < WARY_MS;
  });
}
