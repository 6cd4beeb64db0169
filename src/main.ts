// Sends argv to the hook path or to the CLI, which the hook path never loads.
import { type Exit, runHook } from './runtime/hook.ts';

export async function main(argv: readonly string[], framework: string): Promise<Exit> {
  const [verb, flag, only, ...rest] = argv;
  const isPlainHook = verb === 'hook' && (flag === undefined || (flag === '--only' && only && rest.length === 0));
  if (isPlainHook) return runHook(only);
  const { runCli } = await import('./cli/program.ts');
  return { exitCode: await runCli(argv, framework) };
}
