// Leaves no question open when nobody is there to answer it.
import { effectsOfKind } from '../../core/effect.ts';
import type { Finding } from '../../core/finding.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Project } from '../../project/project.ts';
import type { Decision } from '../decide.ts';

const GO_ON =
  'Nobody is here to answer, so this step is left for the user, who will find it in cuite report. Do not try it another way. Go on with the rest, and name this step in your summary.';

/** The variable can switch it on, never off. */
export const isUnattended = ({ env }: Machine, project?: Project): boolean =>
  /^(1|yes|true|on)$/i.test(env.CUITE_UNATTENDED?.trim() ?? '') ||
  project?.policy.tuning().choice('security.unattended') === 'yes';

/** Each question as a denial. The advice about a safer way stays, as the agent may take it. */
export const asDenials = (findings: readonly Finding[]): Finding[] =>
  findings.map((finding, at) => {
    if (finding.verdict !== 'ask') return finding;
    const { covers: _, ...question } = finding;
    const isLast = at === findings.findLastIndex(({ verdict }) => verdict === 'ask');
    return { ...question, verdict: 'deny', instead: [question.instead, isLast && GO_ON].filter(Boolean).join(' ') };
  });

/** Whether the copy holds all that the call's git commands throw away. */
async function canBeUndone({ findings, copies, context }: Decision): Promise<boolean> {
  if (!findings.some(({ rule }) => rule === 'work.kept') || !copies.some(({ heading }) => heading.kind === 'command'))
    return false;
  const losing = effectsOfKind((await context.workAtRisk()).effects, 'git').filter(({ loses }) => loses);
  return losing.length > 0 && losing.every(({ isCopiedWhole }) => isCopiedWhole);
}

/** Takes a question whose copies are made. `held` are the denials that would have been questions. */
export async function withoutWaiting(
  decision: Decision,
  skipsWork: boolean,
): Promise<Decision & { readonly held?: readonly Finding[] }> {
  const questions = decision.findings.filter(({ verdict }) => verdict === 'ask');
  const isDiscard = !skipsWork && questions.every(({ rule }) => rule === 'git.discard');
  if (isDiscard && (await canBeUndone(decision).catch(() => false)))
    return { ...decision, findings: decision.findings.filter((finding) => !questions.includes(finding)) };
  // A denied call destroys nothing, so its copy is no news.
  const told = decision.findings.filter(({ rule }) => rule !== 'work.kept');
  const findings = asDenials(told);
  return { ...decision, findings, held: findings.filter((finding) => !told.includes(finding)) };
}
