// Checks the install in the client's user folder.
import { describeProblem } from '../../core/problem.ts';
import type { Project } from '../../project/project.ts';
import { hookDifference } from '../install/hook-entries.ts';
import { loadingFaults } from '../install/settings-files.ts';
import { carryOut } from '../install/step.ts';
import type { Cli } from '../terminal.ts';
import { hasOwnInstall, userFramework, userVersion } from '../user/files.ts';
import { planUserHooks, planUserPrompts, readUserSettings } from '../user/plan.ts';
import { type Check, passed } from './check.ts';
import { checkManifest } from './manifest.ts';

const advice = 'Run "cuite init --user".';

export function checkUserInstall(cli: Cli, project: Project): Check[] {
  const [folder, version, settings] = [userFramework(project), userVersion(project), readUserSettings(project)];
  if (!version)
    return [{ id: 'user', severity: 'high', message: `${folder} is missing, so its hooks stop every tool.`, advice }];
  const where = hasOwnInstall(project) ? 'guards your other repositories; this one has its own' : 'guards this folder';
  const checks = [
    passed('user', `Version ${version} in ${folder} ${where}.`),
    ...checkManifest(project, folder, cli.framework, 'user.manifest', advice),
    ...loadingFaults(project, settings).map(
      (fault): Check => ({ id: 'user.settings', severity: 'high', message: describeProblem(fault) }),
    ),
  ];
  const { outdated, missing } = hookDifference(settings);
  if (outdated.length + missing.length > 0) {
    const isBare = missing.length === settings.groups?.length && outdated.length === 0;
    const message = `${settings.file} ${isBare ? 'registers none of the hooks' : 'is out of date'}.`;
    const mend = (): Promise<void> => carryOut(cli, planUserHooks(project));
    checks.push({ id: 'user.settings', severity: isBare ? 'high' : 'medium', message, advice, mend });
  }
  const { steps } = planUserPrompts(project, folder);
  if (steps.length > 0) {
    const message = `Commands or agents are missing from ${project.clientFolder()}.`;
    checks.push({ id: 'user.links', severity: 'medium', message, advice, mend: () => carryOut(cli, steps) });
  }
  return checks;
}
