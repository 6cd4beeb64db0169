// Checks the line counts and ranges that expertise records for a file.
import { quote } from '../../core/text/quote.ts';
import { fieldsOf, type Outline } from '../read/outline.ts';
import { sourceText } from '../read/source-code.ts';
import { linesOf } from '../read/yaml-text.ts';
import type { Codebase } from './codebase.ts';
import { referencesIn } from './references.ts';

/** Code grows every day, and a count says only roughly how large a file is. */
const SLACK = { share: 0.2, lines: 10 };
const COUNT_KEY = /^(lines|line_count|total_lines|loc|line_range)$/;

export function wrongCounts(codebase: Codebase, outline: Outline): { line: number; text: string }[] {
  return referencesIn(outline).flatMap(({ path, kind, block, line, column, text }) => {
    const isAddress = block && (block.key === text || /^(path|file|location)$/.test(block.name));
    const entry = block?.key === text || block?.isItem ? block : block?.parent;
    const field = isAddress && entry ? fieldsOf(entry).find(({ name }) => COUNT_KEY.test(name)) : undefined;
    const after = outline.lines[line - 1]?.slice(column + text.length) ?? '';
    const inline = /^["'`]?(?:\s*\(([~\d,]+) lines\b|, (?:lines|line_count): ([^,}]+))/.exec(after);
    const written = (field?.value ?? inline?.[1] ?? inline?.[2] ?? '').replace(/(?<=\d),(?=\d{3})/, '');
    const [, first, last] = /^["'~]*(\d+)(?:\s*-\s*(\d+))?(?![\d+,])/.exec(written) ?? [];
    if (!first || kind !== 'file') return [];
    const [file, other] = codebase.exists(path) ? [path] : codebase.tracked().endingWith(path);
    const actual = file && !other ? linesOf(sourceText(codebase.project, file)).length : 0;
    const recorded = Number(last ?? first);
    const gap = last ? recorded - actual : Math.abs(recorded - actual);
    if (actual === 0 || gap <= Math.max(SLACK.lines, recorded * SLACK.share)) return [];
    const claim = last ? `so ${first}-${last} is past its end` : `not ${first}`;
    return { line: field?.line ?? line, text: `${quote(text)} has ${actual} lines, ${claim}` };
  });
}
