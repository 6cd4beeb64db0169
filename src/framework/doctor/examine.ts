// Runs all of the doctor's checks, and mends what can be mended.

import { USER_MARK } from '../../clients/hook-settings.ts';
import { FRAMEWORK, SETTINGS } from '../../core/layout.ts';
import { describeProblem } from '../../core/problem.ts';
import { causeOf, oneLine } from '../../core/text/quote.ts';
import { openProject, type Project } from '../../project/project.ts';
import { checkConfiguration } from '../../runtime/catalogue.ts';
import { latestSquash } from '../fork/subtree.ts';
import { readSettings } from '../install/settings-files.ts';
import { checkLeftovers, checkSandbox } from '../sandbox/checks.ts';
import type { Cli } from '../terminal.ts';
import { hasOwnInstall, userSettings, userVersion } from '../user/files.ts';
import { readUserSettings } from '../user/plan.ts';
import { attempt, type Check, orPassed } from './check.ts';
import { checkClients } from './clients.ts';
import { checkDomains, checkRegistry } from './domains.ts';
import { checkHooks, checkSettings, checkSwitches } from './hooks.ts';
import { checkFramework, checkLinks, checkRunBits } from './installation.ts';
import { checkManifest } from './manifest.ts';
import { checkGit, checkNode, checkResident } from './runtime.ts';
import { checkUpstream } from './upstream.ts';
import { checkUserInstall } from './user.ts';

function checkFiles(project: Project): readonly Check[] {
  checkConfiguration(project);
  const faults = [...new Set(project.problems.map((problem) => oneLine(describeProblem(problem), 400)))];
  // Such a line changes nothing, and may be right for a teammate.
  const refused = project.policy.refusedLines().map((problem) => oneLine(describeProblem(problem), 400));
  return orPassed(
    faults.map((message) => ({ id: 'config', severity: refused.includes(message) ? 'medium' : 'high', message })),
    'config',
    'The settings, tuning, domain, block-list and pattern files read cleanly.',
  );
}

/** A team edits the prompts of its fork in place. */
function checkOwnManifest(cli: Cli, project: Project): Check[] {
  const advice = 'Review the change with git; "cuite init" from the package restores them.';
  return checkManifest(project, FRAMEWORK, cli.framework, 'framework.manifest', advice).map((check) =>
    check.severity === 'medium' && latestSquash(project) ? { ...check, severity: 'low', advice: undefined } : check,
  );
}

/** Reads the project afresh. The probes are the slow part, and nothing mends them directly. */
export function examine(cli: Cli, withProbes: boolean): Check[] {
  const project = openProject(cli.project().machine, cli.project().root);
  const isInstalled = hasOwnInstall(project);
  const hasUsers = userVersion(project) !== undefined || USER_MARK.test(project.readText(userSettings(project)) ?? '');
  // A project that registers hooks of its own needs its own files, whatever else guards it.
  const isLeftToUser = hasUsers && !isInstalled && !project.readText(SETTINGS)?.includes(`${FRAMEWORK}/hooks`);
  const checks: Record<string, false | (() => readonly Check[])> = {
    node: () => checkNode(project, cli.framework),
    git: () => checkGit(project),
    // Before the checks that a placeholder could trip.
    'sandbox.leftovers': () => checkLeftovers(project),
    sandbox: () => checkSandbox(openProject(project.machine, project.root, cli.project().clients)),
    framework: !isLeftToUser && (() => checkFramework(project)),
    'framework.manifest': isInstalled && (() => checkOwnManifest(cli, project)),
    user: hasUsers && (() => checkUserInstall(cli, project)),
    'settings.disabled': () => checkSwitches(project),
    settings: isInstalled && (() => checkSettings(cli, project)),
    hooks:
      (isInstalled || isLeftToUser) &&
      withProbes &&
      (() => checkHooks(project, isInstalled ? readSettings(project, SETTINGS) : readUserSettings(project))),
    clients: isInstalled && (() => checkClients(cli, project, withProbes)),
    resident: () => checkResident(project, cli.framework),
    links: isInstalled && (() => checkLinks(cli, project)),
    'framework.modes': isInstalled && (() => checkRunBits(cli, project)),
    config: () => checkFiles(project),
    domains: () => checkDomains(cli, project),
    registry: isInstalled && (() => checkRegistry(cli, project)),
    upstream: project.repository !== undefined && withProbes && (() => checkUpstream(project)),
  };
  return Object.entries(checks).flatMap(([id, run]) => (run ? attempt(id, run) : []));
}

export async function mendAll(cli: Cli): Promise<void> {
  for (const { mend, message } of examine(cli, false)) {
    try {
      await mend?.();
    } catch (error) {
      cli.warn(`Could not mend this: ${message} ${causeOf(error)}`);
    }
  }
}
