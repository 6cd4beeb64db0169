// `cuite resident`: the background process that answers the hooks.
import { residentsOf, stopResidents } from '../../runtime/resident/control.ts';
import { isUnproven, switchedOff } from '../../runtime/resident/start.ts';
import { example, type Verb } from '../verb.ts';

export const resident: Verb = (parent, cli) => {
  const group = parent
    .command('resident')
    .description('Show or stop the background process that answers the hooks')
    .addHelpText('after', example('cuite resident status', 'cuite resident stop'));

  group
    .command('status')
    .description('Say whether it is running for this project')
    .option('--json', 'print {"running", "pid"}')
    .addHelpText('after', example('cuite resident status --json'))
    .action(({ json }: { json?: boolean }) => {
      const residents = residentsOf(cli.project());
      if (json) return cli.print(JSON.stringify({ running: residents.length > 0, pid: residents[0]?.pid ?? null }));
      for (const { pid, version, started, isStalled } of residents) {
        cli.print(
          `Running as process ${pid}, version ${version}, since ${started}.${isStalled ? ' It is not replying.' : ''}`,
        );
      }
      if (residents.length > 0) return;
      const unproven = isUnproven(cli.machine) && '"cuite doctor" has not seen it work on this system';
      const reason = switchedOff(cli.project()) ?? unproven;
      cli.print(reason ? `Not running, as ${reason}.` : 'Not running. The next session or prompt starts it.');
    });

  group
    .command('stop')
    .description('End it until the next session or prompt; the guard stays on')
    .addHelpText('after', example('cuite resident stop'))
    .action(async () => {
      const pids = (await stopResidents(cli.project())).map(({ pid }) => pid);
      cli.print(pids.length > 0 ? `Stopped process ${pids.join(', ')}. The guard stays on.` : 'It was not running.');
    });
};
