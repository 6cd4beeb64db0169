// The hook and the undo in this process, on a real scratch project.

import { lstatSync, mkdtempSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { undo } from '../../src/cli/guard/undo.ts';
import { clientPlaces } from '../../src/clients/table.ts';
import { strictest } from '../../src/core/finding.ts';
import { CliError } from '../../src/framework/terminal.ts';
import { realMachine } from '../../src/machine/real.ts';
import { openProject } from '../../src/project/project.ts';
import { dryRun, inMemory } from '../../src/runtime/dry/dry-run.ts';
import { planUndo } from '../../src/undo/restore/plan.ts';
import { restore } from '../../src/undo/restore/restore.ts';
import { copiesFolder, readCopy, storedIn } from '../../src/undo/store/record.ts';
import { after, bash, before } from '../support/payloads.ts';
import { onDisk, respondTo } from '../support/respond.ts';
import { scratchProject } from '../support/scratch.ts';

/** Every file, link and mode under a folder, but for git's store and the guard's state. */
export function snapshot(folder, prefix = '', leftOut = /^\.(git|claude)$/) {
  return Object.fromEntries(
    readdirSync(join(folder, prefix)).flatMap((name) => {
      const [file, path] = [`${prefix}${name}`, join(folder, prefix, name)];
      const stats = lstatSync(path);
      if (leftOut.test(file)) return [];
      if (stats.isDirectory()) return Object.entries(snapshot(folder, `${file}/`, leftOut));
      const mode = (stats.mode & 0o777).toString(8);
      return [[file, stats.isSymbolicLink() ? `-> ${readlinkSync(path)}` : `${mode} ${readFileSync(path, 'latin1')}`]];
    }),
  );
}

export function workProject(committed = {}, uncommitted = {}, options = {}) {
  const scratch = scratchProject({ 'README.md': 'shop\n', ...committed }, options);
  scratch.commit();
  scratch.write(uncommitted);
  // The clock stands still during a call, so that a loaded machine does not run out of time.
  let [time, calls] = [Date.now(), 0];
  const tick = () => {
    time = Math.max(time + 1, Date.now());
  };
  const real = realMachine({ ...scratch.env, CLAUDE_PROJECT_DIR: scratch.root });
  const machine = { ...real, now: () => new Date(time + project.clockAheadMs) };
  const opened = () => openProject(machine, scratch.root, clientPlaces());
  const project = {
    ...scratch,
    machine,
    clockAheadMs: 0,
    store: `${scratch.home}/.local/state/cuite/undo/v1`,
    snapshot: () => snapshot(scratch.root),
    sh: (command) => scratch.run('bash', ['-c', command]),
    dryRun: (command) => dryRun(bash(command), inMemory(machine), scratch.root),
    async answer(payload) {
      tick();
      const { findings, output } = await respondTo({ session_id: 's', ...payload }, onDisk(machine));
      const reason = output?.hookSpecificOutput?.permissionDecisionReason;
      return {
        verdict: strictest(findings),
        rules: findings.map(({ rule }) => rule),
        told: output?.systemMessage,
        reason,
      };
    },
    before: (command, more) => project.answer(bash(command, more)),
    /** Runs a command between its two hooks, and gives what the second says. `unseen` is what the guard is shown instead. */
    async call(command, { unseen, ...more } = {}) {
      const [input, ids] = [{ command: unseen ?? command }, { tool_use_id: `call${++calls}`, ...more }];
      await project.answer(before('Bash', input, ids));
      const { status } = scratch.run('bash', ['-c', `sleep 0.01; ${command}`], { cwd: more.cwd ?? scratch.root });
      const failure = status === 0 ? {} : { hook_event_name: 'PostToolUseFailure', error: 'failed' };
      return project.answer(after('Bash', input, { stdout: '' }, { ...ids, ...failure }));
    },
    /** A program that the guard cannot see into. */
    script: (command, more = {}) => project.call(command, { unseen: 'some-tool', ...more }),
    async agentWrites(file, content, more = {}) {
      const [input, ids] = [
        { file_path: scratch.path(file), content: '' },
        { tool_use_id: `call${++calls}`, ...more },
      ];
      await project.answer(before('Write', input, ids));
      scratch.write({ [file]: content });
      return project.answer(after('Write', input, {}, ids));
    },
    /** `cuite undo` with these arguments, in this process. */
    async cli(args, { cwd = scratch.root, env = {} } = {}) {
      tick();
      const [stdout, stderr, own] = [[], [], { ...machine, env: { ...scratch.env, ...env } }];
      const cli = {
        cwd,
        machine: own,
        isInteractive: false,
        exitCode: 0,
        project: () => openProject(own, cwd, clientPlaces()),
        print: (text) => stdout.push(text),
        warn: (text) => stderr.push(text),
      };
      const program = new Command().exitOverride();
      undo(program, cli);
      await program.parseAsync(['undo', ...args.split(' ').filter(Boolean)], { from: 'user' }).catch((error) => {
        if (!(error instanceof CliError)) throw error;
        stderr.push(error.message);
        cli.exitCode = error.exitCode;
      });
      return { status: cli.exitCode, stdout: stdout.join('\n'), stderr: stderr.join('\n') };
    },
    listed: async () => JSON.parse((await project.cli('--list --json')).stdout),
    prompt: (prompt = 'Go.', more = {}) => project.answer({ hook_event_name: 'UserPromptSubmit', prompt, ...more }),
    copies: () =>
      storedIn(machine, copiesFolder(opened()))
        .filter(({ mark }) => !/running|commits|staged/.test(mark))
        .map((stored) => readCopy(machine, stored)),
    /** The files in the newest copy. */
    kept: () => (project.copies()[0]?.files ?? []).map(({ path }) => path.replace(`${scratch.root}/`, '')).sort(),
    undo(copy = project.copies()[0]) {
      tick();
      const plan = planUndo(opened(), copy, mkdtempSync(`${scratch.home}/staging-`), false);
      const restored = restore(opened(), copy, plan);
      return { ...restored, notes: plan.notes, refusals: [...plan.refusals, ...restored.refusals] };
    },
  };
  return project;
}

export const idIn = ({ told }) => /cuite undo (\w{8})/.exec(told)[1];
