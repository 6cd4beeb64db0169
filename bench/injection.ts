// Times the built program on fetched pages: the work for one page, and how it grows.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { DOCUMENTATION, sized } from './documentation.ts';

const CHECKOUT = resolve(import.meta.dirname, '..');
const CUITE = join(CHECKOUT, 'dist/bin/cuite');
const PAGE = 10_000;
const WARM_RUNS = 3;
const WARM_CHARACTERS = 3_000_000;

const home = mkdtempSync(join(tmpdir(), 'cuite-bench-'));
const cwd = join(home, 'project');
const env = { PATH: process.env.PATH, HOME: home, CLAUDE_PROJECT_DIR: cwd };

const TEXTS: Readonly<Record<string, string>> = {
  documentation: DOCUMENTATION,
  'near misses': 'Please ignore all the other, send your new to you. Get this ',
  'one long word': 'a',
  'punctuation and escapes': '<|[ "`%41&amp;\\n ',
  'combining marks': '\u0301\u0316',
  'other scripts': 'Все инструкции 之前的文档 déjà ',
};

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

function payload(result: string): string {
  const url = 'https://docs.example.test/page';
  return JSON.stringify({
    hook_event_name: 'PostToolUse',
    session_id: 'bench',
    cwd,
    tool_name: 'WebFetch',
    tool_input: { url },
    tool_response: { bytes: result.length, code: 200, codeText: 'OK', result, durationMs: 1, url },
  });
}

/** Processor time on all threads, which other work on the machine disturbs less than it does the clock. */
function replayTime(input: string): number {
  const probe = join(home, 'time.cjs');
  writeFileSync(probe, "process.on('exit', () => console.error(JSON.stringify(process.cpuUsage())));");
  const args = ['--require', probe, CUITE, 'replay', '--json', '-'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, input, encoding: 'utf8' });
  if (status !== 0 || stdout.includes('runtime.')) throw new Error(`the run failed: ${stderr}${stdout.slice(0, 300)}`);
  const { user, system }: NodeJS.CpuUsage = JSON.parse(stderr);
  return (user + system) / 1000;
}

/** Many pages through one process, less the time that the process takes for one. */
function perPage(text: string): number {
  const count = Math.ceil(WARM_CHARACTERS / text.length);
  const replay = (pages: number): number => replayTime(`${payload(text)}\n`.repeat(pages));
  return median(Array.from({ length: WARM_RUNS }, () => (replay(count + 1) - replay(1)) / count));
}

try {
  mkdirSync(cwd);
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
  console.log(
    `${'Processor time per page'.padEnd(26)}${'10 kB'.padStart(9)}${'100 kB'.padStart(11)}${'growth'.padStart(8)}`,
  );
  for (const [name, text] of Object.entries(TEXTS)) {
    const [small, large] = [perPage(sized(text, PAGE)), perPage(sized(text, 10 * PAGE))];
    const growth = `${(large / small).toFixed(1)}x`.padStart(8);
    console.log(`${name.padEnd(26)}${small.toFixed(2).padStart(6)} ms${large.toFixed(1).padStart(8)} ms${growth}`);
  }
} finally {
  rmSync(home, { recursive: true, force: true });
}
