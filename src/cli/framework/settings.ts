// `cuite settings`: shows how the registered hooks differ from this version's, and merges.
import { oneLine } from '../../core/text/quote.ts';
import { requireInstalled } from '../../framework/install/framework-copy.ts';
import { type HookEntry, hookDifference, type SettingsText } from '../../framework/install/hook-entries.ts';
import { planHooks, readSettings, registeredFiles } from '../../framework/install/settings-files.ts';
import { runSteps } from '../../framework/install/step.ts';
import { paint } from '../../framework/terminal.ts';
import { example, type Verb } from '../verb.ts';

const lineFor = (sign: string, { event, matcher, command }: HookEntry): string =>
  `${sign} ${oneLine(event)}${matcher ? ` (${oneLine(String(matcher))})` : ''}: ${oneLine(command, 2000)}`;

function differenceLines(settings: SettingsText): string[] {
  const { outdated, missing } = hookDifference(settings);
  return [
    ...outdated.map((entry) => paint.red(lineFor('-', entry))),
    ...missing.flatMap(([event, { matcher, hooks }]) =>
      hooks.map(({ command }) => paint.green(lineFor('+', { event, matcher, command }))),
    ),
  ];
}

export const settings: Verb = (parent, cli) => {
  parent
    .command('settings')
    .description("Show how the registered hooks differ from this version's and merge, keeping your own hooks")
    .option('-q, --quiet', 'only warn about a difference')
    .addHelpText('after', example('cuite settings', 'cuite settings -q'))
    .action(async ({ quiet }: { quiet?: boolean }) => {
      const project = cli.project();
      requireInstalled(project);
      const differing = registeredFiles(project)
        .map((file) => ({ file, lines: differenceLines(readSettings(project, file)) }))
        .filter(({ lines }) => lines.length > 0);
      if (quiet) {
        for (const { file } of differing) cli.warn(`The hooks in ${file} are out of date. Run: cuite settings`);
        return;
      }
      const steps = differing.flatMap(({ file }) => planHooks(project, file));
      for (const { file, lines } of differing) cli.print([paint.bold(file), ...lines].join('\n'));
      if (differing.length === 0) cli.print('The hooks are up to date.');
      await runSteps(cli, steps, 'Merge? Your own hooks stay.');
    });
};
