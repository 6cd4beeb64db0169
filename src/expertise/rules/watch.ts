// Checks the rules around an edit before and after it, to tell an agent of one that it has just broken.
import type { Origin } from '../../core/event.ts';
import { digest, sessionFile } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { openCodebase } from '../check/codebase.ts';
import { lastNotes } from '../check/notes.ts';
import { findExperts, isTips } from '../read/find.ts';
import { openHistory } from '../read/git.ts';
import { yamlOutline } from '../read/outline.ts';
import { uncommented, unquoted } from '../read/yaml-text.ts';
import { LIMITS_MS } from './check.ts';
import { ruleResults } from './results.ts';
import { bearsOn, fixedStartOf, ruleLabel } from './rule.ts';

export interface WatchedRule {
  readonly domain: string;
  readonly label: string;
  readonly place: string;
  /** The insight or the description that it stands for. */
  readonly claim: string;
  /** Why it fails, if it does. */
  readonly breach?: string;
  readonly heldBefore: boolean;
  /** Notes its state for the session, and changes nothing if that is known already. */
  readonly note: Change;
}

export function rulesAround(
  project: Project,
  { sessionId }: Origin,
  domains: readonly string[],
  paths: readonly string[],
): WatchedRule[] {
  const codebase = openCodebase(project, openHistory(project, LIMITS_MS.all));
  const record = sessionFile(sessionId, 'rule-states');
  const states = project.readText(record) ?? '';
  return findExperts(project, (domain) => domains.includes(domain)).flatMap(({ domain, files }) =>
    files
      .filter((file) => !isTips(file))
      .flatMap((file) => {
        const text = project.readText(file) ?? '';
        const outline = yamlOutline(text);
        const results = ruleResults(codebase, outline, (rule) =>
          paths.some((path) => bearsOn(fixedStartOf(rule), path)),
        );
        return results.flatMap(({ rule, line, to, ...result }) => {
          if (!rule || result.state === 'unchecked') return [];
          const key = digest(domain + ruleLabel(rule));
          const [now, other] = (result.state === 'holds' ? '+-' : '-+').split('').map((sign) => `${sign}${key}\n`) as [
            string,
            string,
          ];
          const update = (known: string): string => (known.includes(now) ? known : known.replace(other, '') + now);
          // What a script edits shows only afterwards, and then the last check of the whole file has to serve.
          const heldBefore = states.includes(key)
            ? states.includes(`+${key}`)
            : lastNotes(project, file, text)?.marks.every((mark) => mark.line !== line) === true;
          const said = outline.blocks.find(
            (block) => block.line >= line && block.line <= to && /^(insight|issue|description)$/.test(block.name),
          );
          return {
            domain,
            label: ruleLabel(rule),
            place: `${file}:${line}`,
            claim: unquoted(uncommented(said?.value ?? '')).replace(/^[|>].?$/, ''),
            breach: result.state === 'broken' ? result.why : undefined,
            heldBefore,
            note: { kind: 'update', file: record, update } as const,
          };
        });
      }),
  );
}
