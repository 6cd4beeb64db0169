// Takes the starter's text out of CLAUDE.md. A paragraph that the user wrote or changed stays.
import { digest, FRAMEWORK } from '../../../core/layout.ts';
import type { Project } from '../../../project/project.ts';
import type { Step } from '../step.ts';
import { cutting } from './marked-block.ts';

export const MEMORY = 'CLAUDE.md';
export const MEMORY_STARTER = 'CLAUDE.md.tmpl';

/** The paragraphs of earlier starters. An upgrade leaves them in the file, so add to this when the starter changes. */
const EARLIER = [
  '36211e93',
  '3e025f81',
  '269d9c36',
  '3e9ed0ec',
  'a80ceb76',
  '723d064a',
  '1c18e5bc',
  '5f7680c3',
  '72f24fa3',
];

/** A comment counts as one too, since what the user appends follows it with no empty line. */
const paragraphsOf = (text: string): string[] => text.split(/(?<=\n[ \t]*\r?\n|-->\r?\n)(?=[^\r\n])/);
/** A formatter may have wrapped it, aligned its table or changed its bullets. */
const keyOf = (paragraph: string): string => digest(paragraph.replace(/[\s*-]/g, ''));
const isHeading = (paragraph = ''): boolean => /^#+ .*\s*$/.test(paragraph);

export function withoutStarter(text: string, starters: readonly string[]): string {
  const ours = new Set([...EARLIER, ...starters.flatMap(paragraphsOf).map(keyOf)]);
  const paragraphs = paragraphsOf(text);
  const isOurs = (paragraph: string): boolean => ours.has(keyOf(paragraph));
  if (!paragraphs.some((paragraph) => isOurs(paragraph) && paragraph.includes('cuite'))) return text;
  // The user may have the same comments elsewhere, so each goes once.
  const isRepeat = (part: string, at: number): boolean =>
    paragraphs.findIndex((other) => keyOf(other) === keyOf(part)) < at;
  const left = paragraphs.filter((part, at) => isHeading(part) || !isOurs(part) || isRepeat(part, at));
  // A heading of ours stays above what the user wrote under it.
  const kept = left.filter(
    (part, at) => !isHeading(part) || !isOurs(part) || (left[at + 1] !== undefined && !isHeading(left[at + 1])),
  );
  return kept.at(-1) === paragraphs.at(-1) ? kept.join('') : kept.join('').replace(/(\r?\n)\s*$/, '$1');
}

export function planMemoryRemoval(project: Project, source: string): Step[] {
  const starters = [source, FRAMEWORK].flatMap((from) => project.readText(`${from}/starters/${MEMORY_STARTER}`) ?? []);
  const steps = cutting(project, MEMORY, (text) => withoutStarter(text, starters));
  return steps.map((step) => ({ ...step, replaces: step.files }));
}
