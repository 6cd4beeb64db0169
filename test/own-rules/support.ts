// Sessions in a real repository, judged in this process with their state in memory.
import { realMachine } from '../../src/machine/real.ts';
import { inMemory } from '../../src/runtime/dry/dry-run.ts';
import { after, bash } from '../support/payloads.ts';
import { respondTo } from '../support/respond.ts';
import { scratchProject } from '../support/scratch.ts';

export const said = (prompt, more = {}) => ({ hook_event_name: 'UserPromptSubmit', prompt, ...more });
export const ran = (command, stdout = '') => after('Bash', { command }, { stdout, stderr: '' });

const only = ['scope-enforcement', 'git-policy', 'rule-tracking'];

export function repository(files = {}, uncommitted = {}) {
  const project = scratchProject(files);
  project.git('remote', 'add', 'origin', 'https://github.com/acme-zz/shop.git');
  project.commit('Start');
  project.write(uncommitted);
  const machine = { ...realMachine({ ...project.env, CLAUDE_PROJECT_DIR: project.root }), home: project.home };

  /** Gives the findings of the user's own rules on the last step. `texts` stand in for files. */
  async function findings(steps, texts = {}) {
    const responder = inMemory(
      machine,
      new Map(Object.entries(texts).map(([file, text]) => [project.path(file), text])),
    );
    let found = [];
    for (const step of [steps].flat()) {
      const payload = { session_id: 's', cwd: project.root, ...(typeof step === 'string' ? bash(step) : step) };
      found = (await respondTo(payload, { ...responder, only })).findings;
    }
    return found.filter(({ rule }) => /^(team\.|runtime\.|git\.(unasked|protected|never|skip))/.test(rule));
  }

  /** Gives the rows on which `rule` does not fire as it should, and those with a fault. */
  async function misses(rule, texts, { stops = [], passes = [] }) {
    const missed = [];
    for (const row of [...stops, ...passes]) {
      const rules = [...new Set((await findings(row, texts)).map((finding) => finding.rule))].join();
      if (rules !== (stops.includes(row) ? rule : '')) missed.push([row, rules]);
    }
    return missed;
  }
  return { ...project, machine, findings, misses };
}
