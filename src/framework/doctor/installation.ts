// Checks the framework folder and its links.

import { FRAMEWORK } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import { installedVersion, lostFiles } from '../install/framework-copy.ts';
import { planRunBits } from '../install/index-modes.ts';
import { planLinks } from '../install/links.ts';
import { planSharing } from '../install/sharing.ts';
import { runSteps } from '../install/step.ts';
import { planUnhiding } from '../install/user-files/git-ignore.ts';
import type { Cli } from '../terminal.ts';
import { type Check, orPassed, passed } from './check.ts';

export function checkFramework(project: Project): Check[] {
  const exists = (file: string): boolean => project.exists(`${FRAMEWORK}/${file}`);
  const version = installedVersion(project);
  const lost = lostFiles(project);
  if (!version || lost.length > 0) {
    const state = version ? `lacks ${lost.join(', ')}` : exists('') ? 'holds CUITE or something else' : 'is missing';
    const advice = 'Run "cuite init" from the package. If you use the plugin alone, this is as it should be.';
    return [{ id: 'framework', severity: 'high', message: `${FRAMEWORK} ${state}.`, advice }];
  }
  const { steps, notes, isShared } = planSharing(project, `${project.root}/${FRAMEWORK}`);
  const isHidden = isShared && steps.length + planUnhiding(project).length > 0;
  const hidden = { message: "git ignores some of cuite's files, so a clone lacks them.", advice: 'Run "cuite init".' };
  return [
    passed('framework', `Version ${version} is in ${FRAMEWORK}.`),
    ...(isHidden ? [{ id: 'framework.ignored', severity: 'medium', ...hidden } as const] : []),
    ...notes.map((message): Check => ({ id: 'framework.ignored', severity: isShared ? 'low' : 'medium', message })),
  ];
}

export function checkLinks(cli: Cli, project: Project): readonly Check[] {
  const { unlinking, linking, notes } = planLinks(project, `${project.root}/${FRAMEWORK}`);
  const steps = [...unlinking, ...linking];
  const message = `Commands, agents or shims are missing, out of date or symbolic links: ${steps.map(({ summary }) => summary).join('; ')}.`;
  const mend = (): Promise<void> => runSteps(cli, steps);
  const faults: Check[] =
    steps.length > 0 ? [{ id: 'links', severity: 'medium', message, advice: 'Run "cuite link".', mend }] : [];
  return [
    ...orPassed(faults, 'links', 'The commands, agents and shims are in place.'),
    ...notes.map((note): Check => ({ id: 'links.own', severity: 'low', message: note })),
  ];
}

export function checkRunBits(cli: Cli, project: Project): Check[] {
  const steps = planRunBits(project, false);
  const message = "Some of cuite's programs have lost their run bit, so they do not start on macOS or Linux.";
  const mend = (): Promise<void> => runSteps(cli, planRunBits(project, false));
  return steps.length > 0
    ? [{ id: 'framework.modes', severity: 'medium', message, advice: 'Run "cuite doctor --fix".', mend }]
    : [];
}
