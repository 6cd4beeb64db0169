// Reads an env file. dotenv and the shell differ over quotes, escapes and comments, so a line may have several values.
// dotenv's own parser gives only one of them, and loads `node:crypto`, which costs more than the whole check.

/** `isLiteral` where no reader expands a `$` in the value. */
export type EnvVariable = readonly [name: string, value: string | undefined, isLiteral?: boolean];

const NAME = /^[^\S\n]*(?:(?:export|readonly|declare -x)[ \t]+)?([\w.-]+)(?:[ \t]*=|:(?=[ \t]))[ \t]*/gm;
const QUOTED = /(["'`])((?:\\\1|(?!\1)[\s\S]){0,8000})\1(?=[ \t]*(?:#.*)?$)/my;
const SHELL_PIECE = /'([^']{0,8000})'|"((?:\\[\s\S]|[^"\\]){0,8000})"|\\([\s\S])|([^\s'"\\;&|<>()]+)/y;
const NEXT_ON_LINE = /[ \t;]+(?:export[ \t]+)?([A-Za-z_]\w*)=/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The word that starts here, and each further assignment on its line. */
function asShell(text: string, first: string, start: number): EnvVariable[] {
  const variables: EnvVariable[] = [];
  for (let name: string | undefined = first, at = start; name !== undefined; ) {
    let [value, isLiteral] = ['', true];
    for (let piece = matchAt(SHELL_PIECE, text, at); piece; piece = matchAt(SHELL_PIECE, text, at)) {
      const [whole, single, double, escaped, bare] = piece;
      isLiteral &&= !/(?<!\\)\$/.test(double ?? bare ?? '');
      value += single ?? double?.replace(/\\([$`"\\])|\\\n/g, '$1') ?? escaped?.replace('\n', '') ?? bare;
      at += whole.length;
    }
    // With a space after it, the rest of the line would be a command: this is no shell's file.
    const next = matchAt(NEXT_ON_LINE, text, at);
    if (next || matchAt(/[ \t;]*(#|$)/my, text, at)) variables.push([name, value, isLiteral]);
    at += next?.[0].length ?? 0;
    name = next?.[1];
  }
  return variables;
}

/** Each value as it is written, and as dotenv and the shell read it. */
export function variablesOf(envFile: string): EnvVariable[] {
  // A key that is commented out is often still valid.
  const text = envFile.replace(/\r\n?/g, '\n').replace(/^[ \t]*#+(?=[ \t]*(export )?[A-Z\d][A-Z\d_]*=)/gm, '');
  return [...text.matchAll(NAME)].flatMap(({ 0: label, 1: name = '', index }) => {
    const start = index + label.length;
    const line = matchAt(/.*/y, text, start)?.[0] ?? '';
    const [, mark = line.charAt(0), quoted] = matchAt(QUOTED, text, start) ?? [];
    // Docker Compose and others end a bare value only at a `#` that follows a space.
    const bare = [/#.*/, /(^|\s)#.*/].map((comment) => line.replace(comment, '').trim());
    const written = quoted === undefined ? bare.map((value) => value.replace(/^(["'`])(.*)\1$/, '$2')) : [quoted];
    const expanded = mark === '"' ? written.map((value) => value.replaceAll('\\n', '\n').replaceAll('\\r', '\r')) : [];
    const values = [...written, ...expanded].map((value): EnvVariable => [name, value, mark === "'"]);
    const all = label.endsWith('=') ? [...values, ...asShell(text, name, start)] : values;
    return [...new Map(all.map((variable) => [`${variable[0]}=${variable[1]}`, variable])).values()];
  });
}
