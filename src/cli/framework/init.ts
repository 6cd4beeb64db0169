// `cuite init`: sets up the repository of the current folder, upgrades it, or moves it from CUITE.
import { FRAMEWORK, LOCAL_SETTINGS, SETTINGS } from '../../project/layout.ts';
import { openProject, type Project } from '../../project/project.ts';
import { type Cli, CliError, example, paint, type Verb } from '../verb.ts';
import { installFromFork } from './fork/adopt.ts';
import { runBuild } from './fork/other-build.ts';
import { latestSquash } from './fork/subtree.ts';
import { repositoryOf } from './git.ts';
import { installedVersion, isInstalledFrom, planFrameworkCopy } from './install/framework-copy.ts';
import { cloneWarning, planLocalExclusion, planUnhiding } from './install/git-ignore.ts';
import { ourEntries } from './install/hook-entries.ts';
import { planLinks } from './install/links.ts';
import { GUARD_PROBE, runProbes } from './install/live-check.ts';
import { planPermissions } from './install/permissions.ts';
import { planHooks, readSettings, registeredFiles } from './install/settings-files.ts';
import { planStarters } from './install/starters.ts';
import { confirmed, runSteps } from './install/step.ts';

interface Flags {
  readonly yes?: boolean;
  readonly local?: boolean;
  readonly permissions?: boolean;
  readonly force?: boolean;
  readonly from?: string | true;
}

/** A teammate's own copy of the package must not undo the team's fork or its last upgrade. */
async function worthKeeping(project: Project, source: string): Promise<string | undefined> {
  const version = installedVersion(project);
  if (!version || isInstalledFrom(project, source)) return undefined;
  if (latestSquash(project)) return "your team's fork";
  if (version === CUITE_VERSION) return undefined;
  const { gt, valid } = (await import('semver')).default;
  return valid(version) && gt(version, CUITE_VERSION) ? `the newer version ${version}` : undefined;
}

/** Permissions in a file that the user wrote are theirs to grant. */
async function wantsPermissions(cli: Cli, project: Project, flags: Flags): Promise<boolean> {
  if (flags.permissions || readSettings(project, SETTINGS).text.trim() === '') return true;
  if (flags.yes || !cli.isInteractive || project.settings().allowedDomains.length > 0) return false;
  return confirmed('Your settings allow no host yet. Add the default hosts and the routine cuite commands?');
}

function showThatItIsLive(cli: Cli, project: Project): void {
  const [{ fault } = {}] = runProbes(project, ourEntries(readSettings(project, SETTINGS)), [GUARD_PROBE]);
  if (fault) throw new CliError(`The registered hook does not work: ${fault}`);
  if (project.settings().disablesHooks) {
    throw new CliError('The hooks are registered, but a settings file sets disableAllHooks. Remove it to be guarded.');
  }
  cli.print(`${paint.green('The guard is live.')} The registered hook stopped a sample "git push --force".`);
}

function advise(cli: Cli, project: Project, notes: readonly string[]): void {
  const hasNoHosts = project.settings().allowedDomains.length === 0;
  const noHosts =
    'Your settings allow no host, so curl and the like are denied. "cuite init --permissions" adds the defaults.';
  for (const note of [...notes, cloneWarning(project), hasNoHosts && noHosts]) {
    if (note) cli.print(`${paint.yellow('!')} ${note}`);
  }
}

async function install(cli: Cli, flags: Flags): Promise<void> {
  const [project, source] = [repositoryOf(cli), cli.framework];
  const files = flags.local ? [SETTINGS, LOCAL_SETTINGS] : registeredFiles(project);
  const hooks = files.flatMap((file) => planHooks(project, file));
  const links = planLinks(project, source);
  const steps = [
    ...links.unlinking,
    ...planFrameworkCopy(project, source),
    ...links.linking,
    ...((await wantsPermissions(cli, project, flags)) ? planPermissions(project) : []),
    ...hooks,
    ...(flags.local ? planLocalExclusion(project) : []),
    ...planStarters(project, source),
  ];
  await runSteps(cli, steps, flags.yes ? undefined : `Set up ${project.root}?`);
  const unhiding = planUnhiding(project);
  await runSteps(cli, unhiding);
  const hasChanged = steps.length + unhiding.length > 0;
  if (!hasChanged) cli.print('Everything is in place; nothing was changed.');

  const installed = openProject(project.host, project.root);
  advise(cli, installed, links.notes);
  showThatItIsLive(cli, installed);
  if (!hasChanged) return;
  const domains =
    installed.domains().length > 0 ? '' : ` Then run /cuite-init there, or "${FRAMEWORK}/bin/cuite scan".`;
  cli.print(`Commit .claude/ to guard every clone, and restart Claude Code.${domains}`);
}

export const init: Verb = (parent, cli) => {
  parent
    .command('init')
    .description('Set up this repository, upgrade it, or move it from CUITE')
    .option('-y, --yes', 'ask nothing')
    .option('--local', 'also guard your sessions that start in a subfolder')
    .option('--permissions', 'add the default hosts and the routine cuite commands to existing settings')
    .option('--from [git-url]', "install a team's fork as a git subtree (default: CUITE_REPO)")
    .option('--force', "replace a team's fork or a newer version too")
    .addHelpText('after', example('cuite init --yes', 'cuite init --from git@git.example.com:team/cuite.git'))
    .action(async (flags: Flags) => {
      const passedOn = (['yes', 'local', 'permissions'] as const).flatMap((name) => (flags[name] ? `--${name}` : []));
      if (flags.from !== undefined) return installFromFork(cli, flags.from === true ? undefined : flags.from, passedOn);
      const project = repositoryOf(cli);
      const kept = flags.force ? undefined : await worthKeeping(project, cli.framework);
      if (!kept) return install(cli, flags);
      cli.print(`${FRAMEWORK} holds ${kept}, which stays. Add --force to replace it with version ${CUITE_VERSION}.`);
      cli.exitCode = runBuild(project, `${project.root}/${FRAMEWORK}`, ['init', ...passedOn]);
    });
};
