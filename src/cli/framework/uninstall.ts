// `cuite uninstall`: takes away the hooks, the links and the framework, and leaves what the user wrote.

import { agentsLeftNotice } from '../../framework/domains/agents.ts';
import { planRemoval } from '../../framework/install/removal.ts';
import { carryOut, runSteps } from '../../framework/install/step.ts';
import { CliError, EXIT } from '../../framework/terminal.ts';
import { hasOwnInstall } from '../../framework/user/files.ts';
import { planUserRemoval } from '../../framework/user/plan.ts';
import { hasUserInstall } from '../../runtime/installs.ts';
import { forgetBuild } from '../../runtime/staying/kept-build.ts';
import { example, type Verb } from '../verb.ts';

export const uninstall: Verb = (parent, cli) => {
  parent
    .command('uninstall')
    .description('Remove the hooks, the links and .claude/cuite; your own files stay')
    .option('-y, --yes', 'ask nothing')
    .option('--user', 'remove the install that guards all of your repositories')
    .addHelpText('after', example('cuite uninstall --yes', 'cuite uninstall --user'))
    .action(async ({ yes, user }: { yes?: boolean; user?: boolean }) => {
      const project = cli.project();
      const isHome = project.paths.real(project.root, '.claude') === project.clientFolder();
      const hasOther = user ? hasOwnInstall(project) : hasUserInstall(project);
      const steps = user ? planUserRemoval(project) : isHome && hasOther ? [] : planRemoval(project, cli.framework);
      const other = user
        ? "This repository's own install still guards it."
        : 'Your own install still guards this folder; "cuite uninstall --user" removes that.';
      if (steps.length === 0)
        return cli.print(
          `Nothing of cuite is installed ${user ? 'for this user' : 'here'}.${hasOther ? ` ${other}` : ''}`,
        );
      if (!yes && !cli.isInteractive) throw new CliError('No terminal to ask on. Add --yes to uninstall.', EXIT.usage);
      await (user ? carryOut : runSteps)(cli, steps, yes ? undefined : 'Switch the guard off and remove it?');
      if (!user) forgetBuild(project);
      const kept = 'Your domains, expertise, tuning, permissions and block list are still there.';
      cli.print(`${hasOther ? other : 'The guard is off.'} ${kept}`);
      const agents = user || hasOther ? '' : agentsLeftNotice(project);
      if (agents) cli.print(agents);
    });
};
