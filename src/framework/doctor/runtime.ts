// Checks what the hooks run on: a shell, a Node, git and the resident process.

import { oneLine } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import { obstacleFor, residentsOf, stopResidents } from '../../runtime/resident/control.ts';
import { switchedOff } from '../../runtime/resident/start.ts';
import { gitFault } from '../git.ts';
import { hookShell, NO_SHELL } from '../install/hook-shell.ts';
import { type Check, passed } from './check.ts';

/** Asks the shim's own code, since the hooks need not get the Node that is running here. */
const WHICH_NODE = `. "$0/hooks/node.sh"
{ { remembered_node || first_on_path; } && is_fit "$node" >/dev/null; } || search_node || { echo "$no_node"; exit 1; }
echo "The hooks run on Node $("$node" --version), at $node."`;

export function checkNode({ machine }: Project, framework: string): Check[] {
  const shell = hookShell(machine);
  if (shell && !shell.isPowerShell) {
    const result = machine.run(shell.program, ['-c', WHICH_NODE, framework], { timeoutMs: 20_000 });
    if (result?.status === 0) return [passed('node', oneLine(result.stdout, 400))];
    const message = oneLine(result?.stdout || result?.stderr || `${shell.program} could not be run.`, 400);
    return [{ id: 'node', severity: 'high', message }];
  }
  if (shell)
    return [
      passed('node', `The hooks run through ${shell.program}, on the first Node of version 20 or later on PATH.`),
    ];
  const message = `${NO_SHELL} The samples below went to the program directly.`;
  return [{ id: 'node', severity: 'medium', message, advice: 'Install Git for Windows or PowerShell.' }];
}

export function checkGit(project: Project): Check[] {
  const message = gitFault(project);
  return message ? [{ id: 'git', severity: 'high', message }] : [];
}

export function checkResident(project: Project, framework: string): Check[] {
  const residents = residentsOf(project);
  const stalled = residents.find(({ isStalled }) => isStalled);
  if (stalled) {
    const message = `The resident process ${stalled.pid} is not replying, so each call starts Node.`;
    const advice = 'Run "cuite resident stop".';
    return [{ id: 'resident', severity: 'medium', message, advice, mend: () => stopResidents(project) }];
  }
  if (residents[0]) return [passed('resident', `The resident process ${residents[0].pid} answers the hooks.`)];
  const reason = switchedOff(project);
  if (reason) return [passed('resident', `Each call starts Node, as ${reason}.`)];
  const obstacle = obstacleFor(project, framework);
  if (!obstacle) return [passed('resident', 'The resident process starts with the next session or prompt.')];
  const message = `The resident process cannot start, so each call starts Node: ${obstacle}.`;
  return [{ id: 'resident', severity: 'low', message, advice: 'Mend that, or set runtime.resident = no.' }];
}
