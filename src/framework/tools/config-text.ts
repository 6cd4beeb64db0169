// Reads the options of a formatter from its configuration files. One that is a program is read as text, never run.
import { parseToml, picomatch, yaml } from '../../core/libraries.ts';
import { isRecord } from '../../core/text/data.ts';

export type ToolOptions = Record<string, unknown>;

export const optionsIn = (value: unknown): ToolOptions => (isRecord(value) ? value : {});

export const listIn = (value: unknown): unknown[] => [value ?? []].flat();

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\/.*|\/\*[\s\S]*?\*\//g;
const OBJECT_START = /(?<=^\s*|(?:export default|=|\()\s*)\{/;

/** JSON with comments, JSON5 and a JavaScript object are all nearly YAML, whose parser goes on after a fault. */
function asYaml(text: string): string {
  const code = text.replace(STRING_OR_COMMENT, '$1');
  const start = code.search(OBJECT_START);
  return start < 0 ? text : code.slice(start).replace(/(?<=[{,]\s*\w+):/g, ': ');
}

/** A faulty file gives what can be read of it. Its own tool will name the fault. */
export function parseConfig(file: string, text = ''): unknown {
  try {
    if (file.endsWith('.toml')) return parseToml(text);
    return yaml()
      .parseDocument(/\.ya?ml$/.test(file) ? text : asYaml(text), { logLevel: 'silent', uniqueKeys: false })
      .toJS();
  } catch {
    return undefined;
  }
}

/** A pattern without a slash matches a file's name at any depth. The last pattern that matches counts. */
export function matchesAny(patterns: unknown, file: string): boolean {
  const matches = (pattern: string): boolean => {
    const glob = pattern.replace(/^!*(\.?\/)?/, '').replace(/\*\*(?=[^/])/g, '**/*');
    const subject = /\//.test(pattern) ? file : file.slice(file.lastIndexOf('/') + 1);
    return glob !== '' && picomatch().isMatch(subject, glob.replace(/^\{([^,]*)\}$/, '$1'), { dot: true });
  };
  const last = [patterns].flat().findLast((pattern) => typeof pattern === 'string' && matches(pattern));
  return typeof last === 'string' && !last.startsWith('!');
}

export function editorOptions(text: string, file: string): ToolOptions {
  const options: ToolOptions = {};
  let applies = false;
  for (const line of text.split('\n').map((written) => written.trim())) {
    const section = /^\[(.*)\]/.exec(line)?.[1];
    const [, key, value = ''] = /^(\w+)\s*[=:]\s*"?(\w+)/.exec(line.toLowerCase()) ?? [];
    if (section !== undefined) applies = matchesAny(section, file);
    else if (applies && key) options[key] = value;
  }
  return options;
}
