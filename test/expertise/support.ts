// Shared by the expertise tests.
import { runVerb } from '../../src/cli/mcp/run-verb.ts';
import { memoryMachine, SAMPLE_PROJECT } from '../../src/machine/memory.ts';
import { realMachine } from '../../src/machine/real.ts';
import { openProject } from '../../src/project/project.ts';
import { onDisk, respondTo } from '../support/respond.ts';
import { CHECKOUT } from '../support/scratch.ts';

export const expertise = (domain) => `.claude/agents/experts/${domain}/expertise.yaml`;
export const tips = (domain) => `.claude/agents/experts/${domain}/tips.md`;
export const lines = (...all) => `${all.join('\n')}\n`;
export const memoryProject = (files) => openProject(memoryMachine({ files }), SAMPLE_PROJECT);
export const contextOf = (output) => output?.hookSpecificOutput?.additionalContext ?? '';
export const starting = (agent_type, more = {}) => ({
  hook_event_name: 'SubagentStart',
  agent_id: 'a1',
  agent_type,
  ...more,
});

/** Content that git will not mistake for another file's. */
export const sourceFor = (path) => lines(...Array.from({ length: 6 }, (_, index) => `// ${path} ${index}`));
export const sources = (...paths) => Object.fromEntries(paths.map((path) => [path, sourceFor(path)]));

export const validated = (project, ...args) =>
  JSON.parse(project.cuite(['expertise', 'validate', '--json', ...args]).stdout);

export function commitDaysAgo(project, days, message = 'change') {
  const date = new Date(Date.now() - days * 86_400_000 - 60_000).toISOString();
  project.git('add', '-A');
  project.run('git', ['commit', '-qm', message], { env: { GIT_COMMITTER_DATE: date, GIT_AUTHOR_DATE: date } });
}

/** Runs a verb in this process, on a scratch project. */
export async function verbIn(scratch, verb, operands = [], flags = {}, env = {}) {
  const machine = realMachine({ ...scratch.env, ...env });
  const project = () => openProject(machine, scratch.root);
  const cli = { machine, cwd: scratch.root, project, framework: `${CHECKOUT}/templates` };
  const { content, isError } = await runVerb(cli, verb, operands, flags);
  return `${isError ? 'refused: ' : ''}${content[0].text}`;
}

/** Answers a payload in this process, and gives what the model is told. */
export async function toldIn(scratch, payload, env = {}) {
  const machine = realMachine({ ...scratch.env, CLAUDE_PROJECT_DIR: scratch.root, ...env });
  return contextOf((await respondTo({ session_id: 's', cwd: scratch.root, ...payload }, onDisk(machine))).output);
}
