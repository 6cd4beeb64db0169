// `cuite uninstall`: takes away the hooks, the links and the framework, and leaves what the user wrote.
import { FRAMEWORK, LOCAL_SETTINGS, SETTINGS } from '../../project/layout.ts';
import type { Project } from '../../project/project.ts';
import { CliError, EXIT, example, type Verb } from '../verb.ts';
import { filesIn } from './install/disk.ts';
import { ENVRC, withoutPathBlock } from './install/envrc-block.ts';
import { checkReplaceable, namedInSettings, removeFiles } from './install/framework-copy.ts';
import { planHookRemoval } from './install/settings-files.ts';
import { editing, runSteps, type Step } from './install/step.ts';
import { planUnlinking } from './install/unlinking.ts';

function planFrameworkRemoval(project: Project, source: string): Step[] {
  checkReplaceable(project);
  const [folder, shipped, isNamed] = [`${project.root}/${FRAMEWORK}`, filesIn(source), namedInSettings(project)];
  const going = filesIn(folder).filter((file) => shipped.includes(file) || !isNamed(`${FRAMEWORK}/${file}`));
  const files = going.map((file) => `${FRAMEWORK}/${file}`);
  const apply = (): void => removeFiles(folder, going);
  return going.length > 0 ? [{ summary: `remove ${FRAMEWORK}`, files, replaces: files, apply }] : [];
}

export const uninstall: Verb = (parent, cli) => {
  parent
    .command('uninstall')
    .description('Remove the hooks, the links and .claude/cuite; your own files stay')
    .option('-y, --yes', 'ask nothing')
    .addHelpText('after', example('cuite uninstall --yes'))
    .action(async ({ yes }: { yes?: boolean }) => {
      const project = cli.project();
      // The hooks go first: without the framework they would stop every tool.
      const steps = [
        ...[SETTINGS, LOCAL_SETTINGS].flatMap((file) => planHookRemoval(project, file)),
        ...planUnlinking(project, cli.framework, 'all'),
        ...editing(project, ENVRC, `remove the cuite block from ${ENVRC}`, withoutPathBlock),
        ...planFrameworkRemoval(project, cli.framework),
      ];
      if (steps.length === 0) return cli.print('Nothing of cuite is installed here.');
      if (!yes && !cli.isInteractive) throw new CliError('No terminal to ask on. Add --yes to uninstall.', EXIT.usage);
      await runSteps(cli, steps, yes ? undefined : 'Switch the guard off and remove it?');
      cli.print('The guard is off. Your domains, expertise, tuning, permissions and block list are still there.');
    });
};
