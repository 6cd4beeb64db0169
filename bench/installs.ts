// What the offline package checks cost, as whole hook processes beside a bare Node. Run: npx tsx bench/installs.ts
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Contender, measure } from './measure.ts';

const ROUNDS = 40;
const COMMANDS: readonly [string, RegExp][] = [
  ['npm test', /^$/],
  ['npx vitest run', /^$/],
  ['npm install express', /^$/],
  ['npm install expresss', /supply.lookalike/],
  ['npm install an-ordinary-name', /^$/],
  ['pip install an-ordinary-name', /^$/],
];

const cwd = mkdtempSync(join(tmpdir(), 'cuite-bench-'));
try {
  for (const folder of ['.claude', 'node_modules/vitest']) mkdirSync(join(cwd, folder), { recursive: true });
  writeFileSync(join(cwd, 'node_modules/vitest/package.json'), '{}');
  writeFileSync(join(cwd, '.claude/tuning.conf'), 'security.registry-lookup = no\n');
  const contender = (program: string, command: string, answers: RegExp): Contender => ({
    command: `"${process.execPath}" ${program}`,
    cwd,
    env: { HOME: cwd },
    input: () =>
      JSON.stringify({
        session_id: 's',
        cwd,
        hook_event_name: 'PreToolUse',
        tool_name: 'Bash',
        tool_input: { command },
      }),
    answers,
  });
  const bare = contender(`-e 'JSON.parse(require("fs").readFileSync(0))'`, '', /^$/);
  const hook = `"${resolve(import.meta.dirname, '../dist/bin/cuite')}" hook`;
  const figures = measure(
    [bare, ...COMMANDS.map(([command, answers]) => contender(hook, command, answers))],
    ROUNDS,
    cwd,
  );
  const floor = figures[0];
  console.table(
    figures.map(({ medianMs, peakMb }, index) => ({
      command: COMMANDS[index - 1]?.[0] ?? 'bare Node',
      'median ms': Math.round(medianMs),
      'x time': (medianMs / (floor?.medianMs ?? 1)).toFixed(2),
      'x memory': (peakMb / (floor?.peakMb ?? 1)).toFixed(2),
    })),
  );
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
