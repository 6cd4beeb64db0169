// Times whole processes in turn, so that a change in the machine's load falls on all of them alike.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Contender {
  /** Run by `sh -c`, as the client runs a hook. */
  readonly command: string;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  input(round: number): string;
  /** What its output must look like, so that a broken hook cannot pass for a fast one. */
  readonly answers: RegExp;
}

export interface Figures {
  readonly medianMs: number;
  readonly p95Ms: number;
  readonly peakMb: number;
}

const WARM_UPS = 3;

const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;

function runOnce({ command, cwd, env, input, answers }: Contender, round: number, more?: NodeJS.ProcessEnv): number {
  const options = { cwd, env: { ...env, ...more }, input: input(round), encoding: 'utf8' } as const;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('/bin/sh', ['-c', command], options);
  const elapsed = performance.now() - start;
  if (status !== 0 || !answers.test(stdout)) throw new Error(`${command} exited ${status} with ${stdout}${stderr}`);
  return elapsed;
}

/** Memory is read in runs of its own, since the probe costs time. */
function peakMb(contender: Contender, scratch: string, rounds: number): number {
  const [probe, result] = [join(scratch, 'probe.cjs'), join(scratch, 'peak')];
  const save = `require('fs').writeFileSync(${JSON.stringify(result)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${save});`);
  const peaks = [1, 2, 3, 4, 5].map((extra) => {
    runOnce(contender, rounds + extra, { NODE_OPTIONS: `--require ${JSON.stringify(probe)}` });
    return Number(readFileSync(result, 'utf8')) / 1024;
  });
  return quantile(peaks, 0.5);
}

export function measure(contenders: readonly Contender[], rounds: number, scratch: string): Figures[] {
  const times = contenders.map((): number[] => []);
  for (let round = -WARM_UPS; round < rounds; round += 1) {
    for (const [index, contender] of contenders.entries()) {
      const elapsed = runOnce(contender, round);
      if (round >= 0) times[index]?.push(elapsed);
    }
  }
  return contenders.map((contender, index) => ({
    medianMs: quantile(times[index] ?? [], 0.5),
    p95Ms: quantile(times[index] ?? [], 0.95),
    peakMb: peakMb(contender, scratch, rounds),
  }));
}
