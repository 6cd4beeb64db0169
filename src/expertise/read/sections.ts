// What the sections known by name mean, in every dialect.
import { type Block, fieldsOf, type Outline, textOf } from './outline.ts';
import { FLOW_TOKEN, uncommented, unquoted } from './yaml-text.ts';

const LEARNINGS = /^((recent|key|recorded|session)_)?(learnings|lessons(_learned)?)$|^learning_(history|log)$/;

export const holdsLearnings = ({ name }: Block): boolean => LEARNINGS.test(name);

export const holdsIssues = ({ name }: Block): boolean => /^((known|open)_)?(issues|problems|bugs)$/.test(name);

export const holdsTags = ({ name }: Block): boolean => /^(domain_)?(keywords|tags)$/.test(name);

export const tagsIn = ({ blocks }: Outline): string[] =>
  blocks
    .filter((block) => holdsTags(block) && (!block.parent || /^(overview|meta(data)?)$/.test(block.parent.name)))
    .flatMap((tags) => [tags, ...tags.children])
    .flatMap((block) => uncommented(block.value).split(/[[\],;]/))
    .map((word) => unquoted(word.trim()))
    .filter(Boolean);

export const holdsRelationships = ({ name }: Block): boolean =>
  /^((domain_)?relationships|related_(domains|experts))$/.test(name);

export const isResolved = (issue: Block): boolean =>
  fieldsOf(issue).some(
    ({ name, value }) =>
      (name === 'status' && /^\W*(resolved|fixed|closed|done)\b/i.test(value)) ||
      (name === 'resolved' && /^\W*(true|yes|\d{4}-)/i.test(value)) ||
      /^\{(.*, *)?status: *["']?(resolved|fixed|closed|done)\b/i.test(value),
  );

export const isEmptyValue = (value: string): boolean => /^(\[\s*\]|\{\s*\}|~|null|""|''|)$/i.test(uncommented(value));

function entriesIn(outline: Outline, section: Block): number {
  if (uncommented(section.value) === '') return section.children.length;
  if (isEmptyValue(section.value)) return 0;
  if (!section.value.startsWith('[')) return 1;
  let [depth, count, isFresh] = [0, 0, true];
  for (const [token] of textOf(outline, section).matchAll(FLOW_TOKEN)) {
    if (token.startsWith('#')) continue;
    if (depth === 1 && isFresh && !/^[,\]]$/.test(token)) count += 1;
    if (depth === 1) isFresh = token === ',';
    depth += /^[[{]$/.test(token) ? 1 : /^[\]}]$/.test(token) ? -1 : 0;
  }
  return count;
}

export const countLearnings = (outline: Outline): number =>
  outline.sections.filter(holdsLearnings).reduce((sum, section) => sum + entriesIn(outline, section), 0);
