// `cuite link`: puts the framework's commands, agents and shims where the client finds them.
import { FRAMEWORK } from '../../core/layout.ts';
import { requireInstalled } from '../../framework/install/framework-copy.ts';
import { planLinks } from '../../framework/install/links.ts';
import { runSteps } from '../../framework/install/step.ts';
import { example, type Verb } from '../verb.ts';

export const link: Verb = (parent, cli) => {
  parent
    .command('link')
    .description('Copy the commands, agents and shims into .claude/, beside your own files')
    .addHelpText('after', example('cuite link'))
    .action(async () => {
      const project = cli.project();
      requireInstalled(project);
      const { unlinking, linking, notes } = planLinks(project, `${project.root}/${FRAMEWORK}`);
      await runSteps(cli, [...unlinking, ...linking]);
      if (unlinking.length + linking.length === 0) cli.print('The links are in place.');
      for (const note of notes) cli.print(note);
    });
};
