// Runs all of the doctor's checks, and mends what can be mended.

import { describeProblem } from '../../core/problem.ts';
import { causeOf, oneLine } from '../../core/text/quote.ts';
import { openProject, type Project } from '../../project/project.ts';
import { checkConfiguration } from '../../runtime/catalogue.ts';
import { installedVersion } from '../install/framework-copy.ts';
import { checkLeftovers, checkSandbox } from '../sandbox/checks.ts';
import type { Cli } from '../terminal.ts';
import { attempt, type Check, orPassed } from './check.ts';
import { checkClients } from './clients.ts';
import { checkDomains, checkRegistry } from './domains.ts';
import { checkHooks, checkSettings } from './hooks.ts';
import { checkFramework, checkLinks, checkRunBits } from './installation.ts';
import { checkGit, checkNode, checkResident } from './runtime.ts';
import { checkUpstream } from './upstream.ts';

function checkFiles(project: Project): readonly Check[] {
  checkConfiguration(project);
  const faults = [...new Set(project.problems.map((problem) => oneLine(describeProblem(problem), 400)))];
  return orPassed(
    faults.map((message) => ({ id: 'config', severity: 'high', message })),
    'config',
    'The settings, tuning, domain, block-list and pattern files read cleanly.',
  );
}

/** Reads the project afresh. The probes are the slow part, and nothing mends them directly. */
export function examine(cli: Cli, withProbes: boolean): Check[] {
  const project = openProject(cli.project().machine, cli.project().root);
  const isInstalled = installedVersion(project) !== undefined;
  const checks: Record<string, false | (() => readonly Check[])> = {
    node: () => checkNode(project, cli.framework),
    git: () => checkGit(project),
    // Before the checks that a placeholder could trip.
    'sandbox.leftovers': () => checkLeftovers(project),
    sandbox: () => checkSandbox(openProject(project.machine, project.root, cli.project().clients)),
    framework: () => checkFramework(project),
    settings: isInstalled && (() => checkSettings(cli, project)),
    hooks: isInstalled && withProbes && (() => checkHooks(project)),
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
