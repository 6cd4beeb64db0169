// Denies where the client would drop our question and run the call.
import type { Event } from '../../core/event.ts';
import { type Finding, strictest } from '../../core/finding.ts';
import { isKnown } from '../../core/marks.ts';
import type { Context } from '../../modules/module.ts';

const WHY =
  'In this permission mode the client cannot ask about this call, so it is denied. The user can do it, or change the mode.';

export async function withoutDroppedAsks(
  findings: readonly Finding[],
  { ignoresAskAt }: Event,
  { project, effects }: Context,
): Promise<readonly Finding[]> {
  if (!ignoresAskAt || strictest(findings) !== 'ask') return findings;
  const isDropped = (await effects().catch(() => [])).some((effect) => {
    if (effect.kind !== 'write' && effect.kind !== 'delete') return false;
    const { named, path } = effect.target;
    return [named, path].some((one) => isKnown(one) && ignoresAskAt.test(project.relative(one) ?? one));
  });
  return findings.map((finding) =>
    isDropped && finding.verdict === 'ask'
      ? { rule: finding.rule, verdict: 'deny', reason: finding.reason, instead: WHY }
      : finding,
  );
}
