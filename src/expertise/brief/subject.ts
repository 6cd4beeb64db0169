// Tells whether some expertise is about the files that an agent has just touched.
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { GENERIC_NAME } from '../check/references.ts';
import { nameDefinedBy, SOURCE, sourceText } from '../read/source-code.ts';

export interface BriefingSubject {
  readonly files: readonly string[];
  namesFile(text: string): boolean;
  /** Whether it names something that the files define. */
  namesSymbol(text: string): boolean;
}

const MAX_SOURCE_BYTES = 300_000;
/** No English word looks like this. */
const DISTINCT = /^[\w$]*([a-z\d][A-Z]|[A-Za-z\d]_[A-Za-z])[\w$]*$/;

function names(text: string, file: string): boolean {
  const name = nameOf(file);
  for (let at = text.indexOf(name); at !== -1; at = text.indexOf(name, at + 1)) {
    if (/^(\.?[\w-])/.test(text.slice(at + name.length, at + name.length + 2))) continue;
    const folders = /[\w./-]*$/.exec(text.slice(Math.max(0, at - 200), at).replace(/[[(]([\w.-]+)[\])](?=\/)/g, '$1'));
    const path = (folders?.[0] ?? '').replace(/^[./]*\//, '');
    const own = `/${file.slice(0, -name.length).replace(/[[\]()]/g, '')}`;
    if (path === '' ? !GENERIC_NAME.test(name) || file === name : own.endsWith(`/${path}`)) return true;
  }
  return false;
}

export function subjectOf(project: Project, files: readonly string[]): BriefingSubject {
  const code = files.flatMap((file) =>
    SOURCE.test(file) ? sourceText(project, file, MAX_SOURCE_BYTES).split('\n') : [],
  );
  const symbols = new Set(code.flatMap((line) => nameDefinedBy(line) ?? []).filter((name) => name.length > 3));
  const spellings = [...symbols].map((name) => {
    const literal = name.replaceAll('$', '[$]');
    return DISTINCT.test(name) ? literal : `${literal}(?=[(\`])`;
  });
  const symbol = spellings.length > 0 ? new RegExp(`(?<![\\w$])(?:${spellings.join('|')})(?![\\w$])`) : undefined;
  return {
    files,
    namesFile: (text) => files.some((file) => names(text, file)),
    namesSymbol: (text) => symbol?.test(text) ?? false,
  };
}
