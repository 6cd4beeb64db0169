// Sets up a repository, upgrades it, or moves it from CUITE.

import { MAIN_CLIENT } from '../../clients/table.ts';
import { FRAMEWORK, LOCAL_SETTINGS, SETTINGS } from '../../core/layout.ts';
import { causeOf } from '../../core/text/quote.ts';
import { hookStoppers } from '../../policy/client-settings.ts';
import { hasApprovals } from '../../policy/tuning.ts';
import { openProject, type Project } from '../../project/project.ts';
import { keepBuild } from '../../runtime/staying/kept-build.ts';
import { keepPolicy, policyTexts } from '../../runtime/staying/kept-policy.ts';
import { chooseClients, reportClients } from '../clients/choose.ts';
import { planClientHooks } from '../clients/hook-files.ts';
import { planMcp } from '../domains/mcp-entry.ts';
import { latestSquash } from '../fork/subtree.ts';
import { gitFault, repositoryOf } from '../git.ts';
import { askGitSettings, enforceNote } from '../git-settings.ts';
import { type Cli, CliError, paint } from '../terminal.ts';
import { installedVersion, isInstalledFrom, planFrameworkCopy } from './framework-copy.ts';
import { ourEntries, type SettingsText } from './hook-entries.ts';
import { hookShell, NO_SHELL } from './hook-shell.ts';
import { planRunBits } from './index-modes.ts';
import { linkedFiles, planLinks } from './links.ts';
import { runProbes } from './live-check.ts';
import { planPermissions } from './permissions.ts';
import { planHooks, readSettings, registeredFiles } from './settings-files.ts';
import { planSharing } from './sharing.ts';
import { planStarters } from './starters.ts';
import { confirmed, runSteps, type Step } from './step.ts';
import { APPROVALS_QUESTION, approvalsNote, lacksApprovals, planApprovals } from './user-files/approvals-offer.ts';
import { planFormatterIgnores } from './user-files/formatter-ignores.ts';
import { planLocalExclusion, planUnhiding } from './user-files/git-ignore.ts';
import { rulesFor } from './user-files/ignore-trial.ts';

export interface InstallFlags {
  readonly yes?: boolean;
  readonly user?: boolean;
  readonly local?: boolean;
  readonly permissions?: boolean;
  readonly mcp?: boolean;
  /** Names, with commas between. */
  readonly client?: string;
  readonly force?: boolean;
  readonly from?: string | true;
}

export async function isNewer(version: string): Promise<boolean> {
  if (version === CUITE_VERSION) return false;
  const { gt, valid } = (await import('semver')).default;
  return valid(version) !== null && gt(version, CUITE_VERSION);
}

/** A teammate's own copy of the package must not undo the team's fork or its last upgrade. */
export async function worthKeeping(project: Project, source: string): Promise<string | undefined> {
  const version = installedVersion(project);
  if (!version || isInstalledFrom(project, source)) return undefined;
  if (latestSquash(project)) return "your team's fork";
  return (await isNewer(version)) ? `the newer version ${version}` : undefined;
}

/** Permissions in a file that the user wrote are theirs to grant. */
export async function wantsPermissions(
  cli: Cli,
  project: Project,
  flags: InstallFlags,
  file = SETTINGS,
): Promise<boolean> {
  if (flags.permissions || readSettings(project, file).text.trim() === '') return true;
  if (flags.yes || !cli.isInteractive || project.policy.settings().allowedDomains.length > 0) return false;
  return confirmed('Your settings allow no host yet. Add the default hosts and the routine cuite commands?');
}

export function showThatItIsLive(cli: Cli, project: Project, settings: SettingsText): void {
  const shell = hookShell(project.machine);
  const [{ fault, wasResident } = {}] = runProbes(
    project,
    ourEntries(settings),
    MAIN_CLIENT.setup().probes.slice(0, 1),
    shell,
  );
  if (fault) throw new CliError(`The registered hook does not work: ${fault}`);
  const [stopper] = hookStoppers(project.machine);
  if (stopper)
    throw new CliError(`The hooks are registered, but ${stopper.key} in ${stopper.file} keeps them from running.`);
  if (project.policy.settings().disablesHooks) {
    throw new CliError('The hooks are registered, but a settings file sets disableAllHooks. Remove it to be guarded.');
  }
  if (!shell) {
    cli.print(
      `${paint.yellow('!')} The program stopped a sample "git push --force", but the hook was not tried. ${NO_SHELL}`,
    );
    return;
  }
  const how = wasResident ? ', through the resident process' : '';
  cli.print(`${paint.green('The guard is live.')} The registered hook stopped a sample "git push --force"${how}.`);
}

/** The next session may well start on a branch from before the install. Gives a note if that fails. */
function keepForOtherBranches(project: Project): string[] {
  try {
    keepBuild(project, true);
    keepPolicy(project, policyTexts(project));
    return [];
  } catch (error) {
    return [`No copy of the guard could be kept for branches that lack it (${causeOf(error)}).`];
  }
}

function advise(cli: Cli, project: Project, notes: readonly string[]): void {
  const isDenying = project.policy.settings().allowedDomains.length === 0 && !hasApprovals(project.policy.tuning());
  const noHosts =
    'Your settings allow no host, so curl and the like are denied. "cuite init --permissions" adds the defaults.';
  for (const note of [
    ...notes,
    gitFault(project),
    isDenying && noHosts,
    lacksApprovals(project) && approvalsNote(project),
    enforceNote(project),
  ]) {
    if (note) cli.print(`${paint.yellow('!')} ${note}`);
  }
}

function nextSteps(project: Project, toShare: readonly Step[] | undefined): string {
  const beside = (toShare ?? []).flatMap(({ files }) => files).filter((file) => !file.startsWith('.claude/'));
  const names = ['.claude/', ...beside.filter((file) => rulesFor(project, [file]).size === 0)];
  const first = toShare ? `Commit ${names.join(', ')} to guard every clone, and restart` : 'Restart';
  const domains = ` Then run /cuite-init there, or "${FRAMEWORK}/bin/cuite${project.machine.platform === 'win32' ? '.cmd' : ''} scan".`;
  return `${first} Claude Code.${project.domains().length > 0 ? '' : domains}`;
}

export async function install(cli: Cli, flags: InstallFlags): Promise<void> {
  const [project, source] = [repositoryOf(cli), cli.framework];
  const files = flags.local ? [SETTINGS, LOCAL_SETTINGS] : registeredFiles(project);
  const hooks = files.flatMap((file) => planHooks(project, file));
  const clients = await chooseClients(project, flags.client, !flags.yes && cli.isInteractive);
  const links = planLinks(project, source);
  const steps = [
    ...planSharing(project, source).steps,
    ...links.unlinking,
    ...planFrameworkCopy(project, source),
    ...links.linking,
    ...((await wantsPermissions(cli, project, flags)) ? planPermissions(project) : []),
    ...hooks,
    ...clients.flatMap((client) => planClientHooks(project, client)),
    ...(flags.local ? planLocalExclusion(project) : []),
    ...(flags.mcp ? planMcp(project) : []),
    ...planStarters(project, source),
    ...planFormatterIgnores(project, linkedFiles(project, source)),
  ];
  const hadTuning = project.exists(project.policy.tuningFile());
  await runSteps(cli, steps, flags.yes ? undefined : `Set up ${project.root}?`);
  const inPlace = openProject(project.machine, project.root);
  const asksApprovals = !flags.yes && cli.isInteractive && lacksApprovals(inPlace);
  const later = [
    ...planUnhiding(inPlace),
    ...(asksApprovals ? planApprovals(inPlace, await confirmed(APPROVALS_QUESTION)) : []),
    ...(!flags.yes && cli.isInteractive ? await askGitSettings(inPlace, !hadTuning) : []),
  ];
  await runSteps(cli, later);
  const runBits = planRunBits(inPlace, planSharing(inPlace, source).isShared);
  await runSteps(cli, runBits);
  const hasChanged = steps.length + later.length + runBits.length > 0;
  if (!hasChanged) cli.print('Everything is in place; nothing was changed.');

  const installed = openProject(project.machine, project.root);
  const { notes, isShared } = planSharing(installed, source);
  advise(cli, installed, [...links.notes, ...notes, ...keepForOtherBranches(installed)]);
  showThatItIsLive(cli, installed, readSettings(installed, SETTINGS));
  reportClients(cli, installed, clients);
  if (hasChanged) cli.print(nextSteps(installed, isShared ? steps : undefined));
}
