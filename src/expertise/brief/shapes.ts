// Says what a block is made of, and so where it can be divided without breaking a sentence or an entry.
import type { Block, Outline } from '../read/outline.ts';
import { uncommented } from '../read/yaml-text.ts';

/** `values` is a plain list, `entries` a list or map of things that have fields, and `fields` one such thing. */
export type SectionShape = 'line' | 'text' | 'values' | 'entries' | 'fields';

const hasFields = ({ children }: Block): boolean => children.some(({ key, isItem }) => key !== '' && !isItem);

const isHeading = ({ isProse, key, value }: Block): boolean => isProse && key !== '' && value === '';

export function shapeOf(block: Block): SectionShape {
  const { children, isProse, isItem, key, value, parent } = block;
  if (children.length === 0) return 'line';
  const isInScalar = (above: Block | undefined): boolean => !!above && (!above.isProse || isInScalar(above.parent));
  if (isProse) return isHeading(block) && !isItem && !isInScalar(parent) ? 'values' : 'text';
  if (isItem && key !== '') return 'fields';
  const runsOn = !/^(&\S+)?$/.test(uncommented(value)) || children.every((child) => !child.key && !child.isItem);
  if (runsOn) return 'text';
  if (children.every(hasFields) || (children.length === 1 && !children[0]?.isItem)) return 'entries';
  return children.every((child) => child.isItem) ? 'values' : 'fields';
}

/** Joins the lines of one paragraph, table or code block, which the outline has as blocks of their own. */
export function partsOf({ lines }: Outline, blocks: readonly Block[]): Block[] {
  const parts: Block[] = [];
  let isFenced = false;
  for (const block of blocks) {
    const last = parts.at(-1);
    const [before = '', own = ''] = [lines[(last?.end ?? 0) - 1], lines[block.line - 1]].map((line) => line?.trim());
    const isText = block.isProse || (block.key === '' && !block.isItem);
    const startsAnew = /^([-*+]|\d+[.)]|#{1,6})\s/.test(own) || block.line > (last?.end ?? 0) + 1;
    const isIntroduced = before.endsWith(':') && !block.isItem && !own.startsWith('#');
    if (last && isText && (isFenced || isIntroduced || !startsAnew))
      parts[parts.length - 1] = { ...last, end: block.end, children: [] };
    else parts.push(block);
    if (block.isProse && /^(```|~~~)/.test(own)) isFenced = !isFenced;
  }
  return parts;
}
