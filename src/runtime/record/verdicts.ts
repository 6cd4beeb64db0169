// What the record keeps of a decision: its findings and copies, without the text that a call would write.
import { effectsOfKind } from '../../core/effect.ts';
import type { Finding } from '../../core/finding.ts';
import { cut } from '../../core/text/quote.ts';
import type { Heading, Work } from '../../undo/store/record.ts';
import { subjectOf } from '../audit.ts';
import type { Decision } from '../decide.ts';
import type { Happenings, RecordedCopy, RecordedFinding } from './line.ts';
import { nameMask, textMask } from './mask.ts';

export interface MadeCopy {
  readonly heading: Heading;
  readonly work: Work;
}

const MOST_FILES = 200;
/** Their reasons quote a file. */
const QUOTING = /^(edit\.syntax|expertise\.broken)$/;
const BRIEFED = /^.*expertise for the "(.*?)" domain/;

/** A here-document, and the lines that `echo` and its like would put into a file. */
function withoutContent(command: string, contents: readonly string[]): string {
  const lines = contents.flatMap((content) =>
    content
      .slice(0, 4000)
      .split('\n')
      .map((line) => line.trim()),
  );
  return lines
    .filter((line) => line.length >= 8)
    .reduce((text, line) => text.replaceAll(line, '…'), command.replace(/(<<(?!<).*|@['"])\r?\n[\s\S]*/, '$1 …'));
}

export async function verdictsOf(
  { event, context: { project, effects } }: Decision,
  findings: readonly Finding[],
  made: readonly MadeCopy[],
  held: readonly Finding[],
): Promise<Happenings> {
  const mask = textMask(project, event.cwd);
  const safe = (text: string): string => cut(mask(text.slice(0, 4000)), 500);
  const names = (files: readonly { readonly path: string }[]): string[] =>
    files.slice(0, MOST_FILES).map(({ path }) => nameMask(mask)(project.relative(path) ?? path));
  const isStored = ({ heading, work }: MadeCopy): boolean =>
    heading.kind !== 'command' || work.files.length + work.restoreCommands.length > 0;
  const copies = made.filter(isStored).map(
    ({ heading: { id, kind }, work }): RecordedCopy => ({
      id,
      kind,
      files: names(work.files),
      count: work.files.length > MOST_FILES ? work.files.length : undefined,
      commits: work.restoreCommands.length > 0 || undefined,
    }),
  );
  const isTold = ({ verdict, rule }: Finding): boolean =>
    verdict !== 'context' || /^(work\.|runtime\.consent)/.test(rule);
  const written =
    findings.some(isTold) || made.some(({ heading }) => heading.kind === 'command') ? subjectOf(event) : undefined;
  const isShell = 'tool' in event && event.tool.kind === 'shell';
  const all = written ? await effects().catch(() => []) : [];
  const writes = isShell ? effectsOfKind(all, 'write') : [];
  const aboutOf = ({ about, rule, reason }: Finding): RecordedFinding['about'] => {
    const wanted =
      rule.startsWith('supply.') &&
      effectsOfKind(all, 'install').find(({ name }) =>
        new RegExp(`[":]${name.replace(/\W/g, '\\$&')}["@]`).test(reason),
      );
    if (wanted) return { kind: 'package', name: safe(`${wanted.ecosystem}:${wanted.name}`) };
    return about && { ...about, name: safe(about.name) };
  };
  const subject =
    written &&
    safe(
      withoutContent(
        written.slice(0, 4000),
        writes.flatMap(({ content }) => content ?? []),
      ),
    );
  return {
    subject,
    exact: (isShell && subject !== undefined && subject === written) || undefined,
    findings: findings.map(
      (finding): RecordedFinding => ({
        rule: finding.rule,
        verdict: finding.verdict,
        about: aboutOf(finding),
        reason: isTold(finding) && !QUOTING.test(finding.rule) ? safe(finding.reason) : undefined,
        held: held.includes(finding) || undefined,
      }),
    ),
    copies,
    // A copy that is made after a call holds what the call removed unforeseen.
    removed: event.name.startsWith('PostToolUse')
      ? names(made.flatMap(({ work }) => work.files).filter(({ path }) => !project.exists(path)))
      : [],
    expertise: findings.flatMap(
      ({ rule, reason }) => (rule.startsWith('expertise.') && BRIEFED.exec(reason)?.[1]) || [],
    ),
  };
}
