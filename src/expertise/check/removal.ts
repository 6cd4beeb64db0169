// Recognises text that names something in order to say that it is gone.
import { ancestorsOf, type Block, fieldsOf, snakeCase } from '../read/outline.ts';

const anyOf = (...phrases: readonly string[]): string => `(?:${phrases.join('|')})`;

const GONE = new RegExp(
  `\\b(?<!soft-)${anyOf(
    'removed(_in|_on)?|deleted|renamed|moved|relocated|dropped|retired|purged|eliminated|archived|gone|went away',
    'removing|deleting|renaming|moving|(removal|deletion|rename) of|got rid of|cleaned up',
    'replace[sd](_by)?|replacing|superse[dc]e[sd]|deprecated|obsolete|defunct|migrated|consolidated|became',
    '(merged|folded|split|inlined|absorbed|converted|rewritten|ported) (in|into|to|from|as|up)|extracted from',
    'formerly|former|previously|originally|no longer|any ?more|used to (be|live|hold|have|contain|exist)',
    "is now (in|at|called|named)|now lives?|(not|\\w+n't|never) (exist|recreate|re-create|re-add|restore|bring back)",
  )}\\b`,
  'i',
);
/** These are everyday words, so they count only right beside the name. */
const GONE_BEFORE = new RegExp(
  `\\b${anyOf(
    '(old|legacy)( [a-z]+){0,2}|was|were|ex|removes?|deletes?|renames?|drops?',
    "not|no|instead of|rather than|(not|\\w+n't|never) use",
  )}( (in|at|the|a|file|path|location|name))*[\\s:("'\`-]*$`,
  'i',
);
const GONE_AFTER =
  /^[\s"'`)]*(?:[(#-]\s*(old|legacy|missing)\s*(\)|$)|is (now|missing)\b|(->|=>|→)\s*["'`]?[\w.][\w./-]*[./]\w)/i;
/** The name is then where something went, and had better exist. */
const DESTINATION =
  /\b((moved|renamed|relocated|migrated|consolidated|merged|folded|extracted|split)( [\w./`-]+){0,4} (to|into|in)|(replaced|superse[dc]ed) (by|with)|now (lives? )?(in|at))[\s:"'`]*$/i;
const GONE_KEY =
  /(^|_)(removed|removals?|deleted|deletions?|renamed|renames|moved|deprecated|obsolete|retired|former|formerly|previous|previously|replaces|replaced|superseded|supersedes|dropped|archived)(_|$)|^(old|legacy)(_(paths?|files?|names?|locations?|layout|structure))?$|^(was|before|from)$/;

// A file may well be called `removed-users.ts`.
const withoutNames = (text: string): string =>
  text
    .replace(/(?<=\s[a-z]{3,9}ed)\/(?=[a-z]{3,9}ed\s)/g, ' or ')
    .replace(/[\w@[\]-]{0,100}(?:[./][\w@[\]-]+)+\/?/g, ' ');

const isGoneKey = ({ key }: Block): boolean => !/[./]/.test(key) && GONE_KEY.test(snakeCase(key));

function isUnderRemoval(block: Block): boolean {
  if (isGoneKey(block) || ancestorsOf(block).some((above) => isGoneKey(above) && !(above.isItem && above.value)))
    return true;
  const entry = block.isItem ? block : block.parent;
  return (entry ? fieldsOf(entry).slice(0, 30) : []).some(
    ({ name, value }) =>
      (/^(status|state|action|change|notes?)$/.test(name) && GONE.test(withoutNames(value.slice(0, 200)))) ||
      (/^(removed|deleted|deprecated)(_(in|on|at))?$|^(replaced_by|moved_to|renamed_to)$/.test(name) &&
        /^(?!false|no\b|\[)./.test(value)),
  );
}

/** A sentence may be wrapped, with the name on one line and the verb on the next. */
function sentenceAround(lines: readonly string[], line: number, block: Block | undefined): string {
  const [previous = '', own = '', next = ''] = [lines[line - 2], lines[line - 1], lines[line]].map((text) =>
    text?.slice(0, 2000),
  );
  const runsOn = (first: string, second: string): boolean =>
    /[\w,`]$/.test(first.trimEnd()) &&
    /\w \w/.test(first + second) &&
    /^\s*[a-z`(.]/.test(second) &&
    !/^\s*[\w./-]+:(\s|$)/.test(second);
  const isText = block !== undefined && (block.isProse || block.value !== '');
  return [
    isText && runsOn(previous, own) ? previous.split(/\.\s/).at(-1) : '',
    own,
    isText && runsOn(own, next) ? next.split(/\.\s/)[0] : '',
  ].join(' ');
}

export interface RemovalPlace {
  readonly line: number;
  readonly column: number;
  readonly text: string;
  readonly block?: Block;
}

/** With `reach`, a word of removal counts only within that many words of the name, or as the first of its line. */
export function reportsRemoval(
  lines: readonly string[],
  { line, column, text, block }: RemovalPlace,
  reach?: number,
): boolean {
  const own = lines[line - 1] ?? '';
  const [before, after] = [own.slice(Math.max(0, column - 200), column), own.slice(column + text.length).slice(0, 200)];
  const words = (part: string): string[] => withoutNames(part).match(/[\w']+/g) ?? [];
  const near = (most: number): string =>
    [words(before)[0], '.', ...words(before).slice(-most), ...words(after).slice(0, most)].join(' ');
  const around = DESTINATION.test(before)
    ? withoutNames(after)
    : reach
      ? near(reach)
      : withoutNames(sentenceAround(lines, line, block));
  return (
    GONE.test(around) ||
    GONE_BEFORE.test(before.slice(-40)) ||
    GONE_AFTER.test(after) ||
    (block !== undefined && isUnderRemoval(block))
  );
}
