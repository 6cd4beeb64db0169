// Asks for a lesson at the moment when there is most likely to be one.
import type { Origin } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { digest, sessionFile } from '../../core/layout.ts';
import { quote } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { LESSON_RULE } from './rules.ts';

/** One question for all the domains that have had none in this session. */
export function askForLesson(project: Project, { sessionId }: Origin, domains: readonly string[]): [Finding, Change][] {
  const file = sessionFile(sessionId, 'lessons-asked');
  const unasked = (text: string): string[] => [...new Set(domains)].filter((domain) => !text.includes(digest(domain)));
  const due = domains.length > 0 ? unasked(project.readText(file) ?? '') : [];
  if (due.length === 0) return [];
  const name = due.length === 1 && /^\w[\w.-]*$/.test(due[0] ?? '') ? due[0] : '<domain>';
  const reason =
    `cuite [${LESSON_RULE.id}] This check failed, and passes after edits in ${due
      .slice(0, 5)
      .map((domain) => quote(domain, 60))
      .join(', ')}. ` +
    `If the cause is something that the code does not tell and the next agent would trip over, record it: cuite learn ${name} '<one sentence>' --file <path>. ` +
    "Add --rule pattern_match --expect '<code>' if some code must stay. If there is no such lesson, go on and say nothing of this.";
  const update = (text: string): string =>
    text +
    unasked(text)
      .map((domain) => `${digest(domain)}\n`)
      .join('');
  return [
    [
      { rule: LESSON_RULE.id, verdict: LESSON_RULE.verdict, reason },
      { kind: 'update', file, update },
    ],
  ];
}
