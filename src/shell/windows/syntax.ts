// Parses PowerShell. It takes any text: what PowerShell itself would refuse is read as far as it goes.

export type Syntax =
  | { readonly kind: 'text'; readonly parts: readonly (string | Syntax)[] }
  | { readonly kind: 'variable'; readonly name: string; readonly isSplat?: boolean }
  /** Statements in round brackets, or values with commas between. */
  | { readonly kind: 'group'; readonly items: readonly Syntax[] }
  | { readonly kind: 'block'; readonly items: readonly Syntax[]; readonly source: string }
  | { readonly kind: 'table'; readonly entries: readonly (readonly [key: string, value: Syntax])[] }
  | { readonly kind: 'type'; readonly name: string; readonly operand?: Syntax }
  /** An index is a member without a name. */
  | { readonly kind: 'member'; readonly of: Syntax; readonly name: string; readonly args?: readonly Syntax[] }
  | { readonly kind: 'operation'; readonly operator: string; readonly left?: Syntax; readonly right?: Syntax }
  | { readonly kind: 'command'; readonly words: readonly Syntax[] }
  | { readonly kind: 'redirect'; readonly of: Syntax; readonly to: Syntax; readonly appends: boolean }
  | { readonly kind: 'pipeline'; readonly stages: readonly Syntax[] }
  | { readonly kind: 'assignment'; readonly target: Syntax; readonly appends: boolean; readonly value: Syntax }
  | { readonly kind: 'foreach'; readonly name: string; readonly items: Syntax; readonly body?: Syntax }
  /** `if`, `try`, `param`, `function` and their kin: what stands in brackets, and then a block. */
  | {
      readonly kind: 'clause';
      readonly keyword: string;
      readonly name?: string;
      readonly head?: Syntax;
      readonly body?: Syntax;
    };

const SPACE = /(?:[^\S\n]|`\r?\n|<#[\s\S]*?(?:#>|$)|#.*)+/y;
const KEYWORD =
  /(?:if|elseif|else|while|for|foreach|switch|try|catch|finally|do|until|trap|begin|process|end|default|param|function|filter|return|throw|exit|break|continue)(?![\w.:\\/-])/iy;
const VARIABLE = /\$(?:\{[^}]*\}|(?:\w+:(?!:))?[\w?]+|[$^])/y;
const NUMBER = /(?:0x[\da-f]+|\d+(?:\.\d+)?)(?:[kmgt]b)?(?![\w\\]|\.[a-z])/iy;
const OPERATOR = /-[a-z]+\b|\.\.|\?\?(?!=)|[-+*/%?](?![=>])|:(?!:)/iy;
const TYPE = /\[\s*[a-z][\w.+`]*(?:\[[^\]\n]{0,200}\]{1,3}|\((?:[^()\n]|\([^()\n]*\))*\))?\s*\]/iy;
const ENDS_COMMAND = /(?=[;\n|&)}])|$/y;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', 0: '' };

const literal = (text: string): Syntax => ({ kind: 'text', parts: [text] });

export function parsePowerShell(written: string): Syntax[] {
  // PowerShell takes a word processor's quotes and dashes for its own.
  const source = written
    .replace(/[\u2018-\u201b]/g, "'")
    .replace(/[\u201c-\u201e]/g, '"')
    .replace(/[\u2013-\u2015]/g, '-');
  let at = 0;

  function peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(source)?.[0];
  }
  function take(pattern: RegExp): string | undefined {
    const found = peek(pattern);
    at += found?.length ?? 0;
    return found;
  }
  function next(pattern: RegExp, acrossLines = false): string | undefined {
    while (take(SPACE) ?? (acrossLines && take(/\n/y)));
    return take(pattern);
  }

  const skipLines = (): unknown => next(/(?:)/y, true);

  function variable(): Syntax | undefined {
    const name = take(VARIABLE)?.replace(/^\$\{?|\}$/g, '');
    return name === undefined ? undefined : { kind: 'variable', name };
  }

  /** Text with variables and `$(…)` in it, up to `end`. A bare word may hold quoted pieces. */
  function expandable(end: RegExp, isBare = false): (string | Syntax)[] {
    const parts: (string | Syntax)[] = [];
    while (at < source.length && (peek(end) === undefined || (!isBare && peek(/""/y)))) {
      const escaped = take(/`[\s\S]/y)?.[1] ?? (isBare ? undefined : take(/""/y)?.[1]);
      if (escaped !== undefined) parts.push(ESCAPES[escaped] ?? escaped);
      else if (take(/\$\(/y)) parts.push({ kind: 'group', items: statements(true) });
      else parts.push(variable() ?? (isBare ? quoted() : undefined) ?? take(/[\w./\\:-]+|[\s\S]/y) ?? '');
    }
    return parts;
  }

  function quoted(): Syntax | undefined {
    const here = take(/@'[^\S\n]*\n[\s\S]*?(?:^'@|$(?![\s\S]))/my);
    if (here) return literal(here.replace(/^@'.*\r?\n|\r?\n?'@$/g, ''));
    const plain = take(/'[^']*(?:''[^']*)*'?/y);
    if (plain) return literal(plain.replace(/^'|'$/g, '').replaceAll("''", "'"));
    const end = take(/@"[^\S\n]*\n/y) ? /\r?\n"@|(?<=\n)"@/y : take(/"/y) && /"/y;
    if (!end) return undefined;
    const parts = expandable(end);
    take(end);
    return { kind: 'text', parts };
  }

  function table(): Syntax {
    const entries: [string, Syntax][] = [];
    while (at < source.length && !next(/\}/y, true)) {
      const key = take(/[^=;}\n]+/y);
      if (key && take(/=/y)) entries.push([key.replace(/["'\s]/g, ''), statement()]);
      else if (!key) take(/[=;]/y);
    }
    return { kind: 'table', entries };
  }

  function bracketed(): Syntax | undefined {
    if (take(/[$@]?\(/y)) return { kind: 'group', items: statements(true) };
    if (take(/@\{/y)) return table();
    if (!take(/\{/y)) return undefined;
    const start = at;
    return { kind: 'block', items: statements(true), source: source.slice(start, at - 1) };
  }

  function withMembers(value: Syntax): Syntax {
    for (let of = value; ; ) {
      const name = take(/(?:\??\.|::)(?:[a-z_]\w*|'\w+'|"\w+"|\$\w+)/iy)?.replace(/^\W+|["']/g, '');
      const opening = take(name === undefined ? /\[/y : /\(|(?=\{)/y);
      if (name === undefined && opening === undefined) return of;
      const args: Syntax[] = opening === '' ? [bracketed() ?? literal('')] : [];
      while (opening && at < source.length && !next(/[)\]}]/y, true)) {
        const argument = take(/,/y) ? null : expression(false);
        if (argument) args.push(argument);
        else if (argument === undefined) at += 1;
      }
      of = { kind: 'member', of, name: name ?? '', args: opening === undefined ? undefined : args };
    }
  }

  function operand(): Syntax | undefined {
    const operator = next(/!|,|\+\+|--|-(?:not|bnot|join|split)\b|[-+](?=[\d$(])/iy);
    if (operator) return { kind: 'operation', operator, right: operand() };
    const name = take(TYPE)?.replace(/^\[\s*|\s*\]$/g, '');
    if (name !== undefined)
      return peek(/::/y) ? withMembers({ kind: 'type', name }) : { kind: 'type', name, operand: operand() };
    const number = take(NUMBER);
    const value = number === undefined ? (bracketed() ?? quoted() ?? variable()) : literal(number);
    const whole = value && withMembers(value);
    take(/\+\+|--(?!\w)/y);
    return whole;
  }

  function listOf(item: () => Syntax | undefined): Syntax | undefined {
    const items = [item()];
    while (items[0] && next(/,/y)) {
      skipLines();
      items.push(item());
    }
    return items.length === 1 ? items[0] : { kind: 'group', items: items.filter((one) => one !== undefined) };
  }

  /** Operators count from left to right. Only those that build a text give a value, and they rarely mix. */
  function expression(takesCommas = true): Syntax | undefined {
    const side = (): Syntax | undefined => (takesCommas ? listOf(operand) : operand());
    let left = side();
    for (let operator = left && next(OPERATOR); operator; operator = next(OPERATOR)) {
      skipLines();
      left = { kind: 'operation', operator: operator.toLowerCase(), left, right: side() };
    }
    return left;
  }

  function argument(): Syntax | undefined {
    const splat = take(/@\w+(?![^\s;|)}])/y);
    if (splat) return { kind: 'variable', name: splat.slice(1), isSplat: true };
    const start = at;
    const first = bracketed() ?? quoted() ?? variable();
    // `$dir\a.txt` is one word, and `$file.Name` a property.
    const goesOn = source[start] === '$' && peek(/[^\s;|&(){},>.[]|\.\W/y) && !peek(/::/y);
    if (first && !goesOn) return withMembers(first);
    const parts = [...(first ? [first] : []), ...expandable(/[\s;|&(){},]|`\r?\n|(?<=\s)>/y, true)];
    return parts.length > 0 ? { kind: 'text', parts } : undefined;
  }

  function stage(isFirst: boolean): Syntax {
    const isCall = next(/&(?!&)|\.(?=[\s"'$({])/y) !== undefined;
    const value = isFirst && !isCall ? expression() : undefined;
    const words: Syntax[] = [];
    let whole: Syntax = value ?? { kind: 'command', words };
    for (;;) {
      const redirect = next(/[\d*]?>(?:&\d|>)?/y);
      if (redirect?.includes('&')) continue;
      if (redirect) {
        take(SPACE);
        whole = { kind: 'redirect', of: whole, to: argument() ?? literal(''), appends: redirect.endsWith('>>') };
      } else if (value || peek(ENDS_COMMAND) !== undefined) return whole;
      else if (take(/--%/y))
        words.push(...(take(/[^\n|]*/y)?.match(/"[^"]*"|\S+/g) ?? []).map((word) => literal(word.replaceAll('"', ''))));
      else words.push(listOf(argument) ?? literal(take(/[\s\S]/y) ?? ''));
    }
  }

  function pipeline(): Syntax {
    const first = stage(true);
    const operator = first.kind === 'command' ? undefined : next(/(?:[-+*/%]|\?\?)?=/y);
    if (operator) return { kind: 'assignment', target: first, appends: operator !== '=', value: statement() };
    const stages = [first];
    while (next(/\s{0,200}\|(?!\|)/y)) {
      skipLines();
      stages.push(stage(false));
    }
    return { kind: 'pipeline', stages };
  }

  function statement(): Syntax {
    const keyword = next(KEYWORD, true)?.toLowerCase();
    if (!keyword) return pipeline();
    if (/^(return|throw|exit|break|continue)$/.test(keyword)) {
      return { kind: 'clause', keyword, head: next(ENDS_COMMAND) === undefined ? pipeline() : undefined };
    }
    const block = (): Syntax | undefined => (next(/(?=\{)/y, true) === '' ? bracketed() : undefined);
    const loop = keyword === 'foreach' && next(/(?:-parallel\s*)?\(\s*\$\w+\s+in\b/iy, true);
    if (loop) {
      const items: Syntax = { kind: 'group', items: statements(true) };
      return { kind: 'foreach', name: /\$(\w+)/.exec(loop)?.[1] ?? '', items, body: block() };
    }
    const name = next(/[^(){};\n|]*/y)?.trim();
    const head = next(/(?=\()/y) === '' ? bracketed() : undefined;
    return { kind: 'clause', keyword, name, head, body: keyword === 'param' ? undefined : block() };
  }

  function statements(isInside: boolean): Syntax[] {
    const found: Syntax[] = [];
    for (;;) {
      while (next(/;|&&|\|\|/y, true));
      if (at >= source.length || (take(/[)}]/y) && isInside)) return found;
      const start = at;
      if (!peek(/[)}]/y)) found.push(statement());
      if (at === start && !peek(/[)}]/y)) at += 1;
    }
  }

  return statements(false);
}
