// Follows cmd's lists, pipes, `if`, `for` and `set`.
import { derivedFrom, SOME_NAME, UNKNOWN } from '../../core/marks.ts';
import { checkLength, spend } from '../analysis.ts';
import { write } from '../file-acts.ts';
import { changeFolder } from '../running.ts';
import { assign, type Scope } from '../scope.ts';
import { runWindowsCommand } from './commands.ts';
import { followPowerShell } from './powershell.ts';
import { environmentValue, windowsPath } from './variables.ts';

const TOKENS = /\d?>>?(?:&\d)?|&&?|\|\|?|[\n()]|(?:"[^"]*"?|\^.|[^\s&|()>"])+/g;
/** What stands before a command, and leaves it to run. */
const LEAD =
  /(?<=^|[&|(\n])[ \t@]*(?:if\s+(?:\/i\s+)?(?:not\s+)?(?:(?:exist|defined|errorlevel)\s+(?:"[^"]*"|\S+)|\S+==\S+)|call|else)\s/gi;
const LOOP = /\bfor\s+((?:\/\w\s+(?:(?:"[^"]*"|[^\s%/]+)\s+)?)*)%%?(\w)\s+in\s*\(([^)]*)\)\s*do\s/i;

/** Writes each loop's items in the place of its variable. */
function unrolled(text: string): string {
  const loop = LOOP.exec(text);
  if (!loop) return text;
  const [whole, switches = '', name, items = ''] = loop;
  const body = text.slice(loop.index + whole.length);
  const under = /\/r(?:\s+([^\s/]+))?/i.exec(switches);
  const values = /\/f/i.test(switches)
    ? [UNKNOWN]
    : /\/l/i.test(switches)
      ? [SOME_NAME]
      : (items.match(/"[^"]*"|[^\s,;]+/g) ?? []);
  const bodies = values.slice(0, 20).map((item) => {
    const value = `${under ? `${under[1] ?? '.'}/**/` : ''}${item}`.replaceAll('"', '');
    return body.replace(new RegExp(`%%?(~\\w*?)?${name}`, 'g'), () => value);
  });
  const all = bodies.join('\n');
  checkLength(all);
  return text.slice(0, loop.index) + unrolled(all);
}

export function followCmd(scope: Scope, text: string): string {
  checkLength(text);
  const wordOf = (token = ''): string =>
    token.replace(/"|\^(.)|%(\w+)%/g, (_, escaped?: string, name?: string) =>
      name ? environmentValue(scope, name) : (escaped ?? ''),
    );
  const tokens = (unrolled(text).replace(LEAD, '').replace(LEAD, '').match(TOKENS) ?? []).reverse();
  let [words, piped, output]: [string[], string, string] = [[], UNKNOWN, UNKNOWN];

  function finish(pipes: boolean): void {
    const line = words.join(' ');
    const [, name, value = ''] = /^set (\w+)=(.*)/i.exec(line) ?? [];
    if (name) assign(scope, name.toUpperCase(), [value]);
    else if (/^[a-z]:$/i.test(line)) changeFolder(scope, windowsPath(scope, `${line}/`));
    else if (words.length > 0 && !/^(rem\b|::)/i.test(line)) {
      // `cd..` and `rd/s` need no space.
      const first = words[0]?.replace(/^@/, '').split(/(?<=^(?:cd|rd|del|rmdir))(?=[.\\/])/i) ?? [];
      output = runWindowsCommand(scope, [...first, ...words.slice(1)], piped, followPowerShell);
    }
    [words, piped] = [[], pipes ? output : UNKNOWN];
  }

  for (let token = tokens.pop(); token !== undefined; token = tokens.pop()) {
    spend(scope.analysis, token.length);
    if (/^([\n()]|&&?|\|\|?)$/.test(token)) finish(token === '|');
    else if (/^\d?>>?$/.test(token)) {
      const file = wordOf(tokens.pop());
      if (!/^nul$/i.test(file))
        write(scope, windowsPath(scope, file), { content: derivedFrom(piped), appends: token.endsWith('>>') });
    } else if (!/^\d?>&|^else$/i.test(token)) words.push(wordOf(token));
  }
  finish(false);
  return output;
}
