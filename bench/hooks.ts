// `npm run bench [-- ROUNDS]`: the registered hooks as whole processes, beside a bare Node and cc-safety-net.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, homedir } from 'node:os';
import { join } from 'node:path';
import { tabulate } from '../src/cli/table.ts';
import { DOCUMENTATION, sized } from './documentation.ts';
import { type Contender, type Figures, measure } from './measure.ts';
import { type Installed, installIn } from './project.ts';
import { installTool, TOOLS } from './tools.ts';

interface Case {
  readonly name: string;
  readonly event: string;
  /** `scale` is 1 for the usual payload and 10 for the large one. */
  fields(root: string, scale: number, round: number): object;
  readonly answers?: RegExp;
  /** The most that it may cost, as a multiple of bare Node. */
  readonly target?: number;
}

const SILENT = /^$/;
const ORDINARY = 1.25;

const tool = (tool_name: string, tool_input: object, tool_response?: object): object => ({
  tool_name,
  tool_input,
  tool_response,
});
const command = (scale: number): object => ({
  command: 'cd src && npm test -- --run 2>&1 | tail -n 20; git status --short; cd ..\n'.repeat(scale),
});
const edit = (root: string, scale: number): object => ({
  file_path: `${root}/src/area4/index.ts`,
  old_string: 'const one = 1;\n'.repeat(10 * scale),
  new_string: 'const one = 2;\n'.repeat(10 * scale),
});

function page(scale: number): object {
  const [url, result] = ['https://github.com/o/r', sized(DOCUMENTATION, 10_000 * scale)];
  return tool(
    'WebFetch',
    { url, prompt: 'Summarise' },
    { bytes: result.length, code: 200, codeText: 'OK', result, durationMs: 1, url },
  );
}

const CASES: readonly Case[] = [
  {
    name: 'Bash, one command',
    event: 'PreToolUse',
    target: ORDINARY,
    fields: () => tool('Bash', { command: 'git status --short' }),
  },
  {
    name: 'Bash, five commands',
    event: 'PreToolUse',
    target: ORDINARY,
    fields: (_, scale) => tool('Bash', command(scale)),
  },
  {
    name: 'Read',
    event: 'PreToolUse',
    target: ORDINARY,
    fields: (root) => tool('Read', { file_path: `${root}/src/area4/index.ts` }),
  },
  { name: 'Edit', event: 'PreToolUse', target: ORDINARY, fields: (root, scale) => tool('Edit', edit(root, scale)) },
  {
    name: 'after Bash',
    event: 'PostToolUse',
    target: ORDINARY,
    fields: (_, scale) =>
      tool('Bash', command(scale), { stdout: 'ok\n'.repeat(300 * scale), stderr: '', interrupted: false }),
  },
  {
    name: 'after Edit',
    event: 'PostToolUse',
    target: ORDINARY,
    fields: (root, scale) => tool('Edit', edit(root, scale), {}),
  },
  {
    name: 'Bash, allowed curl',
    event: 'PreToolUse',
    fields: () => tool('Bash', { command: 'curl -s https://api.github.com/zen' }),
  },
  {
    name: 'Bash, denied',
    event: 'PreToolUse',
    answers: /scope\.outside/,
    fields: () => tool('Bash', { command: 'echo x >> ~/.bashrc' }),
  },
  {
    name: 'Bash, npm install',
    event: 'PreToolUse',
    fields: () => tool('Bash', { command: 'npm install an-ordinary-name' }),
  },
  {
    name: '10 kB page',
    event: 'PostToolUse',
    target: 1.5,
    answers: /additionalContext/,
    fields: (_, scale) => page(scale),
  },
  {
    name: 'SubagentStart',
    event: 'SubagentStart',
    target: 1.5,
    answers: /Gotchas/,
    fields: (_root, _scale, round) => ({ agent_id: `agent${round}`, agent_type: 'area4-build-agent' }),
  },
  { name: 'SessionStart', event: 'SessionStart', target: 2, answers: /Domains/, fields: () => ({ source: 'startup' }) },
];

function contender(
  { root, env, commandFor }: Installed,
  { name, event, fields, answers = SILENT }: Case,
  scale: number,
): Contender {
  const input = (round: number): string =>
    JSON.stringify({
      session_id: name,
      prompt_id: 'p',
      cwd: root,
      hook_event_name: event,
      ...fields(root, scale, round),
    });
  // The first touch of a domain brings its expertise, and falls in the warm-up.
  const checked = answers === SILENT ? /^$|^(?!.*cuite \[).*Gotchas/s : answers;
  return { command: commandFor(event), cwd: root, env, input, answers: checked };
}

function report(all: readonly Figures[], rounds: number): void {
  const [bare, peer, ...ours] = all as [Figures, Figures, ...Figures[]];
  const row = (name: string, { medianMs, p95Ms, peakMb }: Figures): string[] => [
    name,
    ...[medianMs, p95Ms, peakMb].map((value) => value.toFixed(1)),
    ...[medianMs / bare.medianMs, medianMs / peer.medianMs, peakMb / bare.peakMb].map((ratio) => ratio.toFixed(2)),
  ];
  const rows = CASES.map(({ name, target }, index) => {
    const [usual, large] = [ours[index], ours[CASES.length + index]] as [Figures, Figures];
    const isLean = target !== ORDINARY || (usual.medianMs <= peer.medianMs / 2 && usual.peakMb <= bare.peakMb * 1.3);
    const outcome = target ? `${target} ${usual.medianMs <= bare.medianMs * target && isLean ? 'met' : 'MISSED'}` : '';
    return [...row(name, usual), (large.medianMs / usual.medianMs).toFixed(2), outcome];
  });
  const heading = ['event', 'median ms', 'p95 ms', 'peak MB', '× Node', '× peer', '× memory', '× when large', 'target'];
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${rounds} interleaved rounds\n`);
  console.log(tabulate([heading, row('bare Node', bare), row('cc-safety-net', peer), ...rows]));
  console.log('\nUsual: 5 domains, 10 block-list lines. Large: 200 domains, 10,000 lines, ten times the payload.');
}

const rounds = Number(process.argv[2] ?? 60);
if (!Number.isInteger(rounds) || rounds < 1)
  throw new Error(`The argument is a number of rounds, not "${process.argv[2]}".`);
const peerFolder = installTool(TOOLS.safetyNet);
// Not the temp folder, which the guard treats as writable.
const store = join(homedir(), '.cache', 'cuite-dev');
mkdirSync(store, { recursive: true });
const scratch = mkdtempSync(join(store, 'bench-'));
try {
  const usual = installIn(join(scratch, 'usual'), { domains: 5, blocked: 10 });
  const large = installIn(join(scratch, 'large'), { domains: 200, blocked: 10_000 });
  writeFileSync(join(scratch, 'bare.cjs'), "JSON.parse(require('fs').readFileSync(0, 'utf8'));\n");
  const ordinary = contender(usual, CASES[0] as Case, 1);
  const contenders = [
    { ...ordinary, command: `node "${scratch}/bare.cjs"` },
    { ...ordinary, command: `node "${peerFolder}/node_modules/.bin/cc-safety-net" hook --coding-cli` },
    ...CASES.map((one) => contender(usual, one, 1)),
    ...CASES.map((one) => contender(large, one, 10)),
  ];
  report(measure(contenders, rounds, scratch), rounds);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
