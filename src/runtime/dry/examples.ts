// Runs the examples that rules carry.

import { MAIN_CLIENT } from '../../clients/table.ts';
import { afterTool } from '../../clients/text-results.ts';
import type { Event, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { SETTINGS } from '../../core/layout.ts';
import type { RuleInfo } from '../../core/rule-info.ts';
import { quote } from '../../core/text/quote.ts';
import type { Machine } from '../../machine/machine.ts';
import { memoryMachine } from '../../machine/memory.ts';
import type { RuleExample, TeamRule } from '../../own-rules/team/rule.ts';
import { headFile } from '../../project/git-acts/branch.ts';
import { openProject } from '../../project/project.ts';
import { respondToEvent } from '../respond.ts';
import { inMemory } from './dry-run.ts';
import { fetchedPage, shellCommand, trySample } from './samples.ts';

/** Built-in examples run here, so that a project's own allowlist and tuning do not change them. */
export const exampleMachine = (files: Readonly<Record<string, string>> = {}): Machine =>
  memoryMachine({
    files: { [SETTINGS]: JSON.stringify({ permissions: { allow: ['WebFetch(domain:github.com)'] } }), ...files },
  });

type Scene = Exclude<RuleExample, string>;

const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const shellTool = (command: string): Tool => ({ name: 'Bash', kind: 'shell', dialect: 'posix', command });

function toolOf({ run, read, connect, commit, tool, write, create, change, adds = 'text' }: Scene): Tool | undefined {
  const path = write ?? create ?? change;
  if (path) return { name: 'Write', kind: 'write', path, content: adds };
  if (read) return { name: 'Read', kind: 'read', path: read };
  if (connect) return { name: 'WebFetch', kind: 'fetch', url: connect };
  if (tool) return tool.startsWith('mcp__') ? { name: tool, kind: 'mcp', input: {} } : { name: tool, kind: 'other' };
  if (!commit) return run ? shellTool(run) : undefined;
  return shellTool(
    `echo ${shellWord(adds)} > ${shellWord(commit)} && git add -f ${shellWord(commit)} && git commit -m Example`,
  );
}

/** Plays a team rule's example in memory, so that it does not depend on today's branch or files. */
async function tryScene(
  rule: TeamRule,
  scene: Scene,
  machine: Machine,
  cwd: string,
): Promise<readonly Finding[] | undefined> {
  const tool = toolOf(scene);
  const project = openProject(machine, cwd);
  const branch = scene.branch ?? rule.branch[0]?.replaceAll('*', 'x') ?? 'example';
  const kept = new Map<string, string | undefined>([[headFile(project, project.root), `ref: refs/heads/${branch}\n`]]);
  if (tool?.kind === 'write') kept.set(project.paths.real(cwd, tool.path), scene.create ? undefined : '');
  const responder = inMemory(scene.run ? machine : { ...machine, run: () => undefined }, kept);
  const origin = { sessionId: 'sample', cwd };
  const send = async (event: Event): Promise<readonly Finding[]> =>
    (await respondToEvent(event, MAIN_CLIENT, responder)).findings;
  if (scene.prompt) await send({ ...origin, name: 'UserPromptSubmit', prompt: scene.prompt });
  if (scene.passed) await send(afterTool({ ...origin, tool: shellTool(scene.passed) }, '', true));
  return tool && send({ ...origin, name: 'PreToolUse', tool });
}

/** Gives a sentence for each example that does not behave as its rule says. */
export async function checkExamples(rule: RuleInfo | TeamRule, machine: Machine, cwd: string): Promise<string[]> {
  async function findingsOn(example: RuleExample): Promise<readonly Finding[] | undefined> {
    if ('run' in rule) return tryScene(rule, typeof example === 'string' ? { run: example } : example, machine, cwd);
    const sample = rule.examplesAre === 'pages' ? fetchedPage : shellCommand;
    return (await trySample(sample(String(example), cwd), machine)).findings;
  }
  const faults: string[] = [];
  for (const [examples, shouldFire] of [
    [rule.stops, true],
    [rule.passes, false],
  ] as const) {
    for (const example of examples ?? []) {
      const fires = (await findingsOn(example))?.some((finding) => finding.rule === rule.id);
      if (fires === shouldFire) continue;
      const shown = quote(
        typeof example === 'string'
          ? example
          : Object.entries(example)
              .map((pair) => pair.join(': '))
              .join(', '),
      );
      faults.push(
        `${rule.id} ${fires === undefined ? 'names no trigger in' : shouldFire ? 'should stop' : 'should pass'} ${shown}`,
      );
    }
  }
  return faults;
}
