// Just enough reading of Python, JavaScript, Perl, PHP and Ruby to tell code from text and to split arguments.
import { UNKNOWN } from '../../core/marks.ts';

export type Language = 'python' | 'javascript' | 'perl' | 'php' | 'ruby';

export interface InlineSource {
  /** Without comments, and with each string replaced by `§index§`. */
  readonly code: string;
  readonly strings: readonly string[];
}

const LONGEST_CALL = 4000;
// A closing quote is optional, or each unclosed one would scan to the end again.
const QUOTED = [...'"\'`'].map((mark) => String.raw`${mark}(?:[^${mark}\\]|\\.)*${mark}?`).join('|');

function tokensOf(language: Language): RegExp {
  const comment =
    language === 'javascript' ? String.raw`(?<![:\\])//[^\n]*|/\*.*?(?:\*/|$)` : String.raw`(?<!\S)#[^\n]*`;
  const python = String.raw`(?:\b[rbfu]{1,2})?(?:""".*?(?:"""|$)|'''.*?(?:'''|$)|${QUOTED})`;
  return new RegExp(`${comment}|${language === 'python' ? python : QUOTED}`, 'gs');
}

/** Rewrites the holes of a template string as `\0expression\0`. */
function bodyOf(literal: string, language: Language): string {
  const [, prefix = '', quote = ''] = /^(\w*)("""|'''|.)/s.exec(literal) ?? [];
  const body = literal
    .slice(prefix.length + quote.length, -quote.length)
    .replace(/\\(["'\\@])/g, '$1')
    .replaceAll('\\n', '\n');
  const holes = {
    python: prefix.includes('f') && /\{([^{}]{0,200})\}/g,
    javascript: quote === '`' && /\$\{([^{}]{0,200})\}/g,
    ruby: quote !== "'" && /#\{([^{}]{0,200})\}/g,
    php: quote !== "'" && /(\$\w+)/g,
    perl: quote !== "'" && /(\$\w+(?:\{\w+\})?)/g,
  }[language];
  return holes ? body.replace(holes, '\0$1\0') : body;
}

export function readSource(text: string, language: Language): InlineSource {
  const strings: string[] = [];
  const code = text.replaceAll('§', UNKNOWN).replace(tokensOf(language), (token) => {
    if (/^(#|\/[/*])/.test(token)) return '';
    const placeholder = `§${strings.push(bodyOf(token, language)) - 1}§`;
    // Outside JavaScript, backticks run a command.
    return token.startsWith('`') && language !== 'javascript' ? `system(${placeholder})` : placeholder;
  });
  return { code, strings };
}

/** Splits at the separators that are outside brackets, up to the end of the enclosing bracket or statement. */
export function splitTopLevel(code: string, separators: string, from = 0): { parts: string[]; end: number } {
  const parts: string[] = [];
  const isBracketed = code[from - 1] === '(';
  let [depth, start, at] = [0, from, from];
  for (; at < Math.min(code.length, from + LONGEST_CALL); at += 1) {
    const char = code[at] ?? '';
    if ('([{'.includes(char)) depth += 1;
    if (')]}'.includes(char)) depth -= 1;
    if (depth < 0 || (depth === 0 && !isBracketed && ';\n'.includes(char))) break;
    if (depth === 0 && separators.includes(char)) {
      parts.push(code.slice(start, at).trim());
      start = at + 1;
    }
  }
  return { parts: [...parts, code.slice(start, at).trim()], end: at };
}
