// What the sections known by name mean, in every dialect.
import { type Block, fieldsOf, type Outline, textOf } from './outline.ts';
import { uncommented } from './yaml-text.ts';

const LEARNINGS = /^((recent|key|recorded|session)_)?(learnings|lessons(_learned)?)$|^learning_(history|log)$/;

export const holdsLearnings = ({ name }: Block): boolean => LEARNINGS.test(name);

export const holdsIssues = ({ name }: Block): boolean => /^((known|open)_)?(issues|problems|bugs)$/.test(name);

export const isResolved = (issue: Block): boolean =>
  fieldsOf(issue).some(
    ({ name, value }) =>
      (name === 'status' && /^\W*(resolved|fixed|closed|done)\b/i.test(value)) ||
      (name === 'resolved' && /^\W*(true|yes|\d{4}-)/i.test(value)),
  );

export const isEmptyValue = (value: string): boolean => /^(\[\s*\]|\{\s*\}|~|null|""|''|)$/i.test(uncommented(value));

function entriesIn(outline: Outline, section: Block): number {
  if (uncommented(section.value) === '') return section.children.length;
  if (isEmptyValue(section.value)) return 0;
  if (!section.value.startsWith('[')) return 1;
  const list = textOf(outline, section).replace(/"(?:[^"\\]|\\.)*"|(?<!\w)'[^']*'/g, 'x');
  return (list.match(/\{/g) ?? list.slice(list.indexOf('[')).match(/[[,]\s*[^\s,\]]/g) ?? []).length;
}

export const countLearnings = (outline: Outline): number =>
  outline.sections.filter(holdsLearnings).reduce((sum, section) => sum + entriesIn(outline, section), 0);
