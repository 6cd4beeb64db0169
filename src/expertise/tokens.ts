// Picks the words that could be project paths out of a line of text.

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
