// Upholds the machine's and the user's policy in a project whose own install is of a release that reads neither.
import type { Finding } from '../../core/finding.ts';
import { SESSIONS } from '../../core/layout.ts';
import type { Machine } from '../../machine/machine.ts';
import { overlaid } from '../../machine/overlay.ts';
import { higherLayers, pathsOf } from '../../policy/layers.ts';
import { ruleSetting } from '../../policy/tuning.ts';
import type { Decision } from '../decide.ts';
import type { ModuleName } from '../routes.ts';

const GUARDING: readonly ModuleName[] = [
  'scope-enforcement',
  'git-policy',
  'rule-tracking',
  'supply-chain',
  'injection-detection',
  'secret-keeping',
];

/** Leaves out all that the project's policy alone would bring about, since its own install says and logs that. */
export async function besideOlder(
  machine: Machine,
  decideOn: (machine: Machine, only: readonly ModuleName[]) => Promise<Decision>,
): Promise<Decision> {
  const whole = await decideOn(machine, GUARDING);
  const { project } = whole.context;
  let findings = whole.findings;
  if (findings.length > 0) {
    const alone = await decideOn(overlaid(machine, higherLayers(project).flatMap(pathsOf), {}), GUARDING);
    const isSaid = ({ rule, verdict, reason, about }: Finding): boolean =>
      // The older release heeds any tuning, and does not know the user's policy files.
      (ruleSetting(alone.context.project.policy.tuning(), rule) ?? verdict) === verdict &&
      !(rule === 'self.config' && about && project.paths.contains(project.clientFolder(), about.name)) &&
      alone.findings.some((said) => said.rule === rule && said.verdict === verdict && said.reason === reason);
    findings = findings.filter((finding) => !isSaid(finding));
  }
  const isOwn = (file: string): boolean => findings.length > 0 || file.startsWith(`${SESSIONS}/`);
  // A fault that is noted as told would not be told by the other.
  const changes = whole.changes.filter(({ file }) => isOwn(file) && (findings.length > 0 || !file.includes('/told-')));
  return { ...whole, findings, changes };
}
