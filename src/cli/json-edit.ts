// Changes one value in a user's JSON file and leaves every other byte as it was.
import { applyEdits, findNodeAtLocation, type JSONPath, type Node, parseTree } from 'jsonc-parser';
import { lineEndOf } from '../project/encoding.ts';
import { jsonFault } from '../project/json-syntax.ts';
import { CliError } from './verb.ts';

/** Refuses a file that is not a JSON object, since editing it could lose what the user meant. */
export function readJsonObject(text: string, file: string): Record<string, unknown> {
  if (text.trim() === '') return {};
  const fault = jsonFault(text);
  if (fault) throw new CliError(`${file}:${fault.line}: not valid JSON (${fault.message}). Mend it and try again.`);
  const value: unknown = JSON.parse(text);
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new CliError(`${file} must hold a JSON object. Mend it and try again.`);
}

const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';

// jsonc-parser's own `modify` reformats the lines around an insertion, so only its tree is used.
function insertLast(text: string, container: Node, key: string | undefined, value: unknown): string {
  const [end, unit] = [lineEndOf(text), /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '];
  const last = container.children?.at(-1);
  const outer = indentAt(text, container.offset);
  const isInline = last ? !text.slice(container.offset, last.offset).includes('\n') : false;
  const indent = last ? indentAt(text, last.offset) : outer + unit;
  const json = isInline ? JSON.stringify(value) : JSON.stringify(value, null, unit).replaceAll('\n', end + indent);
  const item = key === undefined ? json : `${JSON.stringify(key)}: ${json}`;
  const edit = last
    ? { offset: last.offset + last.length, length: 0, content: `,${isInline ? ' ' : end + indent}${item}` }
    : { offset: container.offset + 1, length: container.length - 2, content: end + indent + item + end + outer };
  return applyEdits(text, [edit]);
}

/** Adds items to the list at `path`, making the list and its parents where they are absent. */
export function withItems(written: string, path: readonly string[], items: readonly unknown[]): string {
  if (items.length === 0) return written;
  const text = written.trim() === '' ? '{}\n' : written;
  let node = parseTree(text) as Node;
  for (const [depth, key] of path.entries()) {
    if (node.type !== 'object') throw new CliError(`"${path.slice(0, depth).join('.')}" must be a JSON object.`);
    const child = findNodeAtLocation(node, [key]);
    if (!child)
      return insertLast(
        text,
        node,
        key,
        path.slice(depth + 1).reduceRight<unknown>((inner, name) => ({ [name]: inner }), items),
      );
    node = child;
  }
  if (node.type !== 'array') throw new CliError(`"${path.join('.')}" must be a JSON list.`);
  return withItems(insertLast(text, node, undefined, items[0]), path, items.slice(1));
}

/** Removes a list item or an object's member, with one comma. */
export function without(text: string, path: JSONPath): string {
  const value = findNodeAtLocation(parseTree(text) as Node, path);
  const node = value?.parent?.type === 'property' ? value.parent : value;
  const container = node?.parent;
  if (!node || !container?.children) return text;
  const index = container.children.indexOf(node);
  const [before, after] = [container.children[index - 1], container.children[index + 1]];
  const from = before ? before.offset + before.length : after ? node.offset : container.offset + 1;
  const to = before ? node.offset + node.length : (after?.offset ?? container.offset + container.length - 1);
  return text.slice(0, from) + text.slice(to);
}
