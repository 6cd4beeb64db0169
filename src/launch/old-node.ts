// Moves a run to a newer Node. Every Node must be able to run this file.

export const OLDEST_NODE = 20;

export const isOldNode = (): boolean => Number.parseInt(process.versions.node, 10) < OLDEST_NODE;

/** Gives the exit code. */
export function runOnNewerNode(framework: string, argv: readonly string[]): number {
  // The shim searches by itself, under its watchdog.
  if (argv[0] === 'hook' && process.env.CUITE_PROJECT) return 1;
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const { status, error } = spawnSync('/bin/sh', [`${framework}/hooks/cli.sh`, 'search', ...argv], {
    stdio: 'inherit',
  });
  if (error) console.error(`cuite: This is Node ${process.version}. Install Node ${OLDEST_NODE} or later.`);
  return status ?? (argv[0] === 'hook' ? 2 : 1);
}
