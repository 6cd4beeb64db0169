// Sets up the guard for all of one user's repositories, or upgrades it.
import { openProject } from '../../project/project.ts';
import { type InstallFlags, isNewer, showThatItIsLive, wantsPermissions } from '../install/install.ts';
import { carryOut } from '../install/step.ts';
import { type Cli, CliError, EXIT, paint } from '../terminal.ts';
import { userFramework, userSettings, userVersion } from './files.ts';
import { planUserInstall, planUserPrompts, readUserSettings } from './plan.ts';

export async function installForUser(cli: Cli, flags: InstallFlags): Promise<void> {
  const stray = (['local', 'mcp', 'client', 'from'] as const).find((name) => flags[name] !== undefined);
  if (stray) throw new CliError(`--${stray} is for the install in a project, and does not go with --user.`, EXIT.usage);
  const project = cli.project();
  const version = userVersion(project);
  const isKept = !flags.force && version !== undefined && (await isNewer(version));
  if (isKept) {
    cli.print(`${userFramework(project)} holds the newer version ${version}, which stays. Add --force to replace it.`);
    return;
  }

  const { own } = planUserPrompts(project, cli.framework);
  const steps = planUserInstall(
    project,
    cli.framework,
    await wantsPermissions(cli, project, flags, userSettings(project)),
  );
  await carryOut(cli, steps, flags.yes ? undefined : 'Guard all of your repositories?');
  if (steps.length === 0) cli.print('Everything is in place; nothing was changed.');
  const installed = openProject(project.machine, cli.cwd);
  const notes = own.map((file) => `Kept your own ${file}. Remove it and run this again to use the framework's.`);
  if (installed.policy.settings().allowedDomains.length === 0)
    notes.push('Your settings allow no host yet. "cuite init --user --permissions" adds the defaults.');
  for (const note of notes) cli.print(`${paint.yellow('!')} ${note}`);
  showThatItIsLive(cli, installed, readUserSettings(installed));
  if (steps.length > 0)
    cli.print('Restart Claude Code. It is then guarded in every folder, and no repository has changed.');
}
