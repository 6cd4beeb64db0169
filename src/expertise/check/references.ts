// Finds the paths that a file names, in its values, its keys and its prose.
import { type Block, type Outline, snakeCase } from '../read/outline.ts';
import type { RemovalPlace } from './removal.ts';

export interface Token {
  /** As written, without quotes, punctuation or a line number. */
  readonly text: string;
  readonly column: number;
}

/** Longer lines are data, not writing. */
const MAX_LINE = 5000;
const URL = /\b[a-z][a-z+.-]{1,20}:\/\/[^\s"'`]*|\b[\w.-]{1,60}@[\w.-]{1,100}:[^\s"'`]+/gi;
/** Brackets stay in a word where they name a folder or a placeholder: `[slug]`, `/(auth)`, `<name>`, `{a,b}`. */
const PART = [
  String.raw`\[{1,2}(?:\.\.\.)?[\w=-]{1,40}\]{1,2}(?=[/.]\S|/)`,
  String.raw`(?<=/)\[{1,2}(?:\.\.\.)?[\w=-]{1,40}\]{1,2}`,
  String.raw`(?<=/)\([\w.-]{1,40}\)|\([\w-]{1,40}\)(?=/)`,
  String.raw`<[\w -]{1,40}>|\{{1,2} ?[\w,.|/*-]{1,120} ?\}{1,2}`,
  String.raw`(?!->)[\p{L}\p{M}\p{N}_./\\@$~+*%#:…-]`,
].join('|');
const WORD = new RegExp(`(?:${PART})+`, 'gu');
const PROJECT_VARIABLE = /^\$\{?CLAUDE_PROJECT_DIR\}?\//;

function trimmed(word: string, column: number): Token {
  const start = /^\*\*(?!\/)(?=.+\*\*)/.exec(word)?.[0].length ?? PROJECT_VARIABLE.exec(word)?.[0].length ?? 0;
  const [text = ''] = word.slice(start).split(/(?<=..)[:#]|(?<=[^/*])\*\*/);
  return { text: text.replace(/(?<![./])[.…]{1,3}$|(?<=\/)\.$/, ''), column: column + start };
}

export function tokensIn(line: string): Token[] {
  const visible = line.slice(0, MAX_LINE).replace(URL, (url) => ' '.repeat(url.length));
  const tokens: Token[] = [];
  for (const { 0: word, index } of visible.matchAll(WORD)) {
    if (/[./\\]|[a-z]file\b/.test(word)) tokens.push(trimmed(word, index));
  }
  return tokens;
}

export const hasExtension = (path: string): boolean => /\.[a-z][\w-]{0,15}$/i.test(path);

/** The path that a word spells, with a closing slash if it has one. Not for aliases, placeholders or other machines. */
export function pathOf(word: string): string | undefined {
  const path = word.replace(/\\{1,2}/g, '/').replace(/^(\.{1,2}\/)+/, '');
  const isElsewhere = /^[@~$#%/-]|^\w:/.test(path);
  const isTemplate = /[<>{}*%…]|\/\/|(^|\/)\.{2,}(\/|$)|\/:|\$[A-Z]|YYYY|NNN|XXX|(^|\/)path\/to\//.test(path);
  return isElsewhere || isTemplate || !/\p{L}/u.test(path) || path.length > 400 ? undefined : path;
}

export interface Reference extends RemovalPlace {
  /** With forward slashes, and with neither `./` nor a closing slash. */
  readonly path: string;
  /** `either` has no extension and no closing slash, so it may also be two words such as `read/write`. */
  readonly kind: 'file' | 'folder' | 'either';
  /** It is the value of a key that holds paths. */
  readonly isExplicit: boolean;
}

const PATH_KEY =
  /(^|_)(paths?|files?|locations?|dirs?|directory|directories|folders?|entry_?points?)$|^files?_(affected|changed|modified|patterns|structure)$/;
const GROUP_KEY = /(^|_)(paths|files|locations|dirs|directories|folders|entry_?points)$/;
const PROSE_KEY = /^(purpose|description|notes?|role|pattern|conventions?|usage|example|format|summary|when)$/;
const PRODUCT =
  /^(node|next|nuxt|vue|react|express|three|d3|chart|nest|angular|ember|backbone|alpine|solid|p5|pdf|video|moment|day|discord|auth|ethers|web3|highlight|socket|transformers|tensorflow)\.js$/i;
/** Writers use these names for a kind of file as often as for one of their own. */
export const GENERIC_NAME =
  /^(index|main|mod|lib|__init__|page|layout|route|setup|config|settings|test|file|foo|bar|example|readme|skill|package(-lock)?|[tj]sconfig|requirements|pyproject|yarn|pnpm-lock|docker-compose)\.\w+$|^\.env\b|^\w+file$/i;
const STARTS_VALUE = /(?:^\s*(?:-\s+)?|:\s+|[[,]\s*)["'`]?$/;
const COMMENTED_ENTRY = /^\s*#\s*(-\s|[a-z_]+:(\s|$))/;
const BRANCH =
  /^[^/]+$|^(feat(ure)?|(bug|hot)?fix|bug|chore|docs?|tests?|refactor|release|ci|perf|dev|issues?)\/[^/]+$/;
const TOOL_FILE = /(^|\/)((?!Profile)[A-Z]\w*|just|make|docker)file$/;
const NOT_A_FILE_BEFORE =
  /\b(GET|POST|PUT|PATCH|DELETE|HEAD|origin|checkout(?: -b)?|switch(?: -c)?)\s+["'`]?$|\b(require|import)\(["']$|\b(from|import) ["']$/;

function isUnderPathKey(block: Block, before: string): boolean {
  if (block.isProse || !STARTS_VALUE.test(before)) return false;
  const inlineKey = [...before.matchAll(/([\w-]{1,60})["']?:\s/g)].at(-1)?.[1];
  const key = inlineKey && snakeCase(inlineKey);
  if (key && (PATH_KEY.test(key) || PROSE_KEY.test(key))) return PATH_KEY.test(key);
  const [parent, grandparent] = [block.parent?.name ?? '', block.parent?.parent?.name ?? ''];
  if (key) return GROUP_KEY.test(key === block.name ? parent : block.name);
  return PATH_KEY.test(parent) || (block.isItem && !PROSE_KEY.test(parent) && GROUP_KEY.test(grandparent));
}

/** A whole value may be one path with spaces in it, which word by word would read as two. */
function spacedPath(line: string, block: Block | undefined): Token[] {
  const value = block && (block.key.includes('/') ? block.key : block.value).replace(/^(["'])(.*)\1$/, '$2');
  if (!value || value.length > 200 || !/^[\w.-]+\/[\p{L}\w./-]+( [\p{L}\w][\p{L}\w./-]*)+$/u.test(value)) return [];
  const isOnePath = hasExtension(value) && !/(\.\w+|\/) | .*\/.*\//.test(value);
  return isOnePath ? [{ text: value, column: line.indexOf(value) }] : [];
}

function referenceFor(token: Token, source: string, line: number, block: Block | undefined): Reference[] {
  const { column } = token;
  const before = source.slice(Math.max(0, column - 300), column);
  const isExplicit = block !== undefined && isUnderPathKey(block, before);
  // A glob stands for the folder that it starts in. One name is enough for that, and a leading slash means the root,
  // only under a path key.
  const start = token.text.replace(/\/[^/]*\*.*/, '/');
  const text = isExplicit || /\w\/.+\//.test(start) ? start : token.text;
  const spelled = pathOf(isExplicit && hasExtension(text) ? text.replace(/^\/(?=.*\/)/, '') : text);
  if (!spelled || NOT_A_FILE_BEFORE.test(before) || source[column + token.text.length] === '(') return [];

  const path = spelled.replace(/\/$/, '');
  const kind = spelled.endsWith('/') ? 'folder' : hasExtension(path) || TOOL_FILE.test(path) ? 'file' : 'either';
  if (!path.includes('/')) {
    if (kind === 'either' || /^[a-z]*file$/.test(path)) return [];
    const standsAlone = isExplicit || block?.key === text;
    if (
      kind === 'file' &&
      (standsAlone ? /^[A-Z]/.test(path) && PRODUCT.test(path) : PRODUCT.test(path) || GENERIC_NAME.test(path))
    )
      return [];
  }
  const around = `${source.replaceAll(text, '')} ${block?.parent?.key ?? ''}`;
  const isBranch =
    kind !== 'file' &&
    !isExplicit &&
    !/[├└]/.test(source) &&
    BRANCH.test(path) &&
    /\b(branch(?!\/)|prefix)/i.test(around);
  return isBranch ? [] : [{ line, column, text, block, path, kind, isExplicit }];
}

export function referencesIn({ lines, blocks }: Outline): Reference[] {
  const blockAt = new Map(blocks.map((block) => [block.line, block]));
  return lines.flatMap((source, index) => {
    const block = blockAt.get(index + 1);
    if (!block && COMMENTED_ENTRY.test(source)) return [];
    const spaced = spacedPath(source, block);
    return (spaced.length > 0 ? spaced : tokensIn(source)).flatMap((token) =>
      referenceFor(token, source, index + 1, block),
    );
  });
}
