// Checks the fields that expertise lists for a table or a type against its definition.
import { recordsOf } from '../../git/reader.ts';
import { type Block, fieldsOf, type Outline, textOf } from '../read/outline.ts';
import { SOURCE, sourceText } from '../read/source-code.ts';
import { uncommented, unquoted } from '../read/yaml-text.ts';
import type { Codebase } from './codebase.ts';
import { reportsRemoval } from './removal.ts';
import type { StaleSymbol } from './symbols.ts';

const LIST = /^((key|main|required)_)?(columns|fields|properties)$/;
const NAME = /^[A-Za-z_]\w*$/;
const OPENS = `(?:\\b(?:interface|type|class|struct|model)\\s+|\\btable\\s+(?:if (?:not )?exists\\s+)?(?:only\\s+)?(?:"?\\w+"?\\.)?["\`]?|table\\(\\s*["'])`;
/** Then some of its fields are written elsewhere. */
const INHERITS =
  /^[^\n]*(\bextends\b|&|\w<.*>;?$|^class \w+\s*[(<:]\s*(?!BaseModel|TypedDict|NamedTuple)\w)|\.\.\.\w|^\s+\*?[A-Z][\w.]*$/m;

/** `created_at` and `createdAt` are one field. */
const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();

function ownerOf({ parent }: Block): string {
  const label =
    parent && fieldsOf(parent).find(({ name }) => /^(name|table|table_name|interface|model|class)$/.test(name));
  const typed = parent?.isItem && parent.name === 'type' ? parent : undefined;
  return unquoted(uncommented((label ?? typed)?.value ?? parent?.key ?? '')).replace(/^\w+\./, '');
}

function listedIn(outline: Outline, list: Block): { text: string; line: number; block: Block }[] {
  const written: (readonly [string, Block])[] = list.value.startsWith('[')
    ? textOf(outline, list)
        .replace(/^[^[]*\[|\].*|\([^)]*\)|#.*/g, '')
        .split(',')
        .map((item) => [item, list])
    : list.children.map((child) => [
        child.isItem && child.name === 'name' ? child.value : child.key || child.value,
        child,
      ]);
  return written.flatMap(([item, block]) => {
    const text = /^\s*(?:\{\s*name:\s*)?["'`]?([A-Za-z_]\w*)\??["'`]?(?=\s*($|[:,(#}]|- |[A-Z]{3}))/.exec(item)?.[1];
    return text && !block.isProse ? { text, line: block.line, block } : [];
  });
}

/** Each statement that defines or alters it: its first line, and those indented beneath. */
function definitionsIn(text: string, name: string): string[] {
  const statement = new RegExp(`^([ \\t]*).*?${OPENS}${name}\\b.*(?:\\n(?:\\1[ \\t({)].*|(?=\\n)))*`, 'gim');
  return [...text.matchAll(statement)]
    .map(([found]) => found)
    .filter((found) => !/^\s*(import|\/\/|--|#|\*)/.test(found) && /[({:]|alter/i.test(found));
}

export function checkFields(codebase: Codebase, outline: Outline): StaleSymbol[] {
  const lists = outline.blocks.filter((block) => !block.isProse && LIST.test(block.name) && NAME.test(ownerOf(block)));
  if (lists.length === 0) return [];
  const names = [...new Set(lists.map(ownerOf))].join('|');
  const files = recordsOf(codebase.git.ask(['grep', '--untracked', '-z', '-l', '-I', '-w', '-E', `(${names})`]))
    .filter((file) => SOURCE.test(file) || /\.(sql|prisma|graphql|proto)$/.test(file))
    .slice(0, 2000)
    .map((file) => ({ file, text: sourceText(codebase.project, file, 500_000) }));
  return lists.flatMap((list) => {
    const owner = ownerOf(list);
    const found = files.flatMap(({ file, text }) =>
      (text.includes(owner) ? definitionsIn(text, owner) : []).map((body) => ({ file, body })),
    );
    const home = found.find(({ body }) => !/^\s*(alter|drop)\b/i.test(body));
    if (!home || found.some(({ body }) => INHERITS.test(body) && !/^\s*(create|alter)\b/i.test(body))) return [];
    // Migrations are named in the order in which they run.
    const fields = new Set<string>();
    for (const { file, body } of found) {
      for (const word of body.match(/\w+/g) ?? []) fields.add(plain(word));
      const dropped = /\b(down|rollback)\b/i.test(file)
        ? []
        : body.matchAll(/\b(?:drop|rename) column (?:if exists )?["`]?(\w+)/gi);
      for (const [, name = ''] of dropped) fields.delete(plain(name));
    }
    const listed = listedIn(outline, list);
    const missing = listed.filter((field) => !fields.has(plain(field.text)));
    // With nothing in common, it is some other thing of that name.
    return (missing.length < listed.length ? missing : [])
      .filter(
        (field) =>
          !reportsRemoval(outline.lines, { ...field, column: outline.lines[field.line - 1]?.indexOf(field.text) ?? 0 }),
      )
      .map(({ text, line }) => ({ name: `${owner}.${text}`, line, file: home.file, kind: 'field' as const }));
  });
}
