// The other domains that some expertise says it is related to.
import type { Project } from '../../project/project.ts';
import { findExperts } from './find.ts';
import { ancestorsOf, type Block, type Outline } from './outline.ts';
import { holdsRelationships } from './sections.ts';
import { uncommented } from './yaml-text.ts';

export interface Relationship {
  readonly name: string;
  readonly line: number;
  readonly isKnown: boolean;
}

/** The same section often relates tables or files, so a word is a domain only under such a key, or if it is one. */
const DOMAIN_KEY = /^((related|target|other)_)?(domains?|experts?)$|^(depends_on|used_by|related(_to)?)$/;
const END_KEY = /^(from|to|target|with)$/;
const NAME = /^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u;

function fieldsIn({ name, key, value, parent }: Block): { key: string; word: string }[] {
  const text = uncommented(value);
  const pairs = text.startsWith('{')
    ? [...text.matchAll(/(\w+):\s*(\[[^\]]*|[^,}]*)/g)].map((match) => match.slice(1))
    : [[name || (parent?.name ?? ''), text]];
  const values = pairs.flatMap(([key = '', list = '']) =>
    (list.startsWith('[') ? list.split(/[[\],]/) : [list]).map((word) => ({ key, word })),
  );
  return [{ key: '', word: key }, ...values]
    .map(({ key, word }) => ({ key, word: word.replace(/["']/g, '').trim().toLowerCase() }))
    .filter(({ word }) => NAME.test(word));
}

export function relationshipsIn(project: Project, { blocks }: Outline, own: string): Relationship[] {
  const within = blocks.filter((block) => !block.isProse && holdsRelationships(ancestorsOf(block).at(-1) ?? block));
  if (within.length === 0) return [];
  const known = new Set([
    ...findExperts(project).map(({ domain }) => domain),
    ...project.domains().map(({ name }) => name),
  ]);
  const fields = within.flatMap((block) =>
    fieldsIn(block).map((field) => ({ ...field, block, entry: block.isItem ? block : block.parent })),
  );
  return fields.flatMap(({ key, word, block, entry }) => {
    const isEnd = END_KEY.test(key);
    const isClaim =
      DOMAIN_KEY.test(key) ||
      /relationships$/.test(key) ||
      (isEnd && fields.some((other) => other.entry === entry && END_KEY.test(other.key) && other.word === own));
    const counts = isClaim || ((isEnd || (key === '' && !block.parent?.parent)) && known.has(word));
    return counts && word !== own ? { name: word, line: block.line, isKnown: known.has(word) } : [];
  });
}
