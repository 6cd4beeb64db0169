// What keeping work costs: to a call that reads, to one that writes, at a prompt, and in the store.
// Usage: npm run bench:undo -- [rounds] [files, or a repository to clone]...

import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { alone, type Contender, measure, runOnce, type Trial } from './measure.ts';
import { type Installed, installIn, startResident, stopResident } from './project.ts';

const [rounds = '20', ...given] = process.argv.slice(2);
const FILES_IN_A_FOLDER = 20;
const [EDITED, UNTRACKED, DEPENDENCIES] = [20, 20, 2000];

function write(root: string, file: string, text: string): void {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), text);
}

const git = ({ root, env }: Installed, ...args: string[]): string =>
  execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.test', '-c', 'gc.auto=0', ...args], {
    cwd: root,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

/** A day's work in a repository of that many made-up files, or in a clone of a real one. Gives the number of files. */
function projectFor(home: string, source: string): [Installed, number] {
  const root = join(home, 'project');
  const count = Number(source) || 0;
  if (count === 0) execFileSync('git', ['clone', '-q', source, root]);
  const pathOf = (at: number): string => `lib/${at % 50}/${Math.floor(at / 50 / FILES_IN_A_FOLDER)}/file${at}.ts`;
  for (let at = 0; at < count; at += 1) write(root, pathOf(at), `export const value = ${at};\n`);
  mkdirSync(root, { recursive: true });
  appendFileSync(join(root, '.gitignore'), '\nnode_modules/\n.env\n');
  const installed = installIn(home, { domains: 1, blocked: 0 }, '/bin/sh');
  const tracked = git(installed, 'ls-files', '-z').split('\0');
  const sources = tracked.filter((file) => /^[^.].*\.(ts|js|md|py|rs)$/.test(file));
  for (const file of sources.slice(0, EDITED)) appendFileSync(join(root, file), '\n// edited\n'.repeat(300));
  for (let at = 0; at < UNTRACKED; at += 1) write(root, `drafts/${at}.md`, `Draft ${at}.\n`.repeat(400));
  for (let at = 0; at < DEPENDENCIES; at += 1) write(root, `node_modules/p${at % 200}/${at}.js`, '');
  write(root, '.env', 'PORT=4000\n');
  return [installed, tracked.length - 1];
}

const PAUSE_MS = 1000;
const [EDITS, EDITED_BYTES] = [Number(process.env.CUITE_EDITS ?? 1000), 50_000];

function hookIn({ root, shell, env, commandFor }: Installed, event: string, fields: object, answers = /^$/): Contender {
  const payload = { session_id: 'bench', cwd: root, hook_event_name: event, ...fields };
  const input = (round: number): string => JSON.stringify({ ...payload, prompt_id: 'p', tool_use_id: `c${round}` });
  return { command: commandFor(event), shell, cwd: root, env, answers, input };
}

/** Gives the time of both hooks around `act`. */
function callIn(installed: Installed, tool_name: string, tool_input: object, round: number, act?: () => void): number {
  const before = runOnce(hookIn(installed, 'PreToolUse', { tool_name, tool_input }), round);
  act?.();
  return (
    before + runOnce(hookIn(installed, 'PostToolUse', { tool_name, tool_input, tool_response: { stdout: '' } }), round)
  );
}

const undoIn = ({ root, env }: Installed, ...args: string[]): string =>
  execFileSync(join(root, '.claude/cuite/bin/cuite'), ['undo', ...args], {
    cwd: root,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

async function figuresFor(installed: Installed): Promise<string[]> {
  const { root } = installed;
  const tuned =
    (keep: 'yes' | 'no', run: (round: number) => number): Trial =>
    async (round) => {
      writeFileSync(join(root, '.claude/tuning.conf'), `undo.keep = ${keep}\n`);
      const elapsed = run(round);
      await pause(PAUSE_MS);
      return [elapsed];
    };
  const offAndOn = (run: (round: number) => number): [Trial, Trial] => [tuned('no', run), tuned('yes', run)];
  const edit = (): void => appendFileSync(join(root, 'drafts/0.md'), 'More.\n');
  const pairs = [
    offAndOn((round) => callIn(installed, 'Bash', { command: 'git diff --stat | tail -20' }, round)),
    offAndOn((round) => callIn(installed, 'Bash', { command: 'npm run generate' }, round, edit)),
  ];
  const prompt = tuned('yes', (round) => runOnce(hookIn(installed, 'UserPromptSubmit', { prompt: 'Go on.' }), round));
  const plain = (command: string, answers: RegExp): Trial =>
    alone({ ...hookIn(installed, 'Stop', {}, answers), command });
  const [node, status] = [plain('node -e 0', /^$/), plain('git status', /drafts/)];
  const figures = await measure([...pairs.flat(), prompt, node, status], Number(rounds));
  rmSync(join(root, 'drafts/0.md'));
  if (!undoIn(installed, '--yes', '--', 'drafts/0.md').includes('Restored 1 file'))
    throw new Error('The work was not kept.');

  const ms = (trial: Trial): number => figures(trial).medianMs;
  const added = pairs.map(([off, on]) => (ms(on) - ms(off)) / ms(node));
  return [
    ms(node).toFixed(1),
    ms(status).toFixed(1),
    ...[...added, ms(prompt) / ms(status)].map((ratio) => ratio.toFixed(2)),
  ];
}

/** Edits one file again and again, and checks that its first version still comes back. */
function storeAfterEdits(installed: Installed, home: string): string {
  const file_path = join(installed.root, 'drafts/long.md');
  const version = (round: number): string => `Version ${round}.\n`.padEnd(EDITED_BYTES, 'text\n');
  for (let round = 0; round < EDITS; round += 1)
    callIn(installed, 'Edit', { file_path, old_string: 'a', new_string: 'b' }, round, () =>
      writeFileSync(file_path, version(round)),
    );
  const copies = JSON.parse(undoIn(installed, '--list', '--json', '--', 'drafts/long.md'));
  undoIn(installed, copies.at(-1).id, '--yes', '--', 'drafts/long.md');
  if (readFileSync(file_path, 'utf8') !== version(0)) throw new Error('The first version was not kept.');
  const store = join(home, '.local/state/cuite/undo');
  const bytes = readdirSync(store, { recursive: true }).reduce(
    (sum, name) => sum + statSync(join(store, `${name}`)).size,
    0,
  );
  return `${EDITS} edits of a 50 kB file: ${copies.length} earlier versions, and ${(bytes / 2 ** 20).toFixed(1)} MB in the store.`;
}

const row = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
const HEAD = [
  'Repository',
  'Hooks',
  'Node start ms',
  'git status ms',
  'A reading call adds, in Node starts',
  'Any other adds',
  'Prompt ÷ git status',
];
let edits = '';
row(HEAD);
row(HEAD.map(() => '---'));
mkdirSync(join(homedir(), '.cache/cuite-dev'), { recursive: true });
for (const source of given.length > 0 ? given : ['5000', '50000']) {
  const home = mkdtempSync(join(homedir(), '.cache/cuite-dev/bench-'));
  try {
    const [installed, files] = projectFor(home, source);
    const name = `${Number(source) ? 'made up' : basename(source)}, ${files.toLocaleString('en-US')} files`;
    try {
      await startResident(installed);
      row([name, 'resident', ...(await figuresFor(installed))]);
      edits ||= storeAfterEdits(installed, home);
    } finally {
      stopResident(installed);
    }
    row([name, 'fallback', ...(await figuresFor({ ...installed, env: { ...installed.env, CUITE_RESIDENT: '0' } }))]);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
console.log(`\n${edits}`);
