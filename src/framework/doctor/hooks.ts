// Checks that the hooks are registered, that the client would load them, and that they decide.

import { MAIN_CLIENT } from '../../clients/table.ts';
import { LOCAL_SETTINGS } from '../../core/layout.ts';
import { describeProblem } from '../../core/problem.ts';
import { hookStoppers } from '../../policy/client-settings.ts';
import { hasApprovals } from '../../policy/tuning.ts';
import type { Project } from '../../project/project.ts';
import { hasUserInstall } from '../../runtime/installs.ts';
import { switchedOff } from '../../runtime/resident/start.ts';
import { hookDifference, ourEntries, type SettingsText } from '../install/hook-entries.ts';
import { hookShell } from '../install/hook-shell.ts';
import { runProbes } from '../install/live-check.ts';
import { loadingFaults, planHooks, readSettings, registeredFiles } from '../install/settings-files.ts';
import { runSteps } from '../install/step.ts';
import type { Cli } from '../terminal.ts';
import { type Check, passed } from './check.ts';

function checkFile(cli: Cli, project: Project, file: string): Check[] {
  const settings = readSettings(project, file);
  const faults = loadingFaults(project, settings);
  if (faults.length > 0)
    return faults.map((fault) => ({ id: 'settings', severity: 'high', message: describeProblem(fault) }));
  const { outdated, missing } = hookDifference(settings);
  if (outdated.length + missing.length === 0) return [passed('settings', `${file} registers this version's hooks.`)];
  const isRegistered = ourEntries(settings).length > 0;
  const events = [...new Set([...outdated.map(({ event }) => event), ...missing.map(([event]) => event)])];
  return [
    {
      id: 'settings',
      severity: isRegistered ? 'medium' : 'high',
      message: isRegistered
        ? `${file} is out of date for ${events.join(', ')}.`
        : `${file} registers none of the hooks.`,
      advice: 'Run "cuite settings".',
      mend: () => runSteps(cli, planHooks(project, file)),
    },
  ];
}

export function checkSwitches(project: Project): Check[] {
  const stoppers = hookStoppers(project.machine);
  const checks = stoppers.map(({ file, key }): Check => {
    const isTotal = key === 'disableAllHooks';
    return {
      id: 'settings.managed',
      severity: 'high',
      message: `${file} sets ${key}, so Claude Code runs no hook${isTotal ? '' : " from a project's or a user's settings"}.`,
      advice: `Ask your administrator to lift it${isTotal ? '' : ', or to enable cuite as a plugin there'}.`,
    };
  });
  if (!project.policy.settings().disablesHooks || stoppers.some(({ key }) => key === 'disableAllHooks')) return checks;
  const message = 'A settings file sets disableAllHooks, so no hook runs.';
  return [...checks, { id: 'settings.disabled', severity: 'high', message, advice: 'Remove the setting.' }];
}

export function checkSettings(cli: Cli, project: Project): Check[] {
  const files = registeredFiles(project);
  const checks = files.flatMap((file) => checkFile(cli, project, file));
  const asksOnce = hasApprovals(project.policy.tuning());
  if (!project.policy.tuning().values.has('security.approvals')) {
    const message = 'A new host or a write outside the project is denied, with no way to say yes.';
    const advice = `Add "security.approvals = session" to ${project.policy.tuningFile()} to be asked once a session.`;
    checks.push({ id: 'settings.approvals', severity: 'low', message, advice });
  }
  if (project.policy.settings().allowedDomains.length === 0) {
    const message = `The settings allow no host, so curl and the like ${asksOnce ? 'ask about each' : 'are denied'}.`;
    checks.push({ id: 'settings.allowlist', severity: 'low', message, advice: 'Run "cuite init --permissions".' });
  }
  if (!files.includes(LOCAL_SETTINGS) && !hasUserInstall(project)) {
    const isInSubfolder = project.paths.real(cli.cwd) !== project.root;
    checks.push({
      id: 'settings.subfolder',
      severity: isInSubfolder ? 'medium' : 'low',
      message: `Started in a subfolder${isInSubfolder ? ' such as this one' : ''}, Claude Code loads no project hooks.`,
      advice: 'Run "cuite init --user" or "cuite init --local" to cover that.',
    });
  }
  return checks;
}

export function checkHooks(project: Project, settings: SettingsText): Check[] {
  const proofs = runProbes(project, ourEntries(settings), MAIN_CLIENT.setup().probes, hookShell(project.machine));
  const checks = proofs.map(
    ({ probe: { event, proves }, fault }): Check =>
      fault
        ? { id: `hooks.${event}`, severity: 'high', message: `${event} does not work: ${fault}` }
        : passed(`hooks.${event}`, `${event} ${proves}.`),
  );
  if (switchedOff(project) || proofs.some(({ fault }) => fault)) return checks;
  const id = 'hooks.resident';
  if (proofs.some(({ wasResident }) => wasResident)) {
    return [...checks, passed(id, 'A resident process answered these samples.')];
  }
  const message = 'No resident process answered these samples, so each call starts Node.';
  return [...checks, { id, severity: 'low', message, advice: 'To stop it trying, set runtime.resident = no.' }];
}
