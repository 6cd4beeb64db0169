// Puts a question to the user of a client that cannot ask: the call is denied with a code, and a prompt with that
// code lets the same call through once. What a yes covers is then remembered as on any client.

import { fingerprint } from '../../clients/text-results.ts';
import type { Origin } from '../../core/event.ts';
import { type Finding, strictest } from '../../core/finding.ts';
import { sessionFile } from '../../core/layout.ts';
import type { Change } from '../../project/state/change.ts';
import type { Decision } from '../decide.ts';
import { merged } from '../merge.ts';

/** It must open a line, so that pasting the denial is no yes. */
const YES = /^[\s"'`]{0,9}cuite {1,9}yes {1,9}([\da-f]{6})\b/gim;

const offerFile = ({ sessionId }: Origin, code: string): string => sessionFile(sessionId, `offer-${code}`);
const passFile = ({ sessionId }: Origin, code: string): string => sessionFile(sessionId, `pass-${code}`);

function withYeses(event: Origin & { prompt: string }, decision: Decision): Decision {
  const passes = [...event.prompt.matchAll(YES)].flatMap(([, typed = '']): Change[] => {
    const code = typed.toLowerCase();
    const text = decision.context.project.readText(offerFile(event, code));
    if (!text) return [];
    return [
      { kind: 'write', file: passFile(event, code), text },
      { kind: 'remove', file: offerFile(event, code) },
    ];
  });
  return { ...decision, changes: [...decision.changes, ...passes] };
}

export function withConsent(decision: Decision, title: string): Decision {
  const { event, findings, changes, context } = decision;
  if (event.name === 'UserPromptSubmit') return event.isRelayed ? decision : withYeses(event, decision);
  if (event.name !== 'PreToolUse' || strictest(findings) !== 'ask') return decision;

  const questions = findings.filter(({ verdict }) => verdict === 'ask');
  const rest = findings.filter((finding) => !questions.includes(finding));
  const call = fingerprint([event.cwd, event.tool, questions.map(({ rule }) => rule)]);
  const code = call.slice(0, 6);
  if (context.project.readText(passFile(event, code)) === call) {
    const agreed: Finding = {
      rule: 'runtime.consent',
      verdict: 'context',
      reason: 'cuite [runtime.consent] The user allowed this call.',
    };
    const used: Change = { kind: 'remove', file: passFile(event, code) };
    return {
      ...decision,
      findings: [...rest, ...merged([agreed], event.name, context.project.policy.tuning())],
      changes: [...changes, used],
    };
  }
  const how = `${title} cannot ask here. To allow this call, the user can send the message "cuite yes ${code}"; then repeat the call unchanged.`;
  const denials = questions.map(
    (question, index): Finding => ({
      ...question,
      verdict: 'deny',
      instead: index < questions.length - 1 ? question.instead : [question.instead, how].filter(Boolean).join(' '),
    }),
  );
  const offer: Change = { kind: 'write', file: offerFile(event, code), text: call };
  // A denied call destroys nothing, so its copy is no news.
  const told = rest.filter(({ rule }) => rule !== 'work.kept');
  return { ...decision, findings: [...denials, ...told], changes: [...changes, offer] };
}
