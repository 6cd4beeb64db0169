// Times `cuite report` on 100,000 events, and what recording adds to a call.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { longRecord } from './long-record.ts';
import { alone, type Contender, measure, runOnce } from './measure.ts';

const DIST = resolve(import.meta.dirname, '../dist');
const ROUNDS = Number(process.argv[2] ?? 200);
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const store = join(homedir(), '.cache/cuite-dev/scratch');
mkdirSync(store, { recursive: true });
const scratch = realpathSync(mkdtempSync(join(store, 'report-')));

/** The product has no switch for it, so a copy of the build loses the two names through which the hook records. */
function hookIn(name: string, records: boolean): (payload: object, answers: RegExp) => Contender {
  const [home, cwd] = [join(scratch, name), join(scratch, name, 'project')];
  cpSync(DIST, join(home, 'dist'), { recursive: true });
  spawnSync('git', ['init', '-q', cwd]);
  writeFileSync(join(cwd, 'a.txt'), 'a\n');
  const main = join(home, 'dist/lib/cuite.js');
  const code = readFileSync(main, 'latin1');
  if (!records)
    writeFileSync(main, code.replace('records:!0', 'records:!1').replace(/\brecord:\(/, 'unused:('), 'latin1');
  const env = { PATH: process.env.PATH, HOME: home };
  const input = (payload: object) => (round: number) =>
    JSON.stringify({ session_id: 'bench', cwd, tool_use_id: `call${round}`, ...payload });
  return (payload, answers) => ({
    command: `exec node ${home}/dist/bin/cuite hook`,
    shell: '/bin/sh',
    cwd,
    env,
    input: input(payload),
    answers,
  });
}

const call = (hook_event_name: string, tool_name: string, tool_input: object): object => ({
  hook_event_name,
  tool_name,
  tool_input,
  tool_response: { stdout: '' },
});
const CALLS: Record<string, [payload: object, answers: RegExp]> = {
  'after ls': [call('PostToolUse', 'Bash', { command: 'ls' }), /^$/],
  'after an edit': [call('PostToolUse', 'Edit', { file_path: 'a.txt', old_string: 'b', new_string: 'a' }), /^$/],
  'after npm test': [call('PostToolUse', 'Bash', { command: 'npm test' }), /^$/],
  'after a commit': [call('PostToolUse', 'Bash', { command: 'git commit -m x' }), /^$/],
  'a question': [call('PreToolUse', 'Bash', { command: 'git push -f' }), /"ask"/],
};

try {
  const [withRecord, without] = [hookIn('with', true), hookIn('none', false)];
  const node = alone({ ...withRecord({}, /^$/), command: 'exec node -e 0' });
  const pairs = Object.entries(CALLS).map(
    ([name, one]) => [name, alone(withRecord(...one)), alone(without(...one))] as const,
  );
  const figures = await measure([node, ...pairs.flatMap(([, ...trials]) => trials)], ROUNDS);
  if (readdirSync(join(scratch, 'none'), { recursive: true }).some((file) => file.includes('cuite/record')))
    throw new Error('The copy that should not record did.');
  const start = figures(node).medianMs;
  console.log(`Recording adds, in Node starts of ${start.toFixed(1)} ms:`);
  for (const [name, on, off] of pairs)
    console.log(`  ${name}: ${((figures(on).medianMs - figures(off).medianMs) / start).toFixed(3)}`);

  const { cwd, env } = withRecord({}, /^$/);
  const all = join(scratch, 'with/.local/state/cuite/record');
  const folder = join(all, readdirSync(all)[0] ?? '');
  for (const stopEvery of [20, 1]) {
    rmSync(folder, { recursive: true });
    mkdirSync(folder);
    writeFileSync(join(folder, '2026-01-01.jsonl'), longRecord(cwd, 100_000, stopEvery));
    console.log(`100,000 events, one in ${stopEvery} a stop:`);
    for (const flags of ['', '--json', '--markdown', '--html report.html']) {
      const command = `exec node --import '${PEAK}' ${DIST}/bin/cuite report ${flags} 2>peak >out`;
      const ms = runOnce({ command, shell: '/bin/sh', cwd, env, input: () => '', answers: /^$/ }, 0);
      const megabytes = Number(readFileSync(join(cwd, 'peak'), 'utf8')) / 1024;
      console.log(
        `  report ${flags}: ${ms.toFixed(0)} ms, ${(ms / start).toFixed(0)} Node starts, ${megabytes.toFixed(0)} MB`,
      );
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
