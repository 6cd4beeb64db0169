// `cuite hook`, for its help and its less usual spellings. The client's own calls never load the CLI.
import { CLIENTS } from '../../clients/table.ts';
import type { HookFlags } from '../../runtime/hook.ts';
import { runHook } from '../../runtime/hook-process.ts';
import { example, type Verb } from '../verb.ts';

export const hook: Verb = (parent, cli) => {
  parent
    .command('hook')
    .description('Answer one hook payload from stdin')
    .option('--only <module>', 'run just this module, or several with commas between')
    .option('--client <name>', `${CLIENTS.map(({ name }) => name).join(', ')} (default: told from the payload)`)
    .addHelpText('after', example('CUITE_DEBUG=1 cuite hook < payload.json'))
    .action(async (flags: HookFlags) => {
      cli.exitCode = (await runHook(flags, cli.framework)).exitCode;
    });
};
